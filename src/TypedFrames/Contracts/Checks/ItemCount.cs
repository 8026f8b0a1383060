using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every list has so many items, or every binary value so many bytes, both bounds included.</summary>
/// <param name="min">The least count.</param>
/// <param name="max">The greatest count.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.List | TypeFamilies.Binary)]
public sealed class ItemCountAttribute([Role(ArgumentRole.LeastCount)] int min, [Role(ArgumentRole.GreatestCount)] int max)
    : FrameCheckAttribute(Kind, min, max)
{
    internal static CheckKind Kind { get; } = new("itemCount: [1, 5]", TypeFamilies.List | TypeFamilies.Binary, [ArgumentRole.LeastCount, ArgumentRole.GreatestCount], site =>
        Lowerings.Size(site, Op.Count, "count"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="ItemCountAttribute" path="/summary"/>
    public ContractColumnBuilder ItemCount(int min, int max) => Check(new ItemCountAttribute(min, max));
}
