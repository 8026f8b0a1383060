using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>No value is NaN.</summary>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Float)]
public sealed class NotNaNAttribute() : FrameCheckAttribute(Kind)
{
    internal static CheckKind Kind { get; } = new("notNaN", TypeFamilies.Float, [], site => new RowForm(Nodes.Not(Nodes.Call(Op.IsNaN, site.Column)), "which is not a number"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="NotNaNAttribute" path="/summary"/>
    public ContractColumnBuilder NotNaN() => Check(new NotNaNAttribute());
}
