using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>No value is NaN or infinite.</summary>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Float)]
public sealed class FiniteAttribute() : FrameCheckAttribute(Kind)
{
    internal static CheckKind Kind { get; } = new("finite", TypeFamilies.Float, [], site => new RowForm(Nodes.Call(Op.IsFinite, site.Column), "which is not finite"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="FiniteAttribute" path="/summary"/>
    public ContractColumnBuilder Finite() => Check(new FiniteAttribute());
}
