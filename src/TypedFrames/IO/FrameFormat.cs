namespace TypedFrames;

/// <summary>The formats that a frame can be written in.</summary>
public enum FrameFormat
{
    /// <summary>Delimited UTF-8 text with a header: <c>.csv</c>, or <c>.tsv</c> for tabs.</summary>
    Csv,

    /// <summary>One JSON object on each line: <c>.jsonl</c> or <c>.ndjson</c>.</summary>
    JsonLines,

    /// <summary>An Arrow IPC file: <c>.arrow</c>, <c>.feather</c> or <c>.ipc</c>.</summary>
    Arrow,

    /// <summary>An Arrow IPC stream: <c>.arrows</c>.</summary>
    ArrowStream,

    /// <summary>One JSON array of objects: <c>.json</c>.</summary>
    Json,

    /// <summary>Parquet: <c>.parquet</c>. It needs the package TypedFrames.Parquet.</summary>
    Parquet,

    /// <summary>An Excel workbook: <c>.xlsx</c>. It needs the package TypedFrames.Excel.</summary>
    Excel,
}
