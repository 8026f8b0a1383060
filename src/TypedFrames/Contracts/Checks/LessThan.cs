using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value is below the bound. NaN fails.</summary>
/// <param name="bound">A number, or a date or time as ISO text.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Ordered)]
public sealed class LessThanAttribute([Role(ArgumentRole.StrictUpperBound)] object bound) : FrameCheckAttribute(Kind, bound)
{
    internal static CheckKind Kind { get; } = new RangeKind("lessThan", "lessThan: 100", ArgumentRole.StrictUpperBound);
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="LessThanAttribute"/>
    public ContractColumnBuilder LessThan(object bound) => Check(new LessThanAttribute(bound));
}
