using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value is this one.</summary>
/// <param name="value">A value of the column's type, or for numbers and times the name of another column.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Scalar)]
public sealed class EqualToAttribute([Role(ArgumentRole.Operand)] object value) : FrameCheckAttribute(Kind, value)
{
    internal static CheckKind Kind { get; } = new("equalTo: 1", TypeFamilies.Scalar, [ArgumentRole.Operand], site =>
        new RowForm(ExpressionParser.Compare("equalTo", Op.Equal, site.Column, site.Operand(0)), $"not equal to {site.Arguments[0]}"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="EqualToAttribute" path="/summary"/>
    public ContractColumnBuilder EqualTo(object value) => Check(new EqualToAttribute(value));
}
