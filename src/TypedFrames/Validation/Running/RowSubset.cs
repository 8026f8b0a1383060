using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>Some rows of a batch, which keep their numbers and lines. The others are never converted.</summary>
internal sealed class RowSubset : RawBatch
{
    private readonly RawBatch whole;
    private readonly int[] rows;

    private RowSubset(RawBatch whole, int[] rows)
    {
        (this.whole, this.rows, Arena, File) = (whole, rows, whole.Arena, whole.File);
        Malformed = whole.Malformed?.Gather(rows, Arena).NullIfNone();
    }

    public override int RowCount => rows.Length;

    public override Bitmap? Malformed { get; }

    /// <summary>The rows that are in the head and in the sample. Whether one is depends on its number and the seed alone.</summary>
    public static RowSubset Of(RawBatch batch, FrameValidationOptions options) => new(batch, [.. Enumerable.Range(0, batch.RowCount).Where(row =>
        !(batch.FirstRow + row >= options.Head) && !(Draw(batch.FirstRow + row, options.Seed) >= options.Sample))]);

    public override Field AsFound(int column, Field field) => whole.AsFound(column, field);

    public override Chunk AsWritten(int column, Allocator allocator) => whole.AsWritten(column, allocator).Gather(rows, allocator);

    public override long NumberOf(int row) => whole.NumberOf(rows[row]);

    public override long? LineOf(int row) => whole.LineOf(rows[row]);

    public override (string Problem, string Text) Damage(int row) => whole.Damage(rows[row]);

    // SplitMix64, so that a seed means the same rows in every version and on every machine.
    private static double Draw(long row, int seed)
    {
        ulong x = ((ulong)row + 1) * 0x9E3779B97F4A7C15 + (ulong)seed * 0xD1B54A32D192ED03;
        x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9;
        x = (x ^ x >> 27) * 0x94D049BB133111EB;
        return ((x ^ x >> 31) >> 11) / (double)(1L << 53);
    }
}
