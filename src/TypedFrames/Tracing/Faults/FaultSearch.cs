using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Validation;

namespace TypedFrames.Tracing;

/// <summary>Gathers every feature's faults: from its values, its rows, the contract and the plugins.</summary>
internal static class FaultSearch
{
    public static async ValueTask<ColumnFaults[]> RunAsync(TraceCase trace, BinnedTable table, double[] importance, Job job)
    {
        (Feature[] features, var weighing) = (trace.Features, new Weighing(trace, importance));
        ColumnFaults[] faults = Array.ConvertAll(features, _ => new ColumnFaults(trace.RowCount));
        void Add(int at, Oddity oddity) => faults[at].Add(oddity.Rows, oddity.Rows.Length == 0 ? 0 : weighing.Certainty(features[at], oddity), oddity.Reason);
        string[] nullable = [.. trace.Options.Contract?.Scope.Fields.Where(field => field.IsNullable).Select(field => field.Name) ?? []];
        Workers.For(features.Length, at =>
        {
            job.Cancellation.ThrowIfCancellationRequested();
            foreach (Oddity oddity in Oddities.Of(features[at], NameMatching.Find(features[at].Name, nullable) >= 0, weighing))
            {
                Add(at, oddity);
            }
        });
        foreach ((int at, Oddity oddity) in Contradictions.Find(trace, table, importance, faults, job.Cancellation))
        {
            Add(at, oddity);
        }

        if (trace.Options.Contract is { } contract)
        {
            // A pipeline's contract is for repaired rows, and would take the nulls that it fills every day for faults.
            AddFailures(trace, await Verbs.ValidateAsync(contract, trace.Fed, new FrameValidationOptions { MaxExamples = int.MaxValue }, job.Quiet()).ConfigureAwait(false), faults, job);
        }

        Array.ForEach(FramePlugins.Chosen<TracePlugin>(trace.Options.Plugins), plugin => AddFindings(trace, plugin, faults));
        return faults;
    }

    private static void AddFailures(TraceCase trace, ValidationReport report, ColumnFaults[] faults, Job job)
    {
        foreach (CheckResult check in report.Checks.Where(check => check.Failures > 0))
        {
            int[] rows = [.. check.Examples.Select(example => example.Row).OfType<long>().Select(row => (int)row)];
            int[] columns = [.. check.Check.Needs.Select(at => trace.PlaceOf(trace.Options.Contract!.Scope.Fields[at].Name)).Where(at => at >= 0)];
            if (rows.Length == 0 && !check.Passed)
            {
                job.Notice(NoticeCodes.NotChecked, $"The contract's check {Wording.Quote(check.Check.Title)} fails, but in no row, so the ranking does not count it.");
            }

            // A rule on several columns does not say which is wrong.
            double certainty = (check is { Severity: CheckSeverity.Error, Passed: false } ? 1 : 0.5) * (columns.Length > 1 ? 0.75 : 1);
            Array.ForEach(columns, at => faults[at].Add(rows, certainty, $"against the contract's {check.Name}"));
        }
    }

    private static void AddFindings(TraceCase trace, TracePlugin plugin, ColumnFaults[] faults)
    {
        foreach (IGrouping<string, CellFault> column in plugin.Call(() => plugin.Inspect(trace.Batch, trace.Reference).ToLookup(fault => fault.Column)))
        {
            if (NameMatching.Find(column.Key, trace.Batch.ColumnNames) < 0 || column.Any(fault => fault.Row < 0 || fault.Row >= trace.RowCount))
            {
                throw plugin.Misbehaved($"named a cell of {Wording.Quote(column.Key)} that the table lacks", "Have it name only the table's columns, and count rows from 0.");
            }

            int at = trace.PlaceOf(column.Key);
            foreach (CellFault fault in column.Where(_ => at >= 0))
            {
                faults[at].Add([(int)fault.Row], fault.Certainty, $"{fault.Reason} ({plugin.Name})");
            }
        }
    }
}
