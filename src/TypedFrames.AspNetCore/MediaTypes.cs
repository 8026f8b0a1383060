using TypedFrames.IO;

namespace TypedFrames.AspNetCore;

/// <summary>A content type that a table can have.</summary>
internal sealed record TableType(string Name, FrameFormat Format, char? Delimiter = null)
{
    public bool IsText => Format is FrameFormat.Csv or FrameFormat.Json or FrameFormat.JsonLines;
}

internal static class MediaTypes
{
    public const string Json = "application/json";
    public const string Form = "multipart/form-data";
    public const string Bytes = "application/octet-stream";

    private static readonly TableType[] Known =
    [
        new(Json, FrameFormat.Json),
        new("text/csv", FrameFormat.Csv),
        new("text/tab-separated-values", FrameFormat.Csv, '\t'),
        new("application/x-ndjson", FrameFormat.JsonLines),
        new("application/jsonl", FrameFormat.JsonLines),
        new("application/vnd.apache.arrow.stream", FrameFormat.ArrowStream),
        new("application/vnd.apache.arrow.file", FrameFormat.Arrow),
        new("application/vnd.apache.parquet", FrameFormat.Parquet),
        new("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", FrameFormat.Excel),
    ];

    /// <summary>Those that this application can read and write, the most preferred first.</summary>
    public static IEnumerable<TableType> Available => Known.Where(type => type.Format is not (FrameFormat.Parquet or FrameFormat.Excel) || FormatAddOn.IsAvailable(type.Format));

    public static IEnumerable<string> Accepted => Available.Select(type => type.Name).Append(Bytes).Append(Form);

    public static TableType? Find(string? name) => Available.FirstOrDefault(type => type.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
