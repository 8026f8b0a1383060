using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>No list holds the same item twice. Nulls repeat nothing.</summary>
[AttributeUsage(OnColumn), Fits(TypeFamilies.List)]
public sealed class DistinctItemsAttribute() : FrameCheckAttribute(Kind)
{
    internal static CheckKind Kind { get; } = new("distinctItems", TypeFamilies.List, [], site =>
        new RowForm(Nodes.Call(Op.AllDistinct, site.Column), "which holds an item twice"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="DistinctItemsAttribute" path="/summary"/>
    public ContractColumnBuilder DistinctItems() => Check(new DistinctItemsAttribute());
}
