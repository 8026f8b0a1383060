using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Workspace;

namespace TypedFrames.Cli;

/// <summary>The two commands that take up a recorded run.</summary>
internal static class RerunCommands
{
    private delegate ValueTask<int> Rerun(ScanRun run, string? movedTo, FrameScanOptions options, Job job);

    public static Command CreateReplay(Terminal terminal) => Create(
        new Command("replay", "Run a recorded run again, and fail if the result is not the same. Nothing is written."),
        "The latest that has a result unless given.",
        run => run.Record.Result is not null,
        terminal,
        async (run, movedTo, options, job) =>
        {
            ReplayReport report = await ReplayReport.MakeAsync(run, movedTo, options, job);
            terminal.Print("replay", report.Lines(), [], report.WriteFields, () => [report.Section]);
            return report.IsSame ? ExitCodes.Passed : ExitCodes.DataFailed;
        });

    public static Command CreateResume(Terminal terminal) => Create(
        new Command("resume", "Finish a run that was cancelled or killed, or make a finished run's lost files again."),
        "The latest that was interrupted, or else the latest, unless given.",
        run => run.Outcome == ScanOutcome.Interrupted,
        terminal,
        async (was, movedTo, options, job) =>
        {
            ScanRun run = await Scanning.ResumeAsync(was.Files, movedTo, options, job);
            return ScanCommand.Print(run, terminal, [run.Written.Length == 0 ? "The run was whole, so nothing was written." : $"Wrote {string.Join(", ", run.Written)}."]);
        });

    private static Command Create(Command command, string ifNone, Func<ScanRun, bool> isPreferred, Terminal terminal, Rerun rerun)
    {
        var place = new WorkspaceFlags(command, "Look only among this baseline's runs.");
        Argument<string?> id = place.RunArgument(ifNone);
        var input = new Option<string?>("--input") { Description = "Where the run's input is now, if it has moved. Its content must be the same.", HelpName = "file" };
        Option<int?> threads = Flags.Threads();
        command.Arguments.Add(id);
        Array.ForEach<Option>([input, threads], command.Options.Add);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            var options = new FrameScanOptions { MaxThreads = parsed.GetValue(threads), Progress = terminal.Progress };
            return Job.Run(options, async job => await rerun(await place.RunAsync(parsed, parsed.GetValue(id), isPreferred, job), parsed.GetValue(input), options, job), cancellation);
        }));
        return command;
    }
}
