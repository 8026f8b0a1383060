using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value is above the bound. NaN fails.</summary>
/// <param name="bound">A number, a date or time as ISO text, or the name of another column.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Ordered)]
public sealed class GreaterThanAttribute([Role(ArgumentRole.StrictLowerBound)] object bound) : FrameCheckAttribute(Kind, bound)
{
    internal static CheckKind Kind { get; } = new("greaterThan: 0", TypeFamilies.Ordered, [ArgumentRole.StrictLowerBound], Lowerings.Range);
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="GreaterThanAttribute" path="/summary"/>
    public ContractColumnBuilder GreaterThan(object bound) => Check(new GreaterThanAttribute(bound));
}
