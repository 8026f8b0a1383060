using System.Reflection;
using static TypedFrames.Reports.Markup;

namespace TypedFrames.Reports;

/// <summary>A report as one page. Its policy forbids scripts and fetching, so that it is safe to open and to send on.</summary>
internal static class HtmlReport
{
    public const string Policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

    public static string StyleSheet => field ??= ReadResource(typeof(HtmlReport).Assembly, "report.css");

    public static string Write(Document document) => Of($"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="{Policy}">
        <link rel="icon" href="data:,">
        <title>{(document.Headline is { } headline ? $"{headline}: " : "")}{document.Title}</title>
        {Style(StyleSheet)}
        </head>
        <body>
        <main>
        <header class="title"><h1>{document.Title}</h1>{If(document.Subtitle is not null, $"<p>{document.Subtitle}</p>")}</header>
        {HtmlParts.Verdict(document)}{HtmlParts.Sections(document)}
        <footer>Made with TypedFrames</footer>
        </main>
        </body>
        </html>

        """).ToString();

    public static string ReadResource(Assembly assembly, string name)
    {
        using var text = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return text.ReadToEnd();
    }
}
