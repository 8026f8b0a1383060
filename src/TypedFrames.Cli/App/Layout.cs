using TypedFrames.Reports;
using static TypedFrames.Reports.Markup;

namespace TypedFrames.Cli;

/// <summary>What the app's pages share. Every address is relative, so each carries the token without naming it.</summary>
internal static class Layout
{
    private static readonly (string Name, string Page)[] Tabs = [("Workspace", ""), ("Rules", "rules"), ("History", "history")];

    public static string Link(string page, params (string Name, string? Value)[] values) =>
        $"./{page}?{string.Join('&', values.Where(value => value.Value is not null).Select(value => $"{value.Name}={Uri.EscapeDataString(value.Value!)}"))}".TrimEnd('?');

    public static Reply Page(AppRequest request, string tab, string title, Markup body) => Reply.Page(Frame(request.Folder, request["baseline"], tab, title, body));

    public static Markup Failure(AppFolder folder, FrameException failure) =>
        Frame(folder, null, "", "That did not work", Of($"""{Title("That did not work")}{Alert(failure)}<p class="actions"><a class="button" href="./">Back to the workspace</a></p>"""));

    public static Markup Title(string title, string? subtitle = null, Markup actions = default) =>
        Of($"""<header class="title"><div><h1>{title}</h1>{If(subtitle is not null, $"<p>{subtitle}</p>")}</div><div class="actions">{actions}</div></header>""");

    public static Markup Alert(FrameException? failure) => If(failure is not null, $"""<p class="alert failed" role="alert"><strong>{failure!.Problem}</strong> {failure.Hint}</p>""");

    public static Markup Done(string? message) => If(message is not null, $"""<p class="alert passed" role="status">{message}</p>""");

    public static Markup Hidden(params (string Name, string? Value)[] values) =>
        Of($"{values.Where(value => value.Value is not null).Select(value => Of($"""<input type="hidden" name="{value.Name}" value="{value.Value:exact}">"""))}");

    public static Markup Options(IEnumerable<(string Value, string Label)> options, string? chosen) =>
        Of($"{options.Select(option => Of($"""<option value="{option.Value:exact}"{If(option.Value == chosen, $" selected")}>{option.Label}</option>"""))}");

    public static Markup BaselineChoice(AppRequest request, string page, string chosen) => If(request.Workspace.Baselines.Count > 1, $"""
        <form action="./{page}"><select name="baseline" aria-label="Baseline" data-submit>{Options(request.Workspace.Baselines.Select(name => (name, name)), chosen)}</select></form>
        """);

    public static Reply NoBaseline(AppRequest request, string tab) => Page(request, tab, tab, Of($"""
        {Title(tab)}<div class="card empty"><h2>There is no baseline yet</h2><p>Choose a file that you know to be good, and make a baseline from it.</p><a class="button primary" href="./">Choose a file</a></div>
        """));

    private static Markup Frame(AppFolder folder, string? baseline, string tab, string title, Markup body) => Of($"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <link rel="stylesheet" href="./app.css">
        <script src="./app.js"></script>
        <title>{title} · TypedFrames</title>
        </head>
        <body>
        <header class="top"><div><span class="brand">TypedFrames</span>
        <nav>{Tabs.Select(each => Of($"""<a href="{Link(each.Page, ("baseline", baseline))}"{If(each.Name == tab, $" aria-current=\"page\"")}>{each.Name}</a>"""))}</nav>
        <span class="place" title="{folder.Workspace.Folder}">{Path.GetFileName(folder.Workspace.Folder)}</span></div></header>
        <main>{body}</main>
        </body>
        </html>
        """);
}
