using System.Linq.Expressions;

namespace TypedFrames.Operations;

/// <summary>Spells an expression for a message much as it was written: a captured variable by its name, and never by its value.</summary>
internal sealed class LambdaText : ExpressionVisitor
{
    public static string Of(Expression expression) =>
        new LambdaText().Visit(expression).ToString().Replace(" AndAlso ", " && ", StringComparison.Ordinal).Replace(" OrElse ", " || ", StringComparison.Ordinal);

    protected override Expression VisitMember(MemberExpression node) => node.Expression switch
    {
        ConstantExpression => Word(node.Member.Name, node),

        // Query syntax carries its variables in objects whose names are the compiler's own.
        { } carrier when IsCarrier(carrier) => Word(node.Member.Name, node),
        _ => base.VisitMember(node),
    };

    protected override Expression VisitUnary(UnaryExpression node) =>
        node.NodeType is ExpressionType.Convert or ExpressionType.ConvertChecked ? Word(Of(node.Operand), node) : base.VisitUnary(node);

    protected override Expression VisitConditional(ConditionalExpression node) => Word($"({Of(node.Test)} ? {Of(node.IfTrue)} : {Of(node.IfFalse)})", node);

    protected override Expression VisitNew(NewExpression node) =>
        node.Members is null ? base.VisitNew(node) : Word($"new {{ {string.Join(", ", node.Members.Zip(node.Arguments, (member, value) => $"{member.Name} = {Of(value)}"))} }}", node);

    protected override Expression VisitConstant(ConstantExpression node) =>
        node.Value is null or string or ValueType ? node : Word("this", node);

    private static bool IsCarrier(Expression expression) =>
        ((expression as ParameterExpression)?.Name ?? (expression as MemberExpression)?.Member.Name)?.StartsWith('<') == true;

    private static ParameterExpression Word(string text, Expression replaced) => Expression.Parameter(replaced.Type, text);
}
