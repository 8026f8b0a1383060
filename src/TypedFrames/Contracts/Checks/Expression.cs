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
        return Add(TextRules.Named(name, expression));
    }
}

/// <summary>Conditions on each row, written as text.</summary>
internal static class TextRules
{
    public static CheckKind Kind { get; } = new("expression: shipped >= placed", TypeFamilies.Any, [ArgumentRole.Text], site =>
        new RowForm(ExpressionParser.ParseCondition(site.Arguments[0]!, site.Scope.Columns), $"which breaks {site.Check.Name}"))
    {
        FitsTable = true,
    };

    public static Check Named(string name, string expression) => new(Kind, [expression]) { Name = name };
}
