using TypedFrames.Foundation;
using TypedFrames.Profiling;

namespace TypedFrames.Tracing;

/// <summary>Turns importance and faults into the blame of columns and the suspicion of rows.</summary>
internal sealed class Ranking
{
    // The worst column's faults are not blown up to 1 unless they are at least this heavy.
    private const double LeastFullMass = 0.2;

    // A move of the whole column may be the world's, so it weighs less than cells that are plainly wrong.
    private const double ShiftMass = 0.5;

    private const int MostReasons = 3;

    private readonly TraceCase trace;
    private readonly ColumnFaults[] faults;
    private readonly ColumnBlame[] columns;
    private readonly double[] weights;
    private readonly Func<int, double>[] unusual;

    public Ranking(TraceCase trace, double[] importance, ColumnFaults[] faults, Shift[] shifts, ColumnAttribution[] attribution)
    {
        (this.trace, this.faults) = (trace, faults);
        double[] own = Workers.Map(faults.Length, at => faults[at].Mass()), masses = [.. own.Select((mass, at) => Math.Max(mass, ShiftMass * shifts[at].Size))];
        if (attribution is [var chief, ..])
        {
            // Where it is known which changes cost accuracy, those are the faults that matter.
            double[] costs = Array.ConvertAll(trace.Features, feature => (Array.Find(attribution, column => column.Name == feature.Name)?.Error ?? 0) / chief.Error);
            masses = [.. masses.Select((mass, at) => 0.5 * mass + 0.5 * costs[at] * masses.Max())];
        }

        double full = Math.Max(LeastFullMass, masses.Max());
        columns = [.. trace.Features.Select((feature, at) => new ColumnBlame(
            feature.Name, importance[at], masses[at] / full, own[at] >= ShiftMass * shifts[at].Size ? faults[at].Describe() : shifts[at].Reason))];
        weights = Array.ConvertAll(columns, column => 0.4 + 0.6 * column.Score / columns.Max(other => other.Score));
        unusual = Array.ConvertAll(trace.Features, Unusualness);
    }

    public ColumnBlame[] Columns => [.. columns.OrderByDescending(column => column.Score)];

    public long FaultyRows => Enumerable.Range(0, trace.RowCount).Count(row => Array.Exists(faults, column => column[row] >= ColumnFaults.Likely));

    public SuspectRow[] Rows(int count, Func<int, long> numberOf) =>
    [
        .. Enumerable.Range(0, trace.RowCount).Select(row => (Row: row, Parts: PartsOf(row)))
            .OrderByDescending(each => SuspectRow.ScoreOf(each.Parts.Faults, each.Parts.Anomaly, each.Parts.Doubt)).Take(count)
            .Select(each => new SuspectRow(numberOf(each.Row), each.Parts.Faults, each.Parts.Anomaly, each.Parts.Doubt, Explain(each.Row))),
    ];

    /// <summary>From 0 to 1 for each row: how far a number is from the middle, or how rare a category is.</summary>
    private static Func<int, double> Unusualness(Feature feature)
    {
        ColumnValues usual = feature.Comparable ?? feature.Values;
        if (!feature.HasUsualValues)
        {
            return _ => 0;
        }

        if (feature.Categories is { } categories)
        {
            double Share(string name) => (usual.Categories.GetValueOrDefault(usual.IsFromProfile ? ShortText.Of(name) : name) + usual.Slack + 0.5) / usual.Count;
            double[] rarity = Array.ConvertAll(categories.Values, name => name is null ? 0 : Oddities.Ramp(-Math.Log10(Share(name) * usual.Distinct), 0.3, 2));
            return row => rarity[categories.Codes[row]];
        }

        var spread = new Spread(usual.Numbers!);
        return row => Oddities.Ramp(Math.Abs(spread.Deviations(feature.Numbers![row])), 1.5, 6);
    }

    private (double Faults, double Anomaly, double Doubt) PartsOf(int row)
    {
        (double sound, double anomaly) = (1, 0);
        for (int at = 0; at < columns.Length; at++)
        {
            sound *= 1 - weights[at] * faults[at][row];
            anomaly += columns[at].Importance * Math.Max(faults[at][row], unusual[at](row));
        }

        return (1 - sound, Math.Min(1, anomaly), trace.Now?.DoubtOf(row) ?? 0);
    }

    private string Explain(int row)
    {
        IEnumerable<int> all = Enumerable.Range(0, columns.Length);
        string[] faulty = [.. all.Where(at => faults[at][row] >= 0.1).OrderByDescending(at => weights[at] * faults[at][row]).Take(MostReasons).Select(at => $"{trace.Features[at].Describe(row)}: {faults[at].ReasonAt(row)}")];
        IEnumerable<string> cells = faulty.Length > 0 ? faulty
            : all.Where(at => columns[at].Importance * unusual[at](row) > 0).OrderByDescending(at => columns[at].Importance * unusual[at](row)).Take(1).Select(at => $"{trace.Features[at].Describe(row)}: unusual");
        return string.Join("; ", cells.Append(trace.Now?.Describe(row)).OfType<string>().DefaultIfEmpty("nothing stands out"));
    }
}
