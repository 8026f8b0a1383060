using System.CommandLine;
using System.Text.Json;
using TypedFrames.Foundation;
using TypedFrames.Reports;
using TypedFrames.Workspace;

namespace TypedFrames.Cli;

internal static class HistoryCommand
{
    private const int UsualRuns = 20;
    private const string Levels = "▁▂▃▄▅▆▇█";

    public static Command Create(Terminal terminal)
    {
        var command = new Command("history", "List a baseline's runs, newest first, with the trend of their health.");
        var place = new WorkspaceFlags(command);
        Option<int?> last = Flags.Count("--last", $"How many runs to list; {UsualRuns} unless set.", 1, int.MaxValue);
        command.Options.Add(last);
        command.SetAction((parsed, cancellation) => Task.Run(() => Job.Run(null, async job =>
        {
            Baseline baseline = place.Baseline(parsed);
            List<ScanRun> all = await new RunStore(baseline).ListAsync(job);
            ScanRun[] runs = [.. all.TakeLast(parsed.GetValue(last) ?? UsualRuns)];
            Print(terminal, "history", baseline.Name, runs, all.Count > runs.Length ? [$"Those are the latest of {Wording.Count(all.Count, "run")}; --last lists more."] : [], job.Notices, json => json.WriteNumber("total", all.Count));
            return ExitCodes.Passed;
        }, cancellation)));
        return command;
    }

    /// <summary>Prints runs, which are given oldest first.</summary>
    public static void Print(Terminal terminal, string kind, string baseline, IReadOnlyList<ScanRun> runs, string[] remarks, IReadOnlyList<FrameNotice> notices, Action<Utf8JsonWriter> writeMore, string[]? lead = null)
    {
        Section history = RunReport.History(baseline, runs);
        terminal.Reports?.Title = $"The runs of {baseline}";
        string trend = history.Trend is { } plot && terminal.IsWatched ? "  " + string.Concat(plot.Values.Select(score => Levels[(int)Math.Clamp(score / 100 * Levels.Length, 0, Levels.Length - 1)])) : "";
        terminal.Print(kind, [.. lead ?? [], history.Verdict + trend, .. remarks], notices, json =>
        {
            json.WriteString("baseline", baseline);
            writeMore(json);
            json.WriteObjects("runs", runs.Reverse(), run => run.WriteFields(json));
        }, () => [history.Noting(notices)], history.Tables[0]);
    }
}
