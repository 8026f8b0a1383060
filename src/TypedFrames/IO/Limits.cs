using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>The refusals for input that is over a limit. Each names the limit, and the option that raises it.</summary>
internal static class Limits
{
    private const int UsualExpansion = 500;
    private const long FreeBytes = 100_000_000;

    public static FrameException RowTooLong(string file, long line, FrameReadOptions options) => new(
        ErrorCodes.Limit,
        $"{file}, line {line}: the row is longer than the limit of {Wording.Count(options.MaxRowBytes, "byte")}.",
        "Look for a quote that is never closed. If the row is meant to be so long, raise MaxRowBytes, or pass --max-row-bytes.");

    public static FrameException ColumnsTooDeep(string file, FrameReadOptions options) =>
        new(ErrorCodes.Limit, $"{file}: its columns nest deeper than the limit of {Wording.Count(options.MaxDepth, "level")}.", "If they are meant to, raise MaxDepth, or pass --max-depth.");

    /// <summary>For a library that takes as much as a file asks for, whether or not the file is sound.</summary>
    public static FrameException OutOfMemory(string file, Exception cause) =>
        new(ErrorCodes.Limit, $"{file}: a part of it needs more than the limit of the memory that there is.", "Give the process more. If the file is small, it is damaged: copy it again from its source.", cause);

    /// <summary>Runs, nulls and dictionaries may make any number of rows of few bytes, as those are streamed. What must be held at once is limited.</summary>
    public static void RequireRoom(long stored, long held, string file, FrameReadOptions options)
    {
        if (IsLarge(held))
        {
            RequireExpansion(stored, held, file, options);
        }
    }

    /// <summary>Whether <see cref="RequireRoom"/> could refuse so many bytes.</summary>
    public static bool IsLarge(long held) => held > FreeBytes;

    public static void RequireColumns(int count, string file, FrameReadOptions options)
    {
        if (count > options.MaxColumns)
        {
            throw new FrameException(
                ErrorCodes.Limit, $"{file}: it has more than the limit of {Wording.Count(options.MaxColumns, "column")}.", "If it is meant to, raise MaxColumns, or pass --max-columns.");
        }
    }

    public static void RequireExpansion(long compressed, long expanded, string file, FrameReadOptions options)
    {
        options.Upload?.RequireWithinLimit(expanded);
        if (options.MaxExpansion is var most && (most is not null || expanded > FreeBytes) && expanded / Math.Max(compressed, 1) > (most ?? UsualExpansion))
        {
            throw new FrameException(
                ErrorCodes.Limit, $"{file}: it expands to more than the limit of {most ?? UsualExpansion} times its size.", "If you trust it, raise MaxExpansion, or pass --max-expansion.");
        }
    }
}
