using TypedFrames.IO;

namespace TypedFrames;

/// <summary>How a frame is written.</summary>
public sealed record FrameWriteOptions : FrameOptions
{
    /// <summary>The format. Null goes by a path's extension, and means CSV for a stream.</summary>
    public FrameFormat? Format { get; init; }

    /// <summary>What separates the fields of delimited text. Null means a comma, or a tab in a <c>.tsv</c> file.</summary>
    public char? Delimiter { get; init => field = Delimiters.Require(value); }

    /// <summary>How Parquet is compressed, which is with Snappy unless this is set. Text is compressed only with gzip, as it is if its path ends in <c>.gz</c>.</summary>
    public FrameCompression? Compression { get; init; }

    /// <summary>Is told of anything that the format cannot hold.</summary>
    public Action<FrameNotice>? OnNotice { get; init; }
}
