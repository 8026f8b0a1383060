using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Workspace;

namespace TypedFrames.Cli;

internal static class DemoCommand
{
    private const string UsualFolder = "typedframes-demo";

    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string?>("folder") { Description = $"A new or empty folder; {UsualFolder} unless given.", Arity = ArgumentArity.ZeroOrOne };
        Option<bool> noOpen = Browser.NoOpenFlag();
        var command = new Command("demo", "Make six months of orders, learn a baseline from two, scan the rest, and open the last report.") { folder, noOpen };
        command.SetAction((parsed, cancellation) => Task.Run(() => Job.Run(null, async job =>
        {
            var workspace = new FrameWorkspace(parsed.GetValue(folder) is { Length: > 0 } given ? given
                : Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? UsualFolder : $"{UsualFolder}-{number}").First(name => !Path.Exists(name)));
            List<ScanRun> runs = await Demonstration.RunAsync(workspace, step => terminal.Say($"$ {step}"), job);
            (string place, string page) = (Folders.Shown(workspace.Folder), runs[^1].Files.PathOf(RunFolder.PageFile));
            terminal.Reports?.Save(await RunReport.LoadAsync(runs[^1], job));
            terminal.Say("");
            HistoryCommand.Print(terminal, "demo", Demonstration.BaselineName, runs, [], [], json => json.WriteString("folder", place), lead: [.. runs[^1].Lines(), ""]);
            terminal.Say($"The last report is {Folders.Shown(page)}");
            terminal.Say($"To look around, go to {place} and run 'typedframes ui', 'typedframes checks list' or 'typedframes replay'.");
            Browser.Open(page, terminal, parsed.GetValue(noOpen));
            return ExitCodes.Passed;
        }, cancellation)));
        return command;
    }
}
