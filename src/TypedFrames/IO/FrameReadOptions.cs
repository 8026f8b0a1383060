using TypedFrames.IO;

namespace TypedFrames;

/// <summary>How a source is read. Give these to <see cref="FrameSource.From(string, FrameReadOptions?)"/>.</summary>
public sealed record FrameReadOptions
{
    internal const int MostRowBytes = 400_000_000;

    internal static FrameReadOptions Default { get; } = new();

    /// <summary>What separates the fields of delimited text. Null means a comma, or a tab in a <c>.tsv</c> file.</summary>
    public char? Delimiter { get; init => field = Delimiters.Require(value); }

    /// <summary>Reads delimited text as it is written, inferring no types and no nulls. A contract's columns keep their types.</summary>
    public bool AsText { get; init; }

    /// <summary>The most bytes that one row of delimited text may take; 64 MB unless set.</summary>
    public int MaxRowBytes
    {
        get;
        init => field = value is > 0 and <= MostRowBytes ? value : throw new ArgumentOutOfRangeException(nameof(MaxRowBytes), value, "It must be from 1 to 400,000,000.");
    } = 64 * 1024 * 1024;

    /// <summary>Is told whatever was guessed, skipped or renamed.</summary>
    public Action<FrameNotice>? OnNotice { get; init; }

    /// <summary>Cuts delimited text into blocks of this size in place of the usual one, so that tests reach every boundary.</summary>
    internal int? BlockBytes { get; init; }
}
