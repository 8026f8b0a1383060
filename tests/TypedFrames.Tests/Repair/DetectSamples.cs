using TypedFrames.Repair.Detection;

namespace TypedFrames.Tests.Repair;

internal static class DetectSamples
{
    public static string[] Times(this string value, int count) => [.. Enumerable.Repeat(value, count)];

    public static CodedColumn Coded(params string[] cells) => CodedColumn.Of(Frame.From(cells).GetColumns()[0]);

    /// <summary>Each suspect value of one column, as "value>suggestion".</summary>
    public static string[] Suspects(params string[] cells) => [.. Frame.From(cells).Detect().Cells.Select(cell => $"{cell.Value}>{cell.Suggestion ?? "?"}").Distinct()];

    public static FrameSource Table(string header, int rows, Func<int, string> row) => Samples.Csv(string.Join('\n', Enumerable.Range(0, rows).Select(row).Prepend(header)));

    public static string[] Found(this DetectionReport report) => [.. report.Cells.Select(cell => $"{cell.Row} {cell.Column}>{cell.Suggestion ?? "?"}")];
}
