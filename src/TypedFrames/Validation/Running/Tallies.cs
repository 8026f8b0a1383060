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
            (tallies[check].Examples ??= []).Add(new FailureExample(null, null, () => (value, message)));
        }
    }

    /// <summary>Counts a settled batch, or only as far as its first row that fails for good.</summary>
    public void Count(Inspection inspection, bool stopsAtFailure)
    {
        int length = !stopsAtFailure ? inspection.Raw.RowCount
            : runners.Select((runner, at) => IsStrict(runner.Check) ? inspection.FailedRows[at]?.Next(0) + 1 : null).Min() ?? inspection.Raw.RowCount;
        ExampleTaker? taker = null;
        for (int at = 0; at < runners.Length; at++)
        {
            if (inspection.FailedRows[at]?.Slice(0, length) is not Bitmap failed)
            {
                continue;
            }

            ref Tally tally = ref tallies[at];
            tally.Failures += failed.Count();
            tally.Examples ??= [];
            for (int row = -1; tally.Examples.Count < maxExamples && (row = failed.Next(row + 1)) >= 0;)
            {
                tally.Examples.Add((taker ??= new ExampleTaker(binding, inspection)).Take(runners[at].Check, inspection.Findings[at], row));
            }
        }

        Rows += length;
    }

    /// <summary>Asks the checks that needed every row for their verdicts.</summary>
    public void Finish()
    {
        for (int at = 0; at < runners.Length; at++)
        {
            tallies[at].Verdict = runners[at].Finish();
            foreach ((string? value, string message) in runners[at].Check.IsOnRows ? [] : tallies[at].Verdict?.Problems ?? [])
            {
                Fail(at, value, message);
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
                results.Add(new CheckResult(check, tally.Failures, Rows, tally.Examples?.ToArray() ?? [], tally.Verdict));
            }
        }

        return [.. results];
    }

    private static bool IsStrict(PlannedCheck check) => check is { Severity: CheckSeverity.Error, Tolerance: 0 };

    private record struct Tally(long Failures, List<FailureExample>? Examples, Verdict? Verdict);
}
