using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Workspace;

namespace TypedFrames.Cli;

internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("report", "Open a run's report in the browser, and print its path. With --report, write it in any format instead.");
        var place = new WorkspaceFlags(command, "Look only among this baseline's runs.");
        Argument<string?> id = place.RunArgument("The latest unless given.");
        var last = new Option<bool>("--last") { Description = "The latest run that has ended." };
        Option<bool> noOpen = Browser.NoOpenFlag();
        command.Arguments.Add(id);
        Array.ForEach<Option>([last, noOpen], command.Options.Add);
        command.SetAction((parsed, cancellation) => Task.Run(() => Job.Run(null, async job =>
        {
            ScanRun run = parsed.GetValue(last) && parsed.GetValue(id) is not null
                ? throw new FrameException(ErrorCodes.Usage, "A run's id cannot go with --last.", "Give one or the other.")
                : await place.RunAsync(parsed, parsed.GetValue(id), run => run.Outcome is not (ScanOutcome.Running or ScanOutcome.Interrupted), job);
            string page = run.Files.PathOf(RunFolder.PageFile);
            if (terminal.Reports is { } reports)
            {
                reports.Save(await RunReport.LoadAsync(run, job));
            }
            else if (!File.Exists(page) || run.Outcome is ScanOutcome.Running or ScanOutcome.Interrupted)
            {
                throw RunReport.Missing(run);
            }

            terminal.Print("report", [terminal.Reports is null ? Folders.Shown(page) : $"Wrote the report of run {run.Id}."], job.Notices, json =>
            {
                json.WriteString("run", run.Id);
                json.WriteString("path", Folders.Shown(page));
            });
            Browser.Open(page, terminal, isDeclined: parsed.GetValue(noOpen) || terminal.Reports is not null);
            return ExitCodes.Passed;
        }, cancellation)));
        return command;
    }
}
