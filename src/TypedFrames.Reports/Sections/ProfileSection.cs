using TypedFrames.Drift;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Shared;

namespace TypedFrames.Reports;

internal static class ProfileSection
{
    private const int MostBars = 6, MostCorrelations = 20;
    private const double LeastShare = 0.01;

    public static Section Of(ProfileReport profile)
    {
        string duplicates = profile.DuplicateRows == 0 ? "no duplicate rows" : $"{(profile.AreDuplicateRowsEstimated ? "about " : "")}{Wording.Count(profile.DuplicateRows, "duplicate row")}";
        string keys = profile.CandidateKeys.Count == 0 ? "" : $" Rows are told apart by {Phrases.Listed([.. profile.CandidateKeys.Select(key => $"{key}")], 3, "or")}.";
        Grid[] tables =
        [
            new("Suggested cleaning", ["Column", "Step", "Why"], [.. profile.Suggestions.Select(advice => (Entry[])[Entry.Name(advice.Column), advice.Step, advice.Reason])]) { IsDetail = true },
            new Grid("Strongest correlations", ["Column", "With", "Pearson"], [.. profile.Correlations.Where(pair => pair.Pearson is not null).OrderByDescending(pair => Math.Abs(pair.Pearson!.Value))
                .Select(pair => (Entry[])[Entry.Name(pair.First), Entry.Name(pair.Second), Entry.Real(pair.Pearson)])]).Head(MostCorrelations),
        ];
        return new Section("Columns", $"The table has {Wording.Count(profile.RowCount, "row")} and {Wording.Count(profile.Columns.Count, "column")}, with {duplicates}.{keys}")
        {
            Figures = [new("Rows", Wording.Number(profile.RowCount)), new("Columns", Wording.Number(profile.Columns.Count))],
            Tiles = [.. profile.Columns.Select(column => Tile(column, profile.RowCount))],
            Tables = tables,
            Profile = new Grid("Columns", ["Column", "Type", "Role", "Empty", "Distinct", "Least", "Greatest", "Mean", "Deviation", "Median"], [.. profile.Columns.Select(Row)]),
        }.Noting(profile.Notices);
    }

    private static Entry[] Row(ColumnProfile column) =>
    [
        Entry.Name(column.Name), $"{column.Type}", Phrases.Lower(column.Role), column.Nulls, new(Distinct(column), column.Distinct), Entry.Name(Extreme(column, 0)), Entry.Name(Extreme(column, 1)),
        Entry.Real(column.Mean), Entry.Real(column.Deviation), Entry.Real(column.Mean is null ? null : column.Quantile(0.5)),
    ];

    private static string Distinct(ColumnProfile column) => (column.IsDistinctEstimated ? "~" : "") + Wording.Number(column.Distinct);

    private static string? Extreme(ColumnProfile column, int row) => column.Facts.Extremes?.TextAt(row);

    private static Card Tile(ColumnProfile column, long rows)
    {
        (Plot? values, Plot? shapes) = (Histogram(column) ?? Bars(column.Commonest, column), Bars(column.Shapes, column));
        (string Label, string? Value)[] facts =
        [
            ("Empty", column.Nulls == 0 ? "none" : $"{Wording.Number(column.Nulls)} ({Phrases.Share((double)column.Nulls / rows)})"),
            ("Distinct", Distinct(column)),
            ("Mean", column is { Role: ColumnRole.Measure, Mean: { } mean } ? Wording.Rounded(mean) : null),
            ("Median", column is { Role: ColumnRole.Measure, Mean: not null } && column.Quantile(0.5) is { } median ? Wording.Rounded(median) : null),
            ("Range", column.Type.Is(TypeFamilies.Ordered) && Extreme(column, 0) is { } least ? $"{least} to {Extreme(column, 1)}" : null),
            ("Length", column.MinLength is null ? null : column.MinLength == column.MaxLength ? $"{column.MinLength}" : $"{column.MinLength} to {column.MaxLength}"),
        ];
        return new Card(column.Name, "", Tone.Neutral, RuleWording.Kind(column.Type))
        {
            Text = values is null && shapes is not null ? "The shapes of its values" : null,
            Plot = values ?? shapes,
            Facts = [.. facts.Where(fact => fact.Value is not null).Select(fact => new Figure(fact.Label, fact.Value!))],
        };
    }

    private static Plot? Histogram(ColumnProfile column) =>
        column.Facts.Numbers is { Count: > 0 } numbers && Overlay.OfNumbers(numbers, numbers, new ColumnValues(column.Facts).Spell) is { } bins ? new Plot(bins.Labels, bins.After) { Axis = bins.Axis } : null;

    /// <summary>Null unless some value is common enough to be worth a bar.</summary>
    private static Plot? Bars(IReadOnlyList<ValueCount> values, ColumnProfile column) => values is [var first, ..] && first.Count >= LeastShare * column.Facts.Count
        ? new Plot([.. values.Take(MostBars).Select(value => value.Value)], [.. values.Take(MostBars).Select(value => (double)value.Count / column.Facts.Count)])
        : null;
}
