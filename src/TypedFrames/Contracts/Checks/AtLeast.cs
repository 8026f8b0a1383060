using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>No value is below the bound. NaN fails.</summary>
/// <param name="min">A number, or a date or time as ISO text.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Ordered)]
public sealed class AtLeastAttribute([Role(ArgumentRole.LowerBound)] object min) : FrameCheckAttribute(Kind, min)
{
    internal static CheckKind Kind { get; } = new RangeKind("atLeast", "atLeast: 0", ArgumentRole.LowerBound);
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="AtLeastAttribute"/>
    public ContractColumnBuilder AtLeast(object min) => Check(new AtLeastAttribute(min));
}
