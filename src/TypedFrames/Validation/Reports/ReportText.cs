using System.Globalization;
using TypedFrames.Foundation;

namespace TypedFrames.Validation;

/// <summary>A validation report in words.</summary>
internal static class ReportText
{
    private const int ExamplesShown = 5;
    private const int ChecksSummarised = 5;

    public static string Write(ValidationReport report)
    {
        List<string> lines = [Verdict(report)];
        foreach (CheckResult check in report.Checks.Where(check => check.Failures > 0).OrderBy(check => check.Passed).ThenBy(check => check.Severity))
        {
            lines.Add("");
            lines.Add(Heading(check, report));
            FailureExample[] shown = [.. check.Examples.Take(ExamplesShown)];
            lines.AddRange(shown.Select(example => $"  {Place(example, report)}{example.Message}"));
            if (shown.Length > 0 && check.Failures > shown.Length)
            {
                lines.Add($"  and {Wording.Number(check.Failures - shown.Length)} more");
            }
        }

        if (report.Notices.Count > 0)
        {
            lines.Add("");
            lines.AddRange(report.Notices.Select(notice => $"note: {notice.Message}"));
        }

        return string.Join(Environment.NewLine, lines.Select(line => Wording.Printable(line)));
    }

    /// <summary>One sentence, with no value from the data in it.</summary>
    public static string Summarise(ValidationReport report)
    {
        CheckResult[] failed = [.. report.Checks.Where(check => !check.Passed && check.Severity == CheckSeverity.Error)];
        IEnumerable<string> parts = failed.Take(ChecksSummarised).Select(check => check.Check.Name == PlannedCheck.Present
            ? $"column '{check.Column}' is missing"
            : $"{check.Check.Title} fails{Extent(check, report, " on ")}" + check.Examples switch
            {
                [{ Line: { } line, File: { } file }, ..] when file != report.Source => $", first on line {line} of {file}",
                [{ Line: { } line }, ..] => $", first on line {line}",
                [{ Row: { } row }, ..] => $", first in row {row}",
                _ => "",
            });
        string more = failed.Length > ChecksSummarised ? $"; and {Wording.Count(failed.Length - ChecksSummarised, "more check")}" : "";
        return Wording.Printable($"{Capitalised(report.Source)} does not fit {report.Contract}: {string.Join("; ", parts)}{more}.");
    }

    private static string Capitalised(string source) => source.StartsWith("the ", StringComparison.Ordinal) ? "The " + source[4..] : source;

    private static string Verdict(ValidationReport report)
    {
        int Failed(CheckSeverity severity) => report.Checks.Count(check => !check.Passed && check.Severity == severity);
        string checks = Wording.Count(report.Checks.Count, "check");
        string outcome = report.Passed ? checks : $"{Failed(CheckSeverity.Error)} of {checks} failed";
        string warnings = Failed(CheckSeverity.Warning) is > 0 and var count ? $", {Wording.Count(count, "warning")}" : "";
        return $"{(report.Passed ? "PASSED" : "FAILED")}{(report.IsReduced ? " (reduced)" : "")}: {report.Source} against {report.Contract} ({Wording.Count(report.RowCount, "row")}, {outcome}{warnings})";
    }

    private static string Heading(CheckResult check, ValidationReport report)
    {
        string label = check.Passed ? "tolerated" : Wording.CamelCase(check.Severity.ToString());
        string allowed = check.Tolerance > 0 ? string.Create(CultureInfo.InvariantCulture, $", {check.Tolerance * 100:0.######}% allowed") : "";
        return $"{label}: {check.Check.Title}{Extent(check, report, ", ")}{allowed}{(check.FailingGroup is { } group ? $"; {group}" : "")}";
    }

    private static string Extent(CheckResult check, ValidationReport report, string joint) =>
        check.Check.IsOnRows ? $"{joint}{Wording.Number(check.Failures)} of {Wording.Count(report.RowCount, "row")}"
        : check.Subjects > 1 ? $"{joint}{Wording.Number(check.Failures)} of {Wording.Count(check.Subjects, "group")}"
        : "";

    // file:line is the form that terminals and editors turn into a link.
    private static string Place(FailureExample example, ValidationReport report) => example switch
    {
        { Line: { } line } => report.Source.StartsWith("the ", StringComparison.Ordinal) ? $"line {line}: " : $"{example.File ?? report.Source}:{line}: ",
        { File: { } file, Row: { } row } when file != report.Source => $"{file}, row {row} of the whole: ",
        { Row: { } row } => $"row {row}: ",
        { Key: { } key } => string.Join(", ", key.Select(part => $"{part.Key}={Wording.Printable(part.Value ?? "null", 80)}")) + ": ",
        _ => "",
    };
}
