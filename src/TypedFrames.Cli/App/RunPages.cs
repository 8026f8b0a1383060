using System.Globalization;
using TypedFrames.Foundation;
using TypedFrames.Reports;
using TypedFrames.Workspace;
using static TypedFrames.Cli.Layout;
using static TypedFrames.Reports.Markup;

namespace TypedFrames.Cli;

/// <summary>Scanning, and looking at runs.</summary>
internal static class RunPages
{
    private const int MostRuns = 200;

    public static async ValueTask<Reply> ScanAsync(AppRequest request)
    {
        (string path, Baseline baseline) = (request.Folder.Resolve(request.Required("file")), request.Workspace.Find(request.Required("baseline")));
        var options = new FrameScanOptions { Read = request.ReadOptions, Redact = request["redact"] is not null, TemporaryFolder = request.Workspace.Folder };
        return Reply.Redirect(LinkTo("run", await Scanning.ScanAsync(baseline, path, options, request.Job)));
    }

    public static async ValueTask<Reply> HistoryAsync(AppRequest request)
    {
        if (request.Baseline is not { } baseline)
        {
            return NoBaseline(request, "History");
        }

        List<ScanRun> runs = await new RunStore(baseline).ListAsync(request.Job);
        Section history = RunReport.History(baseline.Name, runs);
        Markup actions = Of($"""{BaselineChoice(request, "history", baseline.Name)}<a class="button primary" href="{Link("", ("baseline", baseline.Name))}">Choose a file to scan</a>""");
        return Page(request, "History", $"The runs of {baseline.Name}", Of($"""
            {Title($"The runs of {baseline.Name}", history.Verdict, actions)}
            {(history.Trend is { } trend ? Of($"""<div class="card"><h3>Health score</h3>{Charts.Trend(trend)}</div>""") : None)}
            {If(runs.Count > 0, $"""<div class="card rows runs">{Enumerable.Reverse(runs).Take(MostRuns).Select(Row)}</div>""")}{If(runs.Count > MostRuns, $"""<p class="more">and {Wording.Number(runs.Count - MostRuns)} more</p>""")}
            {HtmlParts.Notes(history.Noting(request.Job.Notices).Notes)}
            """));
    }

    public static async ValueTask<Reply> RunAsync(AppRequest request)
    {
        ScanRun run = await FindAsync(request);
        (Document report, RunSettings options) = (await RunReport.LoadAsync(run, request.Job), run.Record.Options);
        Markup again = Hidden(
            ("file", run.Record.Input.Path), ("baseline", run.Record.Baseline), ("sheet", options.Read.Sheet), ("header", options.Read.HeaderLine?.ToString(CultureInfo.InvariantCulture)), ("redact", options.Redact ? "on" : null));
        Markup actions = Of($"""
            <a class="button" href="{Link("rules", ("baseline", run.Record.Baseline))}">Edit the rules</a>
            {If(run.Record.Candidate is null, $"""<form method="post" action="./scan" data-busy="Scanning…">{again}<button>Scan again</button></form>""")}
            <a class="button primary" href="{LinkTo("report", run)}" target="_blank">Open the report</a>
            """);
        IEnumerable<Markup> downloads = RunFolder.ReportFiles.Zip(["Web page", "Excel", "Markdown", "JUnit"], (file, name) => Of($"""<a href="{LinkTo("report", run, file)}">{name}</a>"""));
        return Page(request, "History", report.Title, Of($"""
            {Title(report.Title, report.Subtitle, actions)}{HtmlParts.Verdict(report)}<p class="actions downloads">Download as {downloads}</p>{HtmlParts.Sections(report)}
            """));
    }

    /// <summary>It is made from the checkpoint and never read from the run's folder, so nothing that someone put there can run as the app.</summary>
    public static async ValueTask<Reply> ReportAsync(AppRequest request)
    {
        ScanRun run = await FindAsync(request);
        Document report = await RunReport.LoadAsync(run, request.Job);
        return Array.Find(RunFolder.ReportFiles, file => file == request["as"]) is { } download
            ? new Reply(ReportFile.WriterFor(download)(report), "application/octet-stream")
            {
                Headers = [("Content-Disposition", $"attachment; filename*=UTF-8''{Uri.EscapeDataString($"{Path.GetFileNameWithoutExtension(report.Title)}-{download}")}")],
            }
            : Reply.Text(HtmlReport.Write(report), type: "text/html") with { Headers = [("Content-Security-Policy", $"{HtmlReport.Policy}; frame-ancestors 'none'")] };
    }

    private static ValueTask<ScanRun> FindAsync(AppRequest request) => request.Workspace.FindRun(request.Required("id"), request["baseline"]).ReadAsync(request.Job);

    private static string LinkTo(string page, ScanRun run, string? download = null) => Link(page, ("baseline", run.Files.Baseline.Name), ("id", run.Id), ("as", download));

    private static Markup Row(ScanRun run)
    {
        Entry status = RunReport.Status(run);
        string summary = run.Record.Result is { } result ? string.Join(' ', result.Verdict) : run.Record.Error?.Message ?? "";
        return Of($"""
            <a class="row" href="{LinkTo("run", run)}"><span><strong>{run.Record.Input.Path}</strong> {HtmlParts.Badge(status.Tone!.Value, status.Text)}<small>{summary}</small></span>
            <span class="when">{If(run.Score is not null, $"<strong>{Phrases.Score(run.Score!.Value)}</strong>")}<small>{RunReport.Time(run.Record.StartedAt)}</small></span></a>
            """);
    }
}
