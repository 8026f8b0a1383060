using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>No value is one of those listed. Text is compared exactly.</summary>
/// <param name="values">Values of the column's type; dates and times as ISO text.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Scalar)]
public sealed class NoneOfAttribute([Role(ArgumentRole.Value)] params object[] values) : FrameCheckAttribute(Kind, values ?? new object?[1])
{
    internal static CheckKind Kind { get; } = new("noneOf: [unknown, test]", TypeFamilies.Scalar, [ArgumentRole.Value], site =>
        new RowForm(Nodes.Not(site.IsAmong(site.Column)), $"which must be none of {site.Listed()}"))
    {
        TakesList = true,
    };
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="NoneOfAttribute" path="/summary"/>
    public ContractColumnBuilder NoneOf(params object[] values) => Check(new NoneOfAttribute(values));
}
