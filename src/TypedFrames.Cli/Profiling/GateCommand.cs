using System.CommandLine;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

internal static class GateCommand
{
    public static Command Create(Terminal terminal)
    {
        var reference = new Argument<string>("reference") { Description = "The table as it was, or its saved profile." };
        var command = new Command("gate", "Fail if a table's rows, nulls, duplicates or means have moved too far from those of an earlier one.") { reference };
        var flags = new SourceFlags(command, "current", needsContract: false, terminal);
        var usual = new FrameGateOptions();
        Option<double> rows = Flags.Limit("--max-row-change", "How far the number of rows may move, as a share of the reference's.", usual.MaxRowChange);
        Option<double> missing = Flags.Limit("--max-missing-rise", "How far a column's share of missing values may rise.", usual.MaxMissingRise);
        Option<double> duplicates = Flags.Limit("--max-duplicate-rise", "How far the share of duplicate rows may rise.", usual.MaxDuplicateRise);
        Option<double> mean = Flags.Limit("--max-mean-shift", "How far a mean may move, in the reference's deviations.", usual.MaxMeanShift);
        Option<string[]> ignore = Flags.Names("--ignore", "Leave these columns out.");
        Array.ForEach<Option>([rows, missing, duplicates, mean, ignore], command.Options.Add);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            double? Limit(Option<double> flag) => parsed.GetValue(flag) is var limit && double.IsFinite(limit) ? limit : null;
            var options = new FrameProfileOptions { Contract = flags.Contract(parsed), MaxThreads = flags.Threads(parsed), Progress = terminal.Progress };
            flags.RequireApart(parsed, [], [parsed.GetRequiredValue(reference)]);
            ProfileReport was = ProfileCommand.Of(flags.Related(parsed, parsed.GetRequiredValue(reference)), options, cancellation);
            GateReport report = ProfileCommand.Of(flags.Source(parsed), options, cancellation).Gate(was, new FrameGateOptions
            {
                MaxRowChange = Limit(rows),
                MaxMissingRise = Limit(missing),
                MaxDuplicateRise = Limit(duplicates),
                MaxMeanShift = Limit(mean),
                Ignore = parsed.GetValue(ignore) ?? [],
            });
            report = terminal.Redacts ? report.Redacted() : report;
            flags.SaveBadRows(parsed);
            terminal.Print("gates", report.Lines(), report.Notices, report.WriteFields, () => [HealthSection.Of(report)]);
            return report.Passed ? ExitCodes.Passed : ExitCodes.DataFailed;
        }));
        return command;
    }
}
