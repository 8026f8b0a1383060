using TypedFrames.Data;
using TypedFrames.Excel;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Profiling;
using TypedFrames.Reports;
using TypedFrames.Workspace;
using static TypedFrames.Cli.Layout;
using static TypedFrames.Reports.Markup;

namespace TypedFrames.Cli;

/// <summary>The folder's files, and what one of them holds.</summary>
internal static class WorkspacePage
{
    private const int RowsShown = 6, MostColumnsShown = 60;

    public static async ValueTask<Reply> ShowAsync(AppRequest request, FrameException? failure = null) => Page(request, "Workspace", request["file"] ?? "Workspace", Of($"""
        <div class="split{If(request["file"] is not null, $" chosen")}">{Files(request)}<div>{(request["file"] is { } file ? await FileAsync(request, file, failure) : Welcome(request))}</div></div>
        """));

    public static async ValueTask<Reply> InitAsync(AppRequest request)
    {
        string path = request.Folder.Resolve(request.Required("file"));
        try
        {
            var options = new FrameBaselineOptions { Name = request.Required("name").Trim(), Read = request.ReadOptions, Write = request["refresh"] is null ? BaselineWrite.Create : BaselineWrite.KeepContract };
            LearnedBaseline learned = await BaselineLearning.LearnAsync(request.Workspace, [path], options, request.Job);
            string done = $"The baseline was learned from {Wording.Count(learned.Profile.RowCount, "row")} of {request["file"]}. Look its rules over, and then scan a new file.";
            return Reply.Redirect(Link("rules", ("baseline", learned.Baseline.Name), ("done", done)));
        }
        catch (FrameException failure)
        {
            return await ShowAsync(request, failure.Code == WorkspaceCodes.BaselineExists ? new FrameException(failure.Code, failure.Problem, "Give another name, or tick the box to bring that one up to date.") : failure);
        }
    }

    private static Markup Files(AppRequest request)
    {
        static string Size(long bytes) => bytes < 1 << 20 ? $"{(bytes + 1023) >> 10} KB" : $"{Phrases.Score(bytes / (double)(1 << 20))} MB";
        (string Path, long Bytes)[] files = request.Folder.List();
        IEnumerable<Markup> links = files.Take(AppFolder.MostListed).Select(file => Of($"""
            <li><a href="{Link("", ("file", file.Path), ("baseline", request["baseline"]))}"{If(file.Path == request["file"], $" aria-current=\"true\"")}><span>{file.Path}</span><small>{Size(file.Bytes)}</small></a></li>
            """));
        return Of($"""
            <aside><label class="drop"><input type="file" id="upload"><strong>Drop a file here</strong><span id="upload-state" role="status">or click to choose one</span></label>
            {If(files.Length > 0, $"""<h2>In this folder</h2><ul class="files">{links}</ul>""")}{If(files.Length > AppFolder.MostListed, $"""<p class="more">and {Wording.Number(files.Length - AppFolder.MostListed)} more</p>""")}</aside>
            """);
    }

    private static Markup Welcome(AppRequest request) => Of($"""
        {Title("Is this file all right?", "Choose a file, or drop one on the page. Nothing leaves this computer.")}
        <ol class="steps">
        <li class="card"><h3>Make a baseline</h3><p>Start with a file that you know to be good. Its columns, their rules and their usual values are learned.</p></li>
        <li class="card"><h3>Look over the rules</h3><p>They are in plain words. Tighten them, loosen them, or add what only you know.</p></li>
        <li class="card"><h3>Scan each new file</h3><p>You get a verdict, the lines that are wrong, what has changed, and a report to send on.</p></li>
        </ol>
        {If(request.Workspace.Baselines.Count > 0, $"""<section class="part"><h2>Baselines</h2><div class="card rows">{request.Workspace.Baselines.Select(name => Of($"""
            <div class="row"><strong>{name}</strong><span class="actions"><a href="{Link("rules", ("baseline", name))}">Its rules</a><a href="{Link("history", ("baseline", name))}">Its history</a></span></div>
            """))}</div></section>""")}
        """);

    private static async ValueTask<Markup> FileAsync(AppRequest request, string file, FrameException? failure)
    {
        string path = request.Folder.Resolve(file);
        (string[] sheets, ProfileReport? profile, Markup head, Markup rest) = ([], null, None, None);
        try
        {
            sheets = Sheets(path, request.Job);

            // A few rows that cannot be read should not keep anyone from looking at the rest.
            FrameReadOptions options = request.ReadOptions with { Mode = FrameReadMode.Permissive };
            profile = await Profiler.ProfileAsync(await ProfileFile.RequireTableAsync(FrameSource.From(path, options), "show", request.Job), null, request.Job.Quiet());
            Section section = ProfileSection.Of(profile);
            head = HtmlParts.Table(await HeadAsync(FrameSource.From(path, options).AsWritten(), request.Job.Quiet()));
            rest = Of($"{Actions(request, file)}{HtmlParts.Section(section)}{HtmlParts.Notes(section.Notes)}");
        }
        catch (FrameException unreadable)
        {
            failure ??= unreadable;
        }

        string? size = profile is null ? null : $"{Wording.Count(profile.RowCount, "row")} and {Wording.Count(profile.Columns.Count, "column")}";
        return Of($"""{Title(Path.GetFileName(file), size)}{Alert(failure)}<div class="card preview">{Reading(request, file, sheets, profile)}{head}</div>{rest}""");
    }

    private static Markup Reading(AppRequest request, string file, string[] sheets, ProfileReport? profile) => Of($"""
        <form class="fields" action="./">{Hidden(("file", file), ("baseline", request["baseline"]))}<h3>The first rows</h3>
        {If(sheets.Length > 1, $"""<label>Sheet <select name="sheet" data-submit>{Options(sheets.Select(sheet => (sheet, sheet)).Prepend(("", $"Auto: {sheets[0]}")), request["sheet"] ?? "")}</select></label>""")}
        {If(profile is not { Facts.Dialect.HeaderLine: null }, $"""
            <label>Header row <input type="number" name="header" min="0" value="{request["header"]}" placeholder="{(profile?.Facts.Dialect.HeaderLine is { } line ? $"Auto: {line}" : "Auto")}" title="0 if there is none" data-submit></label>
            """)}</form>
        """);

    private static Markup Actions(AppRequest request, string file)
    {
        Markup which = Hidden(("file", file), ("sheet", request["sheet"]), ("header", request["header"]));
        IReadOnlyList<string> baselines = request.Workspace.Baselines;
        string suggested = new([.. Path.GetFileName(file).TakeWhile(char.IsLetter).Take(64)]);
        return Of($"""
            <div class="pair">
            {If(baselines.Count > 0, $"""
                <form class="card" method="post" action="./scan" data-busy="Scanning…">{which}<h3>Check this file</h3><p>See what is wrong, and what has changed.</p>
                <div class="fields"><select name="baseline" aria-label="Baseline">{Options(baselines.Select(name => (name, name)), request["baseline"])}</select><button class="primary">Scan</button></div></form>
                """)}
            <form class="card" method="post" action="./init" data-busy="Learning…">{which}<h3>Learn from this file</h3><p>If it is good, later files can be checked against it.</p>
            <div class="fields"><input name="name" aria-label="Name of the baseline" placeholder="A name" required value="{request["name"] ?? (baselines.Contains(suggested) ? "" : suggested)}"><button{If(baselines.Count == 0, $" class=\"primary\"")}>Make a baseline</button></div>
            {If(baselines.Count > 0, $"""<label class="tick"><input type="checkbox" name="refresh"> If it exists, update it and keep its rules</label>""")}</form>
            </div>
            """);
    }

    private static string[] Sheets(string path, Job job)
    {
        if (!Formats.HasExtension(path, ".xlsx", ".xlsm", ".xlsb", ".xls") || Formats.IsCompressed(path))
        {
            return [];
        }

        ExcelSupport.Enable();
        using FileStream file = FileErrors.OpenRead(path, isAsync: false);
        try
        {
            using var workbook = new Workbook(new WatchedInput(file, path, job.Cancellation), path, FrameReadOptions.Default);
            return [.. workbook.VisibleSheets];
        }
        catch (FrameException error) when (error.Code == ErrorCodes.BrokenWorkbook)
        {
            // It may be text under a workbook's name, which reading it will tell.
            return [];
        }
    }

    private static ValueTask<Grid> HeadAsync(FrameSource source, Job job) => TableSource.UseAsync(source, null, job, async (_, fields, batches) =>
    {
        Batch? first = await batches.FirstOrDefaultAsync(batch => batch.RowCount > 0);
        return new Grid("The first rows", [.. fields.Take(MostColumnsShown).Select(field => field.Name)], [.. Enumerable.Range(0, Math.Min(first?.RowCount ?? 0, RowsShown))
            .Select(row => (Entry[])[.. first!.Columns.Take(MostColumnsShown).Select(column => (Entry)Wording.Printable(column.TextAt(row) ?? "", 40))])]);
    });
}
