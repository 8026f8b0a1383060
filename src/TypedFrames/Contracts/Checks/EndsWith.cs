using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value must end with the text, exactly as it is written.</summary>
/// <param name="text">The text.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Text)]
public sealed class EndsWithAttribute([Role(ArgumentRole.Text)] string text) : FrameCheckAttribute(Kind, text)
{
    internal static CheckKind Kind { get; } = new("endsWith: abc", TypeFamilies.Text, [ArgumentRole.Text], site =>
        new RowForm(Nodes.Call(Op.EndsWith, site.Column, Nodes.TextConstant(site.Arguments[0]!)), $"which does not end with '{site.Arguments[0]}'"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="EndsWithAttribute" path="/summary"/>
    public ContractColumnBuilder EndsWith(string text) => Check(new EndsWithAttribute(text));
}
