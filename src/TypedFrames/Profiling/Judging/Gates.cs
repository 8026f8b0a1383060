using TypedFrames.Foundation;

namespace TypedFrames.Profiling;

/// <summary>Holds one profile against another by plain limits, with no test of significance.</summary>
internal static class Gates
{
    public static GateReport Check(ProfileReport was, ProfileReport now, FrameGateOptions options)
    {
        static double Duplicates(ProfileReport table) => (double)table.DuplicateRows / Math.Max(table.RowCount, 1);
        GateResult?[] gates =
        [
            Gate("rows", null, was.RowCount, now.RowCount, options.MaxRowChange * was.RowCount, mayFall: false, "rows", rows => Wording.Number((long)rows)),
            Gate("duplicates", null, Duplicates(was), Duplicates(now), options.MaxDuplicateRise, mayFall: true, "duplicate rows", Wording.Percent),
            .. ColumnChoice.Of(was.Facts.Names, now.Facts.Names, only: null, options.Ignore).Where(pair => pair.First is not null)
                .SelectMany(pair => OfColumn(was.Columns[pair.First!.Value], pair.Second is { } at ? now.Columns[at] : null, options)),
        ];
        return new GateReport([.. gates.OfType<GateResult>()], [.. was.Notices.Concat(now.Notices).DistinctBy(notice => notice.Message)]);
    }

    private static GateResult?[] OfColumn(ColumnProfile was, ColumnProfile? now, FrameGateOptions options)
    {
        static double Missing(ColumnFacts column) => (double)(column.Rows - column.Count) / Math.Max(column.Rows, 1);
        return now is null ? [new GateResult("present", was.Name, null, null, passed: false, "it is gone")] :
        [
            Gate("missing", was.Name, Missing(was.Facts), Missing(now.Facts), options.MaxMissingRise, mayFall: true, "missing values", Wording.Percent),
            was is not { Role: ColumnRole.Measure, Mean: { } mean } || options.MaxMeanShift is null || now is { Facts.KnownRole: ColumnRole.Measure, Mean: null, Facts.Count: > 0 } ? null
                : now.Mean is { } current ? Gate("mean", was.Name, mean, current, options.MaxMeanShift * (was.Deviation ?? 0), mayFall: false, "mean", Wording.Rounded)
                : new GateResult("mean", was.Name, mean, null, passed: false, $"it had a mean of {Wording.Rounded(mean)}, and now has none"),
        ];
    }

    // A move of exactly the limit passes, however its shares were rounded.
    private static GateResult? Gate(string name, string? column, double was, double now, double? room, bool mayFall, string what, Func<double, string> spell) => room is not { } most ? null : new GateResult(
        name,
        column,
        was,
        now,
        (mayFall ? now - was : Math.Abs(now - was)) <= most + 1e-12 * Math.Max(Math.Abs(was), most),
        $"{what} went from {spell(was)} to {spell(now)}, and may {(mayFall ? "rise" : "move")} by {spell(most)}");
}
