using TypedFrames.Foundation;
using TypedFrames.Validation;

namespace TypedFrames.Reports;

internal static class ValidationSection
{
    private const int LongestMessage = 240, ExamplesPerTest = 10;

    /// <param name="report">Already redacted, if it is to be.</param>
    /// <param name="redacts">Whether it is.</param>
    /// <param name="failOn">The least severity that fails.</param>
    public static Section Of(ValidationReport report, bool redacts, CheckSeverity failOn = CheckSeverity.Error)
    {
        Tone ToneOf(CheckResult check) => check.Passed ? Tone.Passed : check.Severity == CheckSeverity.Error || failOn == CheckSeverity.Warning ? Tone.Failed : Tone.Warning;
        Judgement[] judgements = [.. report.Checks.Select(check => new Judgement(check.Column, check.Name, ToneOf(check), RuleWording.Of(check.Check, redacts), Found(check, report), check.Failures)
        {
            Examples = [.. check.Examples.Take(ExamplesPerTest).Select(example => $"{Place(example, report)}{Wording.Printable(example.Message, LongestMessage)}")],
        })];
        (int failed, int warned) = (judgements.Count(check => check.Tone == Tone.Failed), judgements.Count(check => check.Tone == Tone.Warning));
        string checks = Wording.Count(judgements.Length, "check"), warnings = warned == 0 ? "" : $"{Wording.Number(warned)} gave a warning";
        string verdict = failed > 0 ? $"{Wording.Number(failed)} of {checks} failed{(warned > 0 ? $", and {warnings}" : "")}." : warned > 0 ? $"Of {checks}, none failed and {warnings}." : $"All {checks} passed.";
        return new Section("Checks", report.IsReduced ? $"{verdict} Some checks or rows were left out." : verdict, judgements.Select(check => check.Tone).Append(Tone.Passed).Worst())
        {
            Figures = [new("Rows", Wording.Number(report.RowCount)), new("Checks passed", $"{Wording.Number(judgements.Length - failed - warned)} of {Wording.Number(judgements.Length)}")],
            Findings = [.. report.Checks.Zip(judgements).Where(pair => pair.First.Failures > 0)
                .OrderByDescending(pair => pair.Second.Tone).ThenByDescending(pair => pair.First.Name == PlannedCheck.Present).ThenByDescending(pair => Extent(pair.First, report))
                .Select(pair => Describe(pair.First, pair.Second, report, redacts))],
            Judgements = judgements,
        }.Noting(report.Notices);
    }

    // What is said of the table as a whole is mostly a symptom of the rows that fail, so those come first.
    private static double? Extent(CheckResult check, ValidationReport report) => check.Check.IsOnRows ? (double)check.Failures / Math.Max(report.RowCount, 1) : null;

    private static string Found(CheckResult check, ValidationReport report)
    {
        string[] parts = check.Failures == 0 ? [] :
        [
            Extent(check, report) is { } share ? $"{Wording.Number(check.Failures)} of {Wording.Count(report.RowCount, "row")} ({Phrases.Share(share)}) {(check.Failures == 1 ? "fails" : "fail")}"
            : check.Subjects > 1 ? $"{Wording.Number(check.Failures)} of {Wording.Count(check.Subjects, "group")} {(check.Failures == 1 ? "fails" : "fail")}"
            : check is { Failures: 1, Examples: [var only] } ? Wording.Printable(only.Message, LongestMessage).TrimEnd('.')
            : Wording.Count(check.Failures, "failure"),
            RuleWording.Tolerance(check.Tolerance),
            check.FailingGroup ?? "",
        ];
        return string.Join("; ", parts.Where(part => part.Length > 0));
    }

    private static Card Describe(CheckResult check, Judgement judgement, ValidationReport report, bool redacts) =>
        new(check.Column, check.Column is null ? $"The table {judgement.Rule}" : judgement.Rule, judgement.Tone, check.Passed ? "Tolerated" : judgement.Tone.Word())
        {
            Text = check.Check.IsOnRows ? judgement.Found + "." : Phrases.Sentence(judgement.Found),
            Share = Extent(check, report),
            Examples = check.Examples.Count == 0 || (!check.Check.IsOnRows && check is { Failures: 1, Subjects: 1 }) ? null : Examples(check, report, redacts),
        };

    private static Grid? Examples(CheckResult check, ValidationReport report, bool redacts)
    {
        FailureExample[] examples = [.. check.Examples.Take(Grid.MostRows)];
        (bool IsShown, string Header, Func<FailureExample, Entry> Entry)[] columns = Array.FindAll<(bool IsShown, string, Func<FailureExample, Entry>)>(
        [
            (Array.Exists(examples, example => example.File is { } file && file != report.Source), "File", example => Entry.Name(example.File)),
            (examples[0].Line is not null, "Line", example => Entry.Place(example.Line)),
            (examples[0] is { Line: null, Row: not null }, Grid.RowHeader, example => Entry.Place(example.Row)),
            (examples[0].Key is not null, "Key", example => Entry.Value(Key(example))),
            (!redacts && check.Check.IsOnRows, "Value", example => Entry.Value(example.Value)),
            (!redacts, "What is wrong", example => Wording.Printable(example.Message, LongestMessage)),
        ], column => column.IsShown);
        return columns.Length == 0 ? null : new Grid("Examples", Array.ConvertAll(columns, column => column.Header), Array.ConvertAll(examples, example => Array.ConvertAll(columns, column => column.Entry(example))))
        {
            Omitted = check.Failures - examples.Length,
        };
    }

    private static string? Key(FailureExample example) => example.Key is null ? null : string.Join(", ", example.Key.Select(part => $"{part.Key}={part.Value ?? "null"}"));

    private static string Place(FailureExample example, ValidationReport report) => example switch
    {
        { Line: { } line } => $"{example.File ?? report.Source}:{line}: ",
        { Row: { } row } => $"row {row}: ",
        { Key: not null } => $"{Key(example)}: ",
        _ => "",
    };
}
