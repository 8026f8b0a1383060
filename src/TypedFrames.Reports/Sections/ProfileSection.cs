using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Shared;

namespace TypedFrames.Reports;

internal static class ProfileSection
{
    private const int MostBars = 6, MostCorrelations = 20;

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
        bool isOrdered = column.Type.Is(TypeFamilies.Ordered);
        (string Label, string? Value)[] facts =
        [
            ("Empty", column.Nulls == 0 ? "none" : $"{Wording.Number(column.Nulls)} ({Phrases.Share((double)column.Nulls / rows)})"),
            ("Distinct", Distinct(column)),
            ("Least", isOrdered ? Extreme(column, 0) : null),
            ("Greatest", isOrdered ? Extreme(column, 1) : null),
            ("Mean", column is { Role: ColumnRole.Measure, Mean: { } mean } ? Wording.Rounded(mean) : null),
            ("Median", column is { Role: ColumnRole.Measure, Mean: not null } && column.Quantile(0.5) is { } median ? Wording.Rounded(median) : null),
            ("Length", column.MinLength is null ? null : column.MinLength == column.MaxLength ? $"{column.MinLength}" : $"{column.MinLength} to {column.MaxLength}"),
        ];
        return new Card(column.Name, "", Tone.Neutral, RuleWording.Kind(column.Type))
        {
            Plot = Histogram(column) ?? Commonest(column),
            Facts = [.. facts.Where(fact => fact.Value is not null).Select(fact => new Figure(fact.Label, fact.Value!))],
        };
    }

    private static Plot? Histogram(ColumnProfile column)
    {
        if (column.Histogram is not [var first, .., var last] || (first.Low == first.High && column.Histogram.Count <= MostBars))
        {
            return null;
        }

        Func<double, string> spell = new ColumnValues(column.Facts).Spell;
        return new Plot([.. column.Histogram.Select(bin => bin.Low == bin.High ? spell(bin.Low) : $"{spell(bin.Low)} to {spell(bin.High)}")], [.. column.Histogram.Select(bin => (double)bin.Count / column.Facts.Count)])
        {
            Axis = [spell(first.Low), spell(last.High)],
        };
    }

    private static Plot? Commonest(ColumnProfile column) => column.Role is ColumnRole.Category or ColumnRole.Measure or ColumnRole.Date or ColumnRole.FreeText && column.Commonest.Take(MostBars).ToArray() is [_, ..] values
        ? new Plot(Array.ConvertAll(values, value => value.Value), Array.ConvertAll(values, value => (double)value.Count / column.Facts.Count))
        : null;
}
