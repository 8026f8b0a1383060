using System.Numerics;
using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Synthesis;

/// <summary>Integers, decimals, dates and times, counted in their least units.</summary>
internal sealed class ExactGrid : Grid
{
    public const int MostDigits = 28;

    private const long Furthest = 1L << 60, DayOfAnchor = 18_262, UsualDays = 1_826;

    private readonly ColumnType type;
    private readonly Int128 low, high, step, origin;

    public ExactGrid(ColumnType type, ColumnLimits limits, int wanted)
    {
        Int128 unit = Ten(ScaleOf(type));
        (this.type, low, high) = (type, (Int128)Math.Ceiling(limits.Range.Low.Exact * (decimal)unit), (Int128)Math.Floor(limits.Range.High.Exact * (decimal)unit));
        if (limits.Range.IsEmpty || low > high)
        {
            Last = -1;
            return;
        }

        // Dates are of the five years from 2020, and times go by seconds.
        (Int128 anchor, Int128 span, step) = type.Kind switch
        {
            TypeKind.Date => (DayOfAnchor, UsualDays, 1),
            TypeKind.DateTime or TypeKind.Timestamp => (DayOfAnchor * TimeSpan.TicksPerDay, UsualDays * TimeSpan.TicksPerDay, TimeSpan.TicksPerSecond),
            TypeKind.Time or TypeKind.Duration => (0, TimeSpan.TicksPerDay, TimeSpan.TicksPerSecond),
            _ => (Int128.Zero, 1000 * unit, Int128.Max(unit / 100, 1)),
        };
        (Int128 bottom, Int128 top) = Usual(limits, low, high, anchor, Int128.Max(span, step * wanted * 10), limits.Width is { } width ? Int128.CreateSaturating(Math.Min(width * (double)unit, 1e30)) : null);
        while (step > 1 && (top - bottom) / step < Math.Max(wanted * 2L, FewestSteps))
        {
            step /= 10;
        }

        while ((top - bottom) / step > Furthest)
        {
            step *= 10;
        }

        origin = Int128.Abs(bottom) / step > Furthest ? bottom / step * step : 0;
        (First, Last, Least, Greatest) = (Down(bottom), -Down(2 * origin - top), Down(low), -Down(2 * origin - high));
        Step = origin == 0 ? (double)step / (double)unit : double.NaN;
    }

    public static int ScaleOf(ColumnType type) => type.Kind == TypeKind.Decimal ? Math.Min(type.Scale, MostDigits) : 0;

    public static Int128 Ten(int power) => (Int128)BigInteger.Pow(10, power);

    public static decimal DecimalOf(Int128 digits, int scale) =>
        new((int)Int128.Abs(digits), (int)(Int128.Abs(digits) >> 32), (int)(Int128.Abs(digits) >> 64), digits < 0, (byte)scale);

    protected override Chunk Values(long[] multiples) => FixedValues.Of(type).Visit(new Writer(this, multiples));

    /// <summary>The last multiple that is not above a value.</summary>
    private long Down(Int128 value) => (long)Int128.Clamp((value - origin - ((value - origin) % step + step) % step) / step, -3 * Furthest, 3 * Furthest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Int128 ValueAt(long multiple) => Int128.Clamp(origin + multiple * step, low, high);

    private sealed class Writer(ExactGrid grid, long[] multiples) : IStorageVisitor<Chunk>
    {
        [MethodImpl(Jit.Kernel)]
        Chunk IStorageVisitor<Chunk>.Integer<T>()
        {
            FixedChunk chunk = FixedChunk.Allocate(grid.type, multiples.Length, Allocator.Heap);
            Span<T> values = chunk.As<T>();
            for (int at = 0; at < multiples.Length; at++)
            {
                values[at] = T.CreateTruncating(grid.ValueAt(multiples[at]));
            }

            return chunk;
        }

        Chunk IStorageVisitor<Chunk>.Float<T>() => throw new InvalidOperationException("Floats are not exact.");

        // Money looks like money, though its column has room for more places.
        Chunk IStorageVisitor<Chunk>.Decimal() => FixedChunk.Of<decimal>(grid.type, Array.ConvertAll(multiples, multiple =>
            DecimalOf(grid.ValueAt(multiple), ScaleOf(grid.type)) is var exact && Math.Round(exact, 2) == exact ? Math.Round(exact, 2) : exact));
    }
}
