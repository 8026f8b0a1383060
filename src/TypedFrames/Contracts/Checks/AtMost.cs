using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>No value is above the bound. NaN fails.</summary>
/// <param name="max">A number, a date or time as ISO text, or the name of another column.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Ordered)]
public sealed class AtMostAttribute([Role(ArgumentRole.UpperBound)] object max) : FrameCheckAttribute(Kind, max)
{
    internal static CheckKind Kind { get; } = new("atMost: 100", TypeFamilies.Ordered, [ArgumentRole.UpperBound], Lowerings.Range);
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="AtMostAttribute" path="/summary"/>
    public ContractColumnBuilder AtMost(object max) => Check(new AtMostAttribute(max));
}
