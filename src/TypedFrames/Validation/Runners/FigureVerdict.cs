using System.Globalization;
using TypedFrames.Contracts;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Validation;

/// <summary>Holds a statistic against its bounds, wherever it was computed.</summary>
internal static class FigureVerdict
{
    /// <summary>Null if the figure passes, or there is none.</summary>
    /// <param name="form">The check.</param>
    /// <param name="found">The figure.</param>
    /// <param name="group">Words to follow it, such as " where region=North".</param>
    public static (string? Value, string Message)? Problem(AggregateForm form, Figure? found, string group)
    {
        if (found is not { } figure || IsWithinBounds(form, figure))
        {
            return null;
        }

        string complaint = form.Statistic is Statistic.TTest && double.IsNaN(figure.Real) ? "since a sample has fewer than two values, or one that is not finite" : form.Complaint;
        return (Spell(form, figure), $"{form.Subject}{group} is {Spell(form, figure)}, {complaint}");
    }

    private static bool IsWithinBounds(AggregateForm form, Figure figure) => figure.Exact is { } exact
        ? !(exact < form.Least?.Exact) && !(exact > form.Greatest?.Exact)
        : figure.Real >= (form.Least?.Real ?? double.NegativeInfinity) && figure.Real <= (form.Greatest?.Real ?? double.PositiveInfinity);

    private static string Spell(AggregateForm form, Figure figure) => form.Statistic is Statistic.Age
        ? figure.Exact is { } ticks ? Literal.Spell(new TimeSpan((long)ticks))! : "unknown"
        : figure.Exact is { Scale: <= 12 } exact ? Literal.Spell(exact)! : figure.Real.ToString("R", CultureInfo.InvariantCulture);
}
