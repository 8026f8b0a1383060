using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>No value is above the bound. NaN fails.</summary>
/// <param name="max">A number, or a date or time as ISO text.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Ordered)]
public sealed class AtMostAttribute([Role(ArgumentRole.UpperBound)] object max) : FrameCheckAttribute(Kind, max)
{
    internal static CheckKind Kind { get; } = new RangeKind("atMost", "atMost: 100", ArgumentRole.UpperBound);
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="AtMostAttribute"/>
    public ContractColumnBuilder AtMost(object max) => Check(new AtMostAttribute(max));
}
