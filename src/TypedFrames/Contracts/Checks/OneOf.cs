using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value is one of those listed. Text is compared exactly.</summary>
/// <param name="values">Values of the column's type; dates and times as ISO text.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Scalar)]
public sealed class OneOfAttribute([Role(ArgumentRole.Value)] params object[] values) : FrameCheckAttribute(Kind, values ?? new object?[1])
{
    internal static CheckKind Kind { get; } = new OneOfKind();

    private sealed class OneOfKind() : CheckKind("oneOf", TypeFamilies.Scalar, ArgumentRole.Value)
    {
        private const int Shown = 8;

        public override bool TakesList => true;

        public override string Usage => "oneOf: [Paid, Refunded]";

        public override Form Lower(CheckSite site) => new RowForm(
            Nodes.Call(Op.In, [site.Column, .. site.Arguments.Select(value => Nodes.TryConstant(site.Column.Type, value!)!)]),
            $"not one of {string.Join(", ", site.Arguments.Take(Shown))}{(site.Arguments.Length > Shown ? $" and {site.Arguments.Length - Shown} more" : "")}");
    }
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="OneOfAttribute"/>
    public ContractColumnBuilder OneOf(params object[] values) => Check(new OneOfAttribute(values));
}
