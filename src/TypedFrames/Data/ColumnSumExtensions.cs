using System.Numerics;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames;

/// <summary>Sums of columns. Nulls are skipped, and a column with no values sums to zero.</summary>
public static class ColumnSumExtensions
{
    /// <summary>Adds up the values.</summary>
    public static double Sum(this Column<double> column) => OfFloats<double>(column);

    /// <inheritdoc cref="Sum(Column{double})"/>
    public static double Sum(this Column<double?> column) => OfFloats<double>(column);

    /// <inheritdoc cref="Sum(Column{double})"/>
    public static double Sum(this Column<float> column) => OfFloats<float>(column);

    /// <inheritdoc cref="Sum(Column{double})"/>
    public static double Sum(this Column<float?> column) => OfFloats<float>(column);

    /// <summary>Adds up the values exactly.</summary>
    /// <exception cref="OverflowException">The sum does not fit a <see cref="long"/>.</exception>
    public static long Sum(this Column<long> column) => OfIntegers<long>(column);

    /// <inheritdoc cref="Sum(Column{long})"/>
    public static long Sum(this Column<long?> column) => OfIntegers<long>(column);

    /// <inheritdoc cref="Sum(Column{long})"/>
    public static long Sum(this Column<int> column) => OfIntegers<int>(column);

    /// <inheritdoc cref="Sum(Column{long})"/>
    public static long Sum(this Column<int?> column) => OfIntegers<int>(column);

    /// <summary>Adds up the values exactly.</summary>
    /// <exception cref="OverflowException">The sum does not fit a <see cref="decimal"/>.</exception>
    public static decimal Sum(this Column<decimal> column) => Exactly(column, () => Enumerable.Sum(column));

    /// <inheritdoc cref="Sum(Column{decimal})"/>
    public static decimal Sum(this Column<decimal?> column) => Exactly(column, () => Enumerable.Sum(column)).GetValueOrDefault();

    private static double OfFloats<T>(FrameColumn column)
        where T : unmanaged, IFloatingPointIeee754<T> => ChunksOf(column).Sum(chunk => Sums.OfFloats<T>(chunk.As<T>(), chunk.Present));

    private static long OfIntegers<T>(FrameColumn column)
        where T : unmanaged, IBinaryInteger<T> =>
        Exactly(column, () => checked((long)ChunksOf(column).Aggregate(Int128.Zero, (sum, chunk) => sum + Sums.OfIntegers<T>(chunk.As<T>(), chunk.Present))));

    private static T Exactly<T>(FrameColumn column, Func<T> sum)
    {
        try
        {
            return sum();
        }
        catch (OverflowException error)
        {
            throw new OverflowException($"The sum of column {Wording.Quote(column.Name)} does not fit its type.", error);
        }
    }

    private static IEnumerable<FixedChunk> ChunksOf(FrameColumn column)
    {
        ArgumentNullException.ThrowIfNull(column);
        return column.Data.AllChunks().Cast<FixedChunk>();
    }
}
