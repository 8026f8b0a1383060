using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>No value is this one.</summary>
/// <param name="value">A value of the column's type, or for numbers and times the name of another column.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Scalar)]
public sealed class NotEqualToAttribute([Role(ArgumentRole.Operand)] object value) : FrameCheckAttribute(Kind, value)
{
    internal static CheckKind Kind { get; } = new("notEqualTo: 0", TypeFamilies.Scalar, [ArgumentRole.Operand], site =>
        new RowForm(ExpressionParser.Compare("notEqualTo", Op.NotEqual, site.Column, site.Operand(0)), $"which must differ from {site.Arguments[0]}"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="NotEqualToAttribute" path="/summary"/>
    public ContractColumnBuilder NotEqualTo(object value) => Check(new NotEqualToAttribute(value));
}
