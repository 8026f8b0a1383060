using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value is below the bound. NaN fails.</summary>
/// <param name="bound">A number, a date or time as ISO text, or the name of another column.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Ordered)]
public sealed class LessThanAttribute([Role(ArgumentRole.StrictUpperBound)] object bound) : FrameCheckAttribute(Kind, bound)
{
    internal static CheckKind Kind { get; } = new("lessThan: 100", TypeFamilies.Ordered, [ArgumentRole.StrictUpperBound], Lowerings.Range);
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="LessThanAttribute" path="/summary"/>
    public ContractColumnBuilder LessThan(object bound) => Check(new LessThanAttribute(bound));
}
