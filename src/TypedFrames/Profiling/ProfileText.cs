using TypedFrames.Foundation;

namespace TypedFrames.Profiling;

/// <summary>A profile as a table for the terminal.</summary>
internal static class ProfileText
{
    private const int LongestShown = 24;
    private const int MostCorrelations = 10;

    public static string[] Lines(ProfileReport profile)
    {
        static string Figure(double? figure) => figure is { } value ? Wording.Rounded(value) : "";
        string[][] rows =
        [
            ["column", "type", "role", "nulls", "distinct", "min", "max", "mean", "deviation", "median", "commonest"],
            .. profile.Columns.Select(column => Array.ConvertAll(
                [
                    column.Name, $"{column.Type}", Wording.CamelCase($"{column.Role}"), Wording.Number(column.Nulls), (column.IsDistinctEstimated ? "~" : "") + Wording.Number(column.Distinct),
                    column.Facts.Extremes?.TextAt(0), column.Facts.Extremes?.TextAt(1), Figure(column.Mean), Figure(column.Deviation), Figure(column.Mean is null ? null : column.Quantile(0.5)),
                    column.Commonest is [var first, ..] ? $"{Wording.Printable(first.Value, LongestShown / 2)} ({Wording.Percent((double)first.Count / profile.RowCount)})" : "",
                ],
                text => Wording.Printable(text ?? "", LongestShown))),
        ];
        return
        [
            $"{Wording.Count(profile.RowCount, "row")}, {Wording.Count(profile.Columns.Count, "column")}, {(profile.AreDuplicateRowsEstimated ? "about " : "")}{Wording.Count(profile.DuplicateRows, "duplicate row")}",
            .. Wording.Aligned(rows),
            .. profile.CandidateKeys.Select(key => $"candidate key: {key}"),
            .. profile.Correlations.Where(pair => pair.Pearson is not null).OrderByDescending(pair => Math.Abs(pair.Pearson!.Value)).Take(MostCorrelations)
                .Select(pair => $"correlation: {pair.First} and {pair.Second}, {Figure(pair.Pearson)}"),
            .. profile.Suggestions.Select(suggestion => $"suggestion: {suggestion}"),
        ];
    }
}
