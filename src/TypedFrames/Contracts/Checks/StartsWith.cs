using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value must start with the text, exactly as it is written.</summary>
/// <param name="text">The text.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Text)]
public sealed class StartsWithAttribute([Role(ArgumentRole.Text)] string text) : FrameCheckAttribute(Kind, text)
{
    internal static CheckKind Kind { get; } = new("startsWith: abc", TypeFamilies.Text, [ArgumentRole.Text], site =>
        new RowForm(Nodes.Call(Op.StartsWith, site.Column, Nodes.TextConstant(site.Arguments[0]!)), $"which does not start with '{site.Arguments[0]}'"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="StartsWithAttribute" path="/summary"/>
    public ContractColumnBuilder StartsWith(string text) => Check(new StartsWithAttribute(text));
}
