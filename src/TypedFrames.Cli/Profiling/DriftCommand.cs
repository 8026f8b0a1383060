using System.CommandLine;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

internal static class DriftCommand
{
    private enum Level
    {
        Low = DriftSeverity.Low,
        Medium,
        High,
        Critical,
    }

    public static Command Create(Terminal terminal)
    {
        var reference = new Argument<string>("reference") { Description = "The table as it was, or its saved profile." };
        var command = new Command("drift", "Compare a table with an earlier one, and fail if a change is both significant and large.") { reference };
        var database = new DatabaseFlags(command);
        var flags = new SourceFlags(command, "current", needsContract: false, terminal, database);
        Option<string[]> columns = Flags.Names("--columns", "Compare only these, even if they are identifiers, free text or dates.");
        Option<string[]> ignore = Flags.Names("--ignore", "Leave these columns out.");
        Option<long?> budget = Flags.Bytes("--memory-budget", "What either table may take before its profile stands in for it, such as 500MB.");
        Option<Level?> failOn = Flags.Choice<Level>("--fail-on", "The least severity of drift that fails; low unless set.");
        Option<double?> significance = Flags.Fraction("--significance", "The chance of a false finding in the whole table; 0.05 unless set.");
        Option<double?> ks = Flags.Fraction("--min-ks", "The Kolmogorov-Smirnov statistic that is large; 0.1 unless set.");
        Option<double?> psi = Flags.Fraction("--min-psi", "The population stability index that is large; 0.1 unless set.");
        Option<double?> missing = Flags.Fraction("--min-missing-change", "How far the share of missing values must move; 0.05 unless set.");
        Option<double?> wild = Flags.Fraction("--min-wild-share", "The share of values that must be far outside the old range; 0.01 unless set.");
        Array.ForEach<Option>([columns, ignore, failOn, significance, ks, psi, missing, wild, budget], command.Options.Add);
        command.SetAction(async (parsed, cancellation) =>
        {
            using DatabaseInput? table = database.Open(parsed);
            flags.RequireApart(parsed, [], [parsed.GetRequiredValue(reference)]);
            FrameDriftOptions usual = FrameDriftOptions.Default, options = new()
            {
                Columns = parsed.GetValue(columns) is [_, ..] named ? named : null,
                Ignore = parsed.GetValue(ignore) ?? [],
                MemoryBudget = parsed.GetValue(budget),
                Contract = flags.Contract(parsed),
                Significance = parsed.GetValue(significance) ?? usual.Significance,
                MinKs = parsed.GetValue(ks) ?? usual.MinKs,
                MinPsi = parsed.GetValue(psi) ?? usual.MinPsi,
                MinMissingChange = parsed.GetValue(missing) ?? usual.MinMissingChange,
                MinWildShare = parsed.GetValue(wild) ?? usual.MinWildShare,
                MaxThreads = flags.Threads(parsed),
                Progress = terminal.Progress,
            };
            DriftReport report = await (table?.Source ?? flags.Source(parsed)).DriftFromAsync(flags.Related(parsed, parsed.GetRequiredValue(reference)), options, cancellation);
            flags.SaveBadRows(parsed);
            (report, var least) = (terminal.Redacts ? report.Redacted() : report, (DriftSeverity)(parsed.GetValue(failOn) ?? Level.Low));
            terminal.Print("drift", report.Lines(), report.Notices, report.WriteFields, () => [DriftSection.Of(report, least)]);
            return report.Severity >= least ? ExitCodes.DataFailed : ExitCodes.Passed;
        });
        return command;
    }
}
