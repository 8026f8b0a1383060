using TypedFrames.Foundation;

namespace TypedFrames.Profiling;

/// <summary>The cleaning steps that a profile suggests.</summary>
internal static class Advice
{
    public static IEnumerable<CleaningSuggestion> For(ProfileReport profile) =>
    [
        .. profile.DuplicateRows > 0 ? [new CleaningSuggestion(null, "dropDuplicates", $"{Share(profile.DuplicateRows, profile.RowCount)} of rows repeat an earlier one")] : Array.Empty<CleaningSuggestion>(),
        .. profile.Columns.Where(_ => profile.RowCount > 1).SelectMany(column => For(column.Facts).Where(advice => advice.Applies).Select(advice => new CleaningSuggestion(column.Name, advice.Step, advice.Reason))),
    ];

    private static (bool Applies, string Step, string Reason)[] For(ColumnFacts column)
    {
        var found = new Blemishes(column);
        bool isSparse = found.Missing > 0.7 * column.Rows;
        string Of(long count) => Share(count, column.Rows);
        return
        [
            (isSparse, "dropColumns", $"{Of(found.Missing)} of rows have no value"),
            (found.Missing == 0 && column.Distinct.Count == 1, "dropConstantColumns", "every row has the same value"),
            (found.Padded > 0, "trim", $"{Of(found.Padded)} of rows start or end with whitespace"),
            (found.NullWords > 0, "replace", $"{Of(found.NullWords)} of rows have a word for null"),
            (found.Variants > 0, "case", $"{Of(found.Variants)} of rows differ only in case from a commoner value"),
            (found.Typed is not null, "cast", $"it is text, but {(found.Misfits == 0 ? "all its values" : $"all but {Of(found.Misfits)} of rows")} are {(found.Typed == TextLook.Date ? "dates" : "numbers")}"),
            (found.Missing > 0 && !isSparse && column.Role is ColumnRole.Measure or ColumnRole.Category, "fill", $"{Of(found.Missing)} of rows have no value"),
            (found.FarOut > 0, "outliers", $"{Of(found.FarOut)} of rows are over three interquartile ranges outside the quartiles"),
        ];
    }

    private static string Share(long count, long rows) => count * 1000.0 < rows ? "under 0.1%" : Wording.Percent((double)count / rows);
}
