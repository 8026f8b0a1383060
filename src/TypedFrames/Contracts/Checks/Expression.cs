using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

public sealed partial class FrameContractBuilder
{
    /// <summary>Every row meets a condition written as in a contract file, such as <c>shipped is null or shipped >= placed</c>. A null result passes.</summary>
    /// <param name="name">The check's name in reports.</param>
    /// <param name="expression">The condition.</param>
    public FrameContractBuilder Check(string name, string expression)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return Add(new Check(ExpressionKind.Instance, [expression]) { Name = name });
    }
}

/// <summary>A condition on each row, written as text.</summary>
internal sealed class ExpressionKind() : CheckKind("expression", TypeFamilies.Scalar, ArgumentRole.Text)
{
    public static ExpressionKind Instance { get; } = new();

    public override bool FitsTable => true;

    public override string Usage => "{ name: ShipsLater, expression: shipped >= placed }";

    public override Form Lower(CheckSite site) =>
        new RowForm(ExpressionParser.ParseCondition(site.Arguments[0]!, site.Columns), $"which breaks {site.Check.Name}");
}
