using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Generators.Model;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Generators.Discovery;

/// <summary>
/// Writes down the body of a [Check] member, operation by operation, with every implicit conversion
/// spelt out. What the operations mean is the runtime's business. Whatever it cannot write down gives null.
/// </summary>
internal sealed partial class RuleTranscriber
{
    private const string DayOfWeek = "System.DayOfWeek";
    private const int DeepestNesting = 200;

    // Patterns and helpers repeat their operands, so a short body could stand for an enormous tree.
    private const int MostOperations = 5_000;

    private readonly Schema schema;
    private readonly Compilation compilation;
    private readonly CancellationToken cancellation;
    private readonly Stack<IOperation> accessed = new();
    private SyntaxNode? obstacle;
    private int depth;
    private int operations;

    private RuleTranscriber(Schema schema, Compilation compilation, CancellationToken cancellation) =>
        (this.schema, this.compilation, this.cancellation) = (schema, compilation, cancellation);

    /// <summary>The transcription, or else the first piece of code that has none. That is null if the fault is not in the body.</summary>
    public static (RuleNode? Body, SyntaxNode? Obstacle) Transcribe(ISymbol member, Schema schema, Compilation compilation, CancellationToken cancellation)
    {
        var transcriber = new RuleTranscriber(schema, compilation, cancellation);
        return ValueFlow.ConstructorsKeepValues(schema.Type, compilation) ? (transcriber.BodyOf(member), transcriber.obstacle) : (null, null);
    }

    private static RuleNode.Apply? Apply(string operation, params RuleNode?[] operands) =>
        operands.Contains(null) ? null : new RuleNode.Apply(operation, operands.Select(operand => operand!).ToEquatable());

    // An enum is compared by name. The day of the week is the exception, being what a date gives as a number.
    private static TypeKind? KindOf(ITypeSymbol? type) =>
        ColumnShape.Underlying(type).Is(DayOfWeek) ? TypeKind.Int32 : IsNamedEnum(type) ? TypeKind.String : ColumnShape.KindOf(type);

    private static bool IsNamedEnum(ITypeSymbol? type) => ColumnShape.Underlying(type) is { TypeKind: Microsoft.CodeAnalysis.TypeKind.Enum } plain && !plain.Is(DayOfWeek)
        && Code.Members(plain).Select(member => member.ConstantValue).Distinct().Count() == Code.Members(plain).Count();

    private static RuleNode.Constant? Constant(ITypeSymbol? type, object? value) => value switch
    {
        char letter => char.IsSurrogate(letter) ? null : Constant(TypeKind.String, letter.ToString()),
        not null when IsNamedEnum(type) => Code.Member(ColumnShape.Underlying(type)!, value) is { } member ? Constant(TypeKind.String, Code.DataName(member)) : null,
        _ => KindOf(type) is { } kind ? Constant(kind, value) : null,
    };

    // Text with half a surrogate pair has no UTF-8 form to compare with.
    private static RuleNode.Constant? Constant(TypeKind kind, object? value) =>
        value is string text && Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) != text ? null : new(Code.Of(kind), Code.Constant(value));

    private static RuleNode? Converted(RuleNode? operand, ITypeSymbol? from, ITypeSymbol? to, bool isChecked = false)
    {
        operand = ColumnShape.IsNullableValue(from) && !ColumnShape.IsNullableValue(to) ? Apply(RuleOperations.Value, operand) : operand;
        return (KindOf(from), KindOf(to)) switch
        {
            _ when IsNamedEnum(from) || IsNamedEnum(to) => SymbolEqualityComparer.Default.Equals(ColumnShape.Underlying(from), ColumnShape.Underlying(to)) ? operand : null,
            ({ } source, { } target) when source == target => operand,
            ({ } source, { } target) when source.Is(TypeFamilies.Number) && target.Is(TypeFamilies.Number) =>
                Apply((isChecked ? RuleOperations.Checked : "") + RuleOperations.Convert + target.Name(), operand),
            _ => null,
        };
    }

    private static bool IsNull(IOperation operation) =>
        operation.ConstantValue is { HasValue: true, Value: null } || (operation is IConversionOperation conversion && IsNull(conversion.Operand));

    // The operation's own flag is false for a cast from or to a nullable, which is checked all the same.
    private bool IsChecked(IConversionOperation cast) => cast.Syntax.Ancestors().FirstOrDefault(node => node is CheckedExpressionSyntax or CheckedStatementSyntax) is { } context
        ? context.GetFirstToken().ValueText == "checked"
        : compilation.Options.CheckOverflow;

    private RuleNode? BodyOf(ISymbol member)
    {
        IMethodSymbol? method = member as IMethodSymbol ?? (member as IPropertySymbol)?.GetMethod;
        SyntaxNode? declaration = (method?.PartialImplementationPart ?? method)?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation);
        SyntaxNode? body = declaration switch
        {
            BaseMethodDeclarationSyntax named => (SyntaxNode?)named.ExpressionBody ?? named.Body,
            AccessorDeclarationSyntax accessor => (SyntaxNode?)accessor.ExpressionBody ?? accessor.Body,
            _ => declaration as ArrowExpressionClauseSyntax,
        };
        return body is not null && compilation.ContainsSyntaxTree(body.SyntaxTree)
            && compilation.GetSemanticModel(body.SyntaxTree).GetOperation(body, cancellation) is IBlockOperation block
            ? Statements([block])
            : null;
    }

    /// <summary>Statements that do nothing but choose what to return.</summary>
    private RuleNode? Statements(IOperation[] statements) => statements.Length == 0 ? null : Guarded(statements[0], () => statements[0] switch
    {
        IReturnOperation { ReturnedValue: { } value } => Expression(value),
        IBlockOperation block => Statements([.. block.Operations, .. statements.Skip(1)]),
        IConditionalOperation branch => Apply(
            "?:", Expression(branch.Condition), Statements([branch.WhenTrue, .. statements.Skip(1)]), Statements([.. new[] { branch.WhenFalse }.OfType<IOperation>(), .. statements.Skip(1)])),
        _ => null,
    });

    private RuleNode? Expression(IOperation operation) => Guarded(operation, () => operation switch
    {
        _ when operation.ConstantValue.HasValue || IsNull(operation) => Constant(operation.Type, operation.ConstantValue.Value),
        IConversionOperation { OperatorMethod: null } cast => Converted(Expression(cast.Operand), cast.Operand.Type, cast.Type, IsChecked(cast)),
        IUnaryOperation unary => Unary(unary),
        IBinaryOperation binary => Binary(binary),
        IConditionalOperation { WhenFalse: { } otherwise } choice => Apply("?:", Expression(choice.Condition), Expression(choice.WhenTrue), Expression(otherwise)),
        ICoalesceOperation coalesce => Apply(
            "??", Converted(Expression(coalesce.Value), ColumnShape.Underlying(coalesce.Value.Type), coalesce.Type), Expression(coalesce.WhenNull)),
        IConditionalAccessOperation access => ConditionalAccess(access),
        IConditionalAccessInstanceOperation => AccessedInstance(),
        IIsPatternOperation test => Pattern(test.Value, test.Pattern),
        ISwitchExpressionOperation choice => Arms(choice.Value, [.. choice.Arms]),
        IPropertyReferenceOperation { Arguments.IsEmpty: true } read => Member(read.Property, read.Instance, []),
        IInvocationOperation call => Member(call.TargetMethod, call.Instance, [.. call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value)]),
        IObjectCreationOperation creation => DateConstant(creation),
        _ => null,
    });

    private RuleNode? Guarded(IOperation operation, Func<RuleNode?> transcribe)
    {
        cancellation.ThrowIfCancellationRequested();
        RuleNode? node = ++depth <= DeepestNesting && ++operations <= MostOperations && obstacle is null ? transcribe() : null;
        depth--;
        obstacle ??= node is null ? operation.Syntax : null;
        return node;
    }

    private RuleNode? Unary(IUnaryOperation unary) => KindOf(unary.Type) is null ? null : unary.OperatorKind switch
    {
        UnaryOperatorKind.Not => Apply("!", Expression(unary.Operand)),
        UnaryOperatorKind.Plus => Expression(unary.Operand),
        UnaryOperatorKind.Minus => Apply((unary.IsChecked ? RuleOperations.Checked : "") + RuleOperations.Negate, Expression(unary.Operand)),
        _ => null,
    };

    private RuleNode.Apply? Binary(IBinaryOperation binary)
    {
        (IOperation left, IOperation right) = (binary.LeftOperand, binary.RightOperand);
        if (binary.OperatorKind is BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals && (IsNull(left) || IsNull(right)))
        {
            RuleNode.Apply? isNull = Apply(RuleOperations.IsNull, Expression(IsNull(left) ? right : left));
            return binary.OperatorKind == BinaryOperatorKind.Equals ? isNull : Apply("!", isNull);
        }

        (string? symbol, TypeFamilies fits) = Operator(binary.OperatorKind);
        return symbol is not null && KindOf(left.Type) is { } kind && kind == KindOf(right.Type) && kind.Is(fits)
            ? Apply((binary.IsChecked && fits == TypeFamilies.Number ? RuleOperations.Checked : "") + symbol, Expression(left), Expression(right))
            : null;
    }

    private static (string? Symbol, TypeFamilies Fits) Operator(BinaryOperatorKind kind) => kind switch
    {
        BinaryOperatorKind.Add => ("+", TypeFamilies.Number),
        BinaryOperatorKind.Subtract => ("-", TypeFamilies.Number),
        BinaryOperatorKind.Multiply => ("*", TypeFamilies.Number),
        BinaryOperatorKind.Divide => ("/", TypeFamilies.Number),
        BinaryOperatorKind.Remainder => ("%", TypeFamilies.Number),
        BinaryOperatorKind.Equals => ("==", TypeFamilies.Scalar),
        BinaryOperatorKind.NotEquals => ("!=", TypeFamilies.Scalar),
        BinaryOperatorKind.LessThan => ("<", TypeFamilies.Ordered),
        BinaryOperatorKind.LessThanOrEqual => ("<=", TypeFamilies.Ordered),
        BinaryOperatorKind.GreaterThan => (">", TypeFamilies.Ordered),
        BinaryOperatorKind.GreaterThanOrEqual => (">=", TypeFamilies.Ordered),
        BinaryOperatorKind.ConditionalAnd => ("&&", TypeFamilies.Bool),
        BinaryOperatorKind.ConditionalOr => ("||", TypeFamilies.Bool),
        BinaryOperatorKind.And => ("&", TypeFamilies.Bool),
        BinaryOperatorKind.Or => ("|", TypeFamilies.Bool),
        BinaryOperatorKind.ExclusiveOr => ("^", TypeFamilies.Bool),
        _ => (null, TypeFamilies.None),
    };

    private RuleNode.Apply? ConditionalAccess(IConditionalAccessOperation access)
    {
        RuleNode? isNull = Apply(RuleOperations.IsNull, Expression(access.Operation));
        accessed.Push(access.Operation);
        RuleNode? otherwise = Expression(access.WhenNotNull);
        accessed.Pop();
        return Apply("?:", isNull, Constant(access.Type, null), otherwise);
    }

    private RuleNode? AccessedInstance()
    {
        IOperation instance = accessed.Pop();
        RuleNode? node = Expression(instance);
        accessed.Push(instance);
        return node;
    }
}
