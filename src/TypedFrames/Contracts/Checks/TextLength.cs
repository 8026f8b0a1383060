using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>The length of every value, in code points, is within the bounds, both included.</summary>
/// <param name="min">The least length.</param>
/// <param name="max">The greatest length.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Text)]
public sealed class TextLengthAttribute([Role(ArgumentRole.LeastCount)] int min, [Role(ArgumentRole.GreatestCount)] int max) : FrameCheckAttribute(Kind, min, max)
{
    internal static CheckKind Kind { get; } = new TextLengthKind();

    private sealed class TextLengthKind() : CheckKind("textLength", TypeFamilies.Text, ArgumentRole.LeastCount, ArgumentRole.GreatestCount)
    {
        public override string Usage => "textLength: [1, 40]";

        public override Form Lower(CheckSite site)
        {
            CheckArgument[] bounds = site.Check.ArgumentsWithRoles();
            (long least, long greatest) = ArgumentRules.Counts(bounds);
            static ConstantNode Length(long count) => new(ColumnType.Int32, int.CreateSaturating(count));
            return new RowForm(
                Nodes.Call(Op.Between, Nodes.Call(Op.Length, site.Column), Length(least), Length(greatest)),
                $"whose length is not {(least == greatest ? site.Arguments[1] : ArgumentRules.DescribeBounds(bounds))}");
        }
    }
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="TextLengthAttribute"/>
    public ContractColumnBuilder TextLength(int min, int max) => Check(new TextLengthAttribute(min, max));
}
