using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Synthesis;

/// <summary>Narrows a column to where a statistic wants its values.</summary>
internal static class Steering
{
    /// <summary>The bounds within which every value keeps the statistic within its own.</summary>
    public static (Literal? Low, Literal? High) BoundsOf(AggregateForm form, Recipe recipe)
    {
        Literal? Scaled(Literal? bound, int rows) => bound is { } given ? ColumnLimits.LiteralOf(given.Real / rows) : null;
        long now = (recipe.Now.UtcDateTime - DateTime.UnixEpoch).Ticks;
        return form.Statistic switch
        {
            Statistic.Mean or Statistic.Quantile => (Scaled(form.Least, 1), Scaled(form.Greatest, 1)),
            Statistic.Sum => (Scaled(form.Least, recipe.Rows), Scaled(form.Greatest, recipe.Rows)),
            Statistic.Age { InDays: true } => (new Literal(now / TimeSpan.TicksPerDay - Math.Floor(form.Greatest!.Value.Exact / TimeSpan.TicksPerDay), 0), new Literal(now / TimeSpan.TicksPerDay, 0)),

            // The clock goes on, so half of the time that is allowed is left for it.
            Statistic.Age => (new Literal(now - form.Greatest!.Value.Exact / 2, 0), new Literal(now - now % TimeSpan.TicksPerSecond, 0)),
            _ => (null, null),
        };
    }

    /// <param name="form">The statistic.</param>
    /// <param name="limits">Those of its column.</param>
    /// <param name="recipe">The recipe.</param>
    /// <param name="isNeeded">Whether chance has missed it. Until then, a column keeps its whole range.</param>
    /// <param name="isShaped">Whether its values will be gathered within its range, which then only has to be closed.</param>
    public static void Apply(AggregateForm form, ColumnLimits limits, Recipe recipe, bool isNeeded, bool isShaped)
    {
        (Literal? low, Literal? high) = BoundsOf(form, recipe);
        bool narrows = isNeeded && !(isShaped && (limits.Members is not null || (limits.HasLow && limits.HasHigh)));
        Literal Widened(Literal bound, int side) => isShaped ? ColumnLimits.LiteralOf(bound.Real + side * (1 + 3 * Math.Abs(bound.Real))) : bound;
        if (low is { } least && narrows && !(isShaped && limits.HasLow))
        {
            limits.Narrow(Op.GreaterOrEqual, Widened(least, -1), mayEmpty: false);
        }

        if (high is { } greatest && ((narrows && !(isShaped && limits.HasHigh)) || (form.Statistic is Statistic.Age && !limits.HasHigh)))
        {
            limits.Narrow(Op.LessOrEqual, Widened(greatest, 1), mayEmpty: false);
        }

        if (isNeeded && form.Statistic is Statistic.Sum)
        {
            limits.Apply((CallNode)Nodes.Call(Op.IsNull, form.Samples[0]), holds: false);
        }

        // Values that are spread evenly have a deviation of their range over the root of 12.
        limits.Width = narrows && !(isShaped && (limits.HasLow || limits.HasHigh)) && form.Statistic is Statistic.Deviation ? Math.Sqrt(12) * ((form.Least?.Real ?? 0) + (form.Greatest?.Real ?? 3 * form.Least?.Real ?? 0)) / 2 : limits.Width;
    }
}
