using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Synthesis;

/// <summary>Floats with as few digits as give enough of them: hundredths, unless the range is very narrow or very wide.</summary>
internal sealed class RealGrid : Grid
{
    private readonly bool isSingle;
    private readonly double low, high, factor = 1, divisor = 1;

    public RealGrid(ColumnType type, ColumnLimits limits, int wanted)
    {
        (isSingle, low, high) = (type == ColumnType.Float32, limits.Range.Low.Real, limits.Range.High.Real);
        if (limits.Range.IsEmpty)
        {
            Last = -1;
            return;
        }

        double nearest = Math.Abs(Math.Clamp(0, low, high)), furthest = isSingle ? 1 << 22 : 1L << 50;
        (double bottom, double top) = Usual(limits, low, high, 0, Math.Max(Math.Max(1000, nearest / 10), wanted / 10.0), limits.Width);

        // A step that is too fine for the type would give one value twice.
        double finest = Math.Ceiling(Math.Log10(Math.Max(-bottom, top) / furthest)), enough = Math.Floor(Math.Log10((top / 2 - bottom / 2) / Math.Max(wanted, FewestSteps / 2)));
        double power = Math.Max(Math.Max(Math.Min(-2, enough), finest), isSingle ? -44 : -300);
        (factor, divisor, Step) = (Math.Pow(10, Math.Max(power, 0)), Math.Pow(10, Math.Max(-power, 0)), Math.Pow(10, power));
        (First, Last) = (Outward(bottom, -1), bottom == top ? Outward(bottom, -1) : Outward(top, 1));
        (Least, Greatest) = (Outward(Math.Max(low, -2 * furthest * Step), -1), Math.Max(Outward(Math.Min(high, 2 * furthest * Step), 1), Last));
    }

    [MethodImpl(Jit.Kernel)]
    protected override Chunk Values(long[] multiples)
    {
        FixedChunk chunk = FixedChunk.Allocate(ColumnType.Float64, multiples.Length, Allocator.Heap);
        Span<double> values = chunk.As<double>();
        for (int at = 0; at < multiples.Length; at++)
        {
            values[at] = Math.Clamp(multiples[at] * factor / divisor, low, high);
        }

        return isSingle ? FixedChunk.Of<float>(ColumnType.Float32, Array.ConvertAll(values[..multiples.Length].ToArray(), value => (float)value)) : chunk;
    }

    /// <summary>The nearest multiple that is at an end or beyond it.</summary>
    private long Outward(double end, int direction)
    {
        long multiple = (long)Math.Round(end / Step);
        double value = multiple * factor / divisor;
        return ((isSingle ? (float)value : value) - end) * direction < 0 ? multiple + direction : multiple;
    }
}
