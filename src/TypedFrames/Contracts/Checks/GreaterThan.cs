using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value is above the bound. NaN fails.</summary>
/// <param name="bound">A number, or a date or time as ISO text.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Ordered)]
public sealed class GreaterThanAttribute([Role(ArgumentRole.StrictLowerBound)] object bound) : FrameCheckAttribute(Kind, bound)
{
    internal static CheckKind Kind { get; } = new RangeKind("greaterThan", "greaterThan: 0", ArgumentRole.StrictLowerBound);
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="GreaterThanAttribute"/>
    public ContractColumnBuilder GreaterThan(object bound) => Check(new GreaterThanAttribute(bound));
}
