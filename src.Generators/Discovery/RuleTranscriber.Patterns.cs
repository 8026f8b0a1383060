using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Generators.Model;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Generators.Discovery;

// Patterns and switch expressions, which come down to comparisons.
internal sealed partial class RuleTranscriber
{
    /// <summary>The constants of a pattern such as <c>"a" or "b"</c>, if that is all that it is.</summary>
    private static IOperation[]? Alternatives(IPatternOperation pattern) => pattern switch
    {
        IConstantPatternOperation { Value: var value } when !IsNull(value) && !IsNaN(value) => [value],
        IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or } either =>
            Alternatives(either.LeftPattern) is { } left && Alternatives(either.RightPattern) is { } right ? [.. left, .. right] : null,
        _ => null,
    };

    private static bool IsNaN(IOperation value) => value.ConstantValue.Value is double.NaN or float.NaN || (value is IConversionOperation cast && IsNaN(cast.Operand));

    private RuleNode? Pattern(IOperation subject, IPatternOperation pattern) => Guarded(pattern, () => pattern switch
    {
        _ when KindOf(subject.Type) is null => null,
        _ when Alternatives(pattern) is { } values => values.All(value => value.ConstantValue.HasValue && KindOf(value.Type) == KindOf(subject.Type))
            ? Apply(RuleOperations.In, [Expression(subject), .. values.Select(Expression)])
            : null,
        IConstantPatternOperation { Value: var value } when IsNull(value) => Apply(RuleOperations.IsNull, Expression(subject)),
        IConstantPatternOperation => Apply("&&", HasValue(subject), Apply("IsNaN", Expression(subject))),
        IRelationalPatternOperation relation when KindOf(relation.Value.Type) == KindOf(subject.Type) =>
            Apply(Operator(relation.OperatorKind).Symbol!, Expression(subject), Expression(relation.Value)),
        INegatedPatternOperation not => Apply("!", Pattern(subject, not.Pattern)),
        IBinaryPatternOperation both => Apply(both.OperatorKind == BinaryOperatorKind.And ? "&&" : "||", Pattern(subject, both.LeftPattern), Pattern(subject, both.RightPattern)),
        IRecursivePatternOperation { DeclaredSymbol: null, DeconstructionSubpatterns.IsEmpty: true, PropertySubpatterns.IsEmpty: true } => HasValue(subject),
        IDiscardPatternOperation => Apply("||", HasValue(subject), Constant(TypeKind.Bool, true)),
        _ => null,
    });

    private RuleNode.Apply? HasValue(IOperation subject) => Apply("!", Apply(RuleOperations.IsNull, Expression(subject)));

    /// <summary>A switch must end in a discard, or a value that no arm matches would have to throw.</summary>
    private RuleNode? Arms(IOperation subject, ISwitchExpressionArmOperation[] arms) => arms switch
    {
        [] => null,
        [{ Pattern: IDiscardPatternOperation, Guard: null } last] when last != ((ISwitchExpressionOperation)last.Parent!).Arms[0] => Expression(last.Value),
        _ => Guarded(arms[0], () => Apply(
            "?:",
            arms[0].Guard is { } guard ? Apply("&&", Pattern(subject, arms[0].Pattern), Expression(guard)) : Pattern(subject, arms[0].Pattern),
            Expression(arms[0].Value),
            Arms(subject, [.. arms.Skip(1)]))),
    };
}
