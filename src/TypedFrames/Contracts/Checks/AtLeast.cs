using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>No value is below the bound. NaN fails.</summary>
/// <param name="min">A number, a date or time as ISO text, or the name of another column.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Ordered)]
public sealed class AtLeastAttribute([Role(ArgumentRole.LowerBound)] object min) : FrameCheckAttribute(Kind, min)
{
    internal static CheckKind Kind { get; } = new("atLeast: 0", TypeFamilies.Ordered, [ArgumentRole.LowerBound], Lowerings.Range);
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="AtLeastAttribute" path="/summary"/>
    public ContractColumnBuilder AtLeast(object min) => Check(new AtLeastAttribute(min));
}
