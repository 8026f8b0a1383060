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
