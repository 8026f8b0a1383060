using TypedFrames.Contracts;
using TypedFrames.Shared;
using TypedFrames.Validation;

namespace TypedFrames.Reports;

/// <summary>
/// Copies of results that hold no value from the data. Each is built from the fields that are known to be safe, so that one added later stays out.
/// Words that quote values go whole: they are never searched for what to hide.
/// </summary>
internal static class Redaction
{
    private const string LeftOut = "the details are left out";

    public static FrameNotice[] Redacted(this IEnumerable<FrameNotice> notices) =>
        [.. notices.Select(notice => notice.Code).Distinct().Select(code => new FrameNotice(code, $"There was a notice of the kind '{code}'; {LeftOut}."))];

    public static ValidationReport Redacted(this ValidationReport report) =>
        new(report.Contract, report.Source, report.RowCount, [.. report.Checks.Select(check => Redacted(check, report.RowCount))], report.Notices.Redacted(), report.IsReduced);

    public static DriftReport Redacted(this DriftReport report) => new()
    {
        ReferenceRowCount = report.ReferenceRowCount,
        RowCount = report.RowCount,
        Added = report.Added,
        Removed = report.Removed,
        Retyped = report.Retyped,
        IsApproximate = report.IsApproximate,
        Notices = report.Notices.Redacted(),
        Columns = [.. report.Columns.Select(column => new ColumnDrift(column.Name)
        {
            Drifted = column.Drifted,
            InVerdict = column.InVerdict,
            Reason = !column.Drifted ? null : report.Retyped.Contains(column.Name) ? "it holds another kind of value" : $"its values, or how many are missing, have changed; {LeftOut}",
            Score = column.Score,
            Ks = column.Ks,
            KsPValue = column.KsPValue,
            Psi = column.Psi,
            Jsd = column.Jsd,
            ChiSquare = column.ChiSquare,
            ChiSquarePValue = column.ChiSquarePValue,
            ReferenceMissingShare = column.ReferenceMissingShare,
            MissingShare = column.MissingShare,
        })],
    };

    public static HealthScore Redacted(this HealthScore score) => new([.. score.Parts], score.Notices.Redacted());

    // The mean of a column that has one value is that value.
    public static GateReport Redacted(this GateReport report) => new(
        [.. report.Gates.Select(gate => gate.Name == "mean" ? new GateResult(gate.Name, gate.Column, null, null, gate.Passed, $"its mean {(gate.Passed ? "is within its limit" : "has moved too far")}") : gate)],
        report.Notices.Redacted());

    public static DetectionReport Redacted(this DetectionReport report) =>
        new(report.RowCount, [.. report.Cells.Select(cell => new SuspectCell(cell.Row, cell.Column, null, LeftOut, cell.Confidence, null))], report.Notices.Redacted());

    public static TraceReport Redacted(this TraceReport report) => new()
    {
        RowCount = report.RowCount,
        FaultyRows = report.FaultyRows,
        PredictionKind = report.PredictionKind,
        ImportanceSource = report.ImportanceSource,
        Error = report.Error,
        ReferenceError = report.ReferenceError,
        Columns = [.. report.Columns.Select(column => new ColumnBlame(column.Name, column.Importance, column.Faults, column.Reason is null ? null : LeftOut))],
        Rows = [.. report.Rows.Select(row => new SuspectRow(row.Row, row.Faults, row.Anomaly, row.Doubt, LeftOut))],
        Slices = [.. report.Slices.Select(slice => new ErrorSlice(LeftOut, slice.RowCount, slice.Error, slice.ErrorElsewhere))],
        Attribution = report.Attribution,
        Notices = report.Notices.Redacted(),
    };

    /// <summary>A learned contract without its evidence, or the checks that list values.</summary>
    public static FrameContract Redacted(this FrameContract learned)
    {
        static Check[] Safe(Check[] checks) => [.. checks.Where(check => !check.Kind.Roles.Contains(ArgumentRole.Value)).Select(check => check with { Evidence = null })];
        return new(learned.Spec with { Checks = Safe(learned.Spec.Checks), Columns = Array.ConvertAll(learned.Spec.Columns, column => column with { Checks = Safe(column.Checks) }) });
    }

    private static CheckResult Redacted(CheckResult check, long rows)
    {
        ExampleRun? examples = check.Examples.Aggregate((ExampleRun?)null, (earlier, example) =>
            new ExampleRun([(example.Row ?? -1, example.Line ?? -1)], example.File, _ => (null, LeftOut), earlier));

        // A check on rows has a verdict only if it is per group, and one with no problems says that it passed.
        Verdict? verdict = check.FailingGroup is not null ? new(check.Subjects, [(null, "a group is over the tolerance")]) : check.Check.IsOnRows && !check.Passed ? null : new(check.Subjects, []);
        return new CheckResult(check.Check, check.Failures, rows, examples, verdict);
    }
}
