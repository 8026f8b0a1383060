using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value must contain the text, exactly as it is written.</summary>
/// <param name="text">The text.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Text)]
public sealed class ContainsAttribute([Role(ArgumentRole.Text)] string text) : FrameCheckAttribute(Kind, text)
{
    internal static CheckKind Kind { get; } = new("contains: abc", TypeFamilies.Text, [ArgumentRole.Text], site =>
        new RowForm(Nodes.Call(Op.Contains, site.Column, Nodes.TextConstant(site.Arguments[0]!)), $"which does not contain '{site.Arguments[0]}'"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="ContainsAttribute" path="/summary"/>
    public ContractColumnBuilder Contains(string text) => Check(new ContainsAttribute(text));
}
