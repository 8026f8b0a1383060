using System.Text;
using TypedFrames.Foundation;

namespace TypedFrames.Reports;

/// <summary>Picks a report's format by its file's extension.</summary>
internal static class ReportFile
{
    /// <exception cref="FrameException">The extension names no format.</exception>
    public static Func<Document, byte[]> WriterFor(string path) => Path.GetExtension(Arguments.Given(path)).ToUpperInvariant() switch
    {
        ".HTML" or ".HTM" => document => Encoding.UTF8.GetBytes(HtmlReport.Write(document)),
        ".MD" or ".MARKDOWN" => document => Encoding.UTF8.GetBytes(MarkdownReport.Write(document)),
        ".XML" => document => Encoding.UTF8.GetBytes(JUnitReport.Write(document)),
        ".XLSX" => WorkbookReport.Write,
        _ => throw new FrameException(
            ErrorCodes.UnsupportedFormat, $"{(path.Length == 0 ? "The report's path is empty" : path)}: the extension names no format of a report.", "End the name with .html, .xlsx, .md, or .xml for JUnit."),
    };

    public static ValueTask<bool> SaveAsync(Document document, string path, Job job) => TextFile.WriteAsync(path, WriterFor(path)(document), job);
}
