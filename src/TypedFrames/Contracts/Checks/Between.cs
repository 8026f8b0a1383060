using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value is within the bounds, both included. NaN fails.</summary>
/// <param name="min">A number, a date or time as ISO text, or the name of another column.</param>
/// <param name="max">The same, and not below <paramref name="min"/>.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Ordered)]
public sealed class BetweenAttribute([Role(ArgumentRole.LowerBound)] object min, [Role(ArgumentRole.UpperBound)] object max)
    : FrameCheckAttribute(Kind, min, max)
{
    internal static CheckKind Kind { get; } = new("between: [0, 100]", TypeFamilies.Ordered, [ArgumentRole.LowerBound, ArgumentRole.UpperBound], Lowerings.Range);
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="BetweenAttribute" path="/summary"/>
    public ContractColumnBuilder Between(object min, object max) => Check(new BetweenAttribute(min, max));
}
