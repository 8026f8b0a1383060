using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>The failures of each check of a run so far, and their first examples.</summary>
internal sealed class Tallies(Runner[] runners, ColumnBinding binding, int maxExamples)
{
    private readonly Tally[] tallies = new Tally[runners.Length];

    public long Rows { get; private set; }

    /// <summary>Whether a check has failed that no later row can make pass.</summary>
    public bool HasFailedForGood => runners.Where((runner, at) => tallies[at].Failures > 0 && IsStrict(runner.Check)).Any();

    /// <summary>Counts a failure that is not in a row.</summary>
    public void Fail(int check, string? value, string message)
    {
        if (tallies[check].Failures++ < maxExamples)
        {
            tallies[check].Examples = new ExampleRun([(-1, -1)], null, _ => (value, message), tallies[check].Examples);
        }
    }

    /// <summary>Counts a settled batch, or only as far as its first row that fails for good.</summary>
    public void Count(Inspection inspection, bool stopsAtFailure)
    {
        int length = !stopsAtFailure ? inspection.Raw.RowCount
            : runners.Select((runner, at) => IsStrict(runner.Check) ? inspection.FailedRows[at]?.Next(0) + 1 : null).Min() ?? inspection.Raw.RowCount;
        ExampleTaker? taker = null;
        foreach (int at in inspection.Busy)
        {
            if (inspection.FailedRows[at]?.Slice(0, length) is not Bitmap failed)
            {
                continue;
            }

            ref Tally tally = ref tallies[at];
            int count = failed.Count(), wanted = Math.Min(count, maxExamples - (tally.Examples?.Count ?? 0));
            tally.Failures += count;
            if (wanted > 0)
            {
                tally.Examples = (taker ??= new ExampleTaker(binding, inspection)).Take(runners[at].Check, inspection.Findings[at], failed.SetRows(wanted), tally.Examples);
            }
        }

        Rows += length;
    }

    /// <summary>Asks the checks that needed every row for their verdicts.</summary>
    public void Finish()
    {
        for (int at = 0; at < runners.Length; at++)
        {
            if ((tallies[at].Verdict = runners[at].Finish()) is { } verdict && !runners[at].Check.IsOnRows)
            {
                verdict.Problems.ForEach(problem => Fail(at, problem.Value, problem.Message));
            }
        }
    }

    /// <summary>A check on the whole table is left out until it has its verdict.</summary>
    public CheckResult[] Results()
    {
        var results = new List<CheckResult>(runners.Length);
        for (int at = 0; at < runners.Length; at++)
        {
            (PlannedCheck check, Tally tally) = (runners[at].Check, tallies[at]);
            if (tally.Verdict is not null || check.IsOnRows || check.Rule?.Form.NeedsAllRows != true)
            {
                results.Add(tally.Failures == 0 && tally.Verdict is null ? check.Clean : new CheckResult(check, tally.Failures, Rows, tally.Examples, tally.Verdict));
            }
        }

        return [.. results];
    }

    private static bool IsStrict(PlannedCheck check) => check is { Severity: CheckSeverity.Error, Tolerance: 0 };

    private struct Tally
    {
        public long Failures;
        public ExampleRun? Examples;
        public Verdict? Verdict;
    }
}
