using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value is within a margin of this one. NaN fails.</summary>
/// <param name="value">A number, or the name of another column.</param>
/// <param name="margin">The greatest difference that passes.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Number)]
public sealed class CloseToAttribute([Role(ArgumentRole.Operand)] object value, [Role(ArgumentRole.Margin)] double margin)
    : FrameCheckAttribute(Kind, value, margin)
{
    private static readonly CheckSetting RelativeSetting = CheckSetting.Flag("relative");

    /// <summary>Whether the margin is a fraction of the value that is aimed at.</summary>
    public bool Relative { get; init; }

    internal static CheckKind Kind { get; } = new("closeTo: [1, 0.001]", TypeFamilies.Number, [ArgumentRole.Operand, ArgumentRole.Margin], Lower)
    {
        Settings = [RelativeSetting],
    };

    private protected override Check Complete(Check check) => check.With(RelativeSetting, Relative);

    private static RowForm Lower(CheckSite site)
    {
        bool isRelative = site.Check[RelativeSetting] == "true";
        Node[] pair = Array.ConvertAll(Coercion.Unify("closeTo", site.Column, site.Operand(0)), number => Nodes.Cast(
            Coercion.Require(number, TypeFamilies.Number, "closeTo"), number.Type.Is(TypeFamilies.Float) ? ColumnType.Float64 : ColumnType.AnyDecimal));
        Node margin = Nodes.Constant(pair[0].Type, Literal.Parse(pair[0].Type.Kind, site.Arguments[1]!)!.Value);
        Node distance = Nodes.Call(Op.Abs, Nodes.Call(Op.Subtract, pair));
        return new RowForm(
            Nodes.Call(Op.LessOrEqual, distance, isRelative ? Nodes.Call(Op.Multiply, margin, Nodes.Call(Op.Abs, pair[1])) : margin),
            $"not within {(isRelative ? "a fraction of " : "")}{site.Arguments[1]} of {site.Arguments[0]}");
    }
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="CloseToAttribute" path="/summary"/>
    public ContractColumnBuilder CloseTo(object value, double margin, bool relative = false) => Check(new CloseToAttribute(value, margin) { Relative = relative });
}
