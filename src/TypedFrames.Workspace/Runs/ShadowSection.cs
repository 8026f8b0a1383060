using TypedFrames.Foundation;
using TypedFrames.Reports;

namespace TypedFrames.Workspace;

/// <summary>Holds what a candidate contract found against what the current one did. A regression is a check that fails only under the candidate.</summary>
internal static class ShadowSection
{
    public static Section Of(Judgement[] current, ValidationReport candidate, IReadOnlyList<ContractChange> changes, RunSettings options)
    {
        Section Describe(ValidationReport report) => ValidationSection.Of(report, options.Redact, options.FailOn);
        static int Failed(IEnumerable<Judgement> checks) => checks.Count(check => check.Tone == Tone.Failed);
        Judgement[] proposed = Describe(candidate).Judgements;
        (ILookup<(string?, string), Judgement> was, ILookup<(string?, string), Judgement> now) = (current.ToLookup(Key), proposed.ToLookup(Key));
        (string? Column, string Check)[] differing = [.. current.Concat(proposed).Select(Key).Distinct()
            .Where(key => Failed(was[key]) != Failed(now[key]) || was[key].Sum(check => check.Failures) != now[key].Sum(check => check.Failures))
            .OrderByDescending(key => Failed(now[key]) - Failed(was[key]))];
        HashSet<(string?, string)> regressed = [.. differing.Where(key => Failed(now[key]) > Failed(was[key]))];
        int relaxed = differing.Count(key => Failed(now[key]) < Failed(was[key]));
        Tone ofRegression = options.FailOnRegression ? Tone.Failed : Tone.Warning;
        bool Regresses(Judgement check) => check.Tone == Tone.Failed && regressed.Contains(Key(check));
        CheckResult[] regressions = [.. candidate.Checks.Where((_, at) => Regresses(proposed[at]))];
        string verdict = (regressed.Count == 0 ? "The candidate fails nothing that passes today." : $"The candidate fails {Wording.Count(regressed.Count, "check")} that the current contract does not.")
            + (relaxed == 0 ? "" : $" It lets {Wording.Count(relaxed, "check")} pass that {(relaxed == 1 ? "fails" : "fail")} today.");
        return new Section("The candidate", verdict, regressed.Count > 0 ? ofRegression : Tone.Passed)
        {
            Figures = [new("Rows", Wording.Number(candidate.RowCount)), new("Failing today", Wording.Number(Failed(current))), new("Failing under the candidate", Wording.Number(Failed(proposed)))],
            Findings = Array.ConvertAll(
                Describe(new ValidationReport(candidate.Contract, candidate.Source, candidate.RowCount, regressions, [], isReduced: false)).Findings, card => card with { Tone = ofRegression, Badge = "Regression" }),
            Tables =
            [
                new("Where the results differ", ["Column", "Check", "Today", "Candidate"], Array.ConvertAll(differing, key => (Entry[])[Entry.Name(key.Column), key.Check, Status(was[key]), Status(now[key])])),
                new("Changes to the contract", ["Column", "Change"], [.. changes.Select(change => (Entry[])[Entry.Name(change.Column), change.Description])]),
            ],
            Judgements = Array.ConvertAll(proposed, check => check with { Tone = Regresses(check) ? ofRegression : Tone.Passed }),
        }.Noting(candidate.Notices);
    }

    private static (string?, string) Key(Judgement check) => (check.Column, check.Check);

    private static Entry Status(IEnumerable<Judgement> checks) => checks.Select(check => check.Tone).Worst() is not Tone.Neutral and var tone
        ? Entry.Status(tone, checks.Sum(check => check.Failures) is > 0 and var failures ? $"{tone.Word()}: {Wording.Number(failures)}" : null)
        : Entry.Status(Tone.Neutral, "Not checked");
}
