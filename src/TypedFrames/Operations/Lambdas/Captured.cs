using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>The parts of a lambda that mention no row. Each is computed once.</summary>
internal sealed class Captured : ExpressionVisitor
{
    private const int DeepestNesting = 400;

    private readonly HashSet<ParameterExpression> declared = [];
    private readonly HashSet<ParameterExpression> free = [];
    private bool differsByRow;
    private bool hasSpans;
    private int depth;

    private Captured(Expression expression) => Visit(expression);

    public static bool Is(Expression expression) => new Captured(expression) is { free.Count: 0, differsByRow: false };

    /// <summary>Whether it mentions a parameter that it does not itself declare.</summary>
    public static bool IsOpen(Expression expression) => new Captured(expression).free.Count > 0;

    /// <summary>Whatever the code throws comes through.</summary>
    public static object? Evaluate(Expression expression) => expression switch
    {
        ConstantExpression constant => constant.Value,
        MemberExpression { Member: FieldInfo field, Expression: ConstantExpression { Value: { } closure } } => field.GetValue(closure),

        // The interpreter cannot hold a span.
        _ => Expression.Lambda<Func<object?>>(Expression.Convert(expression, typeof(object))).Compile(preferInterpretation: !new Captured(expression).hasSpans)(),
    };

    [return: NotNullIfNotNull(nameof(node))]
    public override Expression? Visit(Expression? node)
    {
        if (++depth > DeepestNesting)
        {
            throw new FrameException(ErrorCodes.Limit, $"A lambda is nested deeper than the limit of {DeepestNesting} levels.", "Split it, or test many values with list.Contains(x).");
        }

        hasSpans |= node?.Type.IsByRefLike == true;
        base.Visit(node);
        depth--;
        return node;
    }

    protected override Expression VisitLambda<T>(Expression<T> node)
    {
        // A tree that is built by hand may use the same parameter outside the lambda.
        ParameterExpression[] own = [.. node.Parameters.Where(declared.Add)];
        base.VisitLambda(node);
        declared.ExceptWith(own);
        return node;
    }

    protected override Expression VisitParameter(ParameterExpression node)
    {
        _ = !declared.Contains(node) && free.Add(node);
        return node;
    }

    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        differsByRow |= LambdaMembers.DiffersByRow(node.Method.DeclaringType?.FullName, node.Method.Name);
        return base.VisitMethodCall(node);
    }
}
