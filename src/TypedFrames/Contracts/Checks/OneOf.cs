using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value is one of those listed. Text is compared exactly.</summary>
/// <param name="values">Values of the column's type; dates and times as ISO text.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Scalar)]
public sealed class OneOfAttribute([Role(ArgumentRole.Value)] params object[] values) : FrameCheckAttribute(Kind, values ?? new object?[1])
{
    internal static CheckKind Kind { get; } = new("oneOf: [Paid, Refunded]", TypeFamilies.Scalar, [ArgumentRole.Value], site =>
        new RowForm(site.IsAmong(site.Column), $"not one of {site.Listed()}"))
    {
        TakesList = true,
    };
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="OneOfAttribute" path="/summary"/>
    public ContractColumnBuilder OneOf(params object[] values) => Check(new OneOfAttribute(values));
}
