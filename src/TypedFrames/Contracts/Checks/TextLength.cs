using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>The length of every value, in code points, is within the bounds, both included.</summary>
/// <param name="min">The least length.</param>
/// <param name="max">The greatest length.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Text)]
public sealed class TextLengthAttribute([Role(ArgumentRole.LeastCount)] int min, [Role(ArgumentRole.GreatestCount)] int max)
    : FrameCheckAttribute(Kind, min, max)
{
    internal static CheckKind Kind { get; } = new("textLength: [1, 40]", TypeFamilies.Text, [ArgumentRole.LeastCount, ArgumentRole.GreatestCount], site =>
        Lowerings.Size(site, Op.Length, "length"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="TextLengthAttribute" path="/summary"/>
    public ContractColumnBuilder TextLength(int min, int max) => Check(new TextLengthAttribute(min, max));
}
