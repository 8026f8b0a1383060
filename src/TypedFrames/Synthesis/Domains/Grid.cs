using System.Numerics;
using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;

namespace TypedFrames.Synthesis;

/// <summary>Ordered values, as round multiples of a step. The first and the last are moved onto the range's very ends.</summary>
internal abstract class Grid : Domain
{
    /// <summary>How many values a range should have, if it can.</summary>
    protected const int FewestSteps = 100;

    public override ulong? Size => Last < First ? 0 : (ulong)(Last - First) + 1;

    public override ulong Edges => 2;

    /// <summary>The multiples that are drawn, unless another column pushes a value beyond them.</summary>
    protected long First { get; init; }

    protected long Last { get; init; }

    /// <summary>The multiples that are valid at all.</summary>
    protected long Least { get; init; }

    protected long Greatest { get; init; }

    /// <summary>In the units in which a chunk holds its values.</summary>
    protected double Step { get; init; }

    public static double[] RealsOf(Chunk values) => ((FixedChunk)values).Storage.Visit(new Reals((FixedChunk)values));

    public override Chunk At(ulong[] numbers) => Values(Array.ConvertAll(numbers, number => First + (long)number));

    [MethodImpl(Jit.Kernel)]
    public override Chunk Draw(ulong[] dice)
    {
        long[] multiples = new long[dice.Length];
        for (int at = 0; at < dice.Length; at++)
        {
            multiples[at] = Between(First, Last, dice[at]);
        }

        return Values(multiples);
    }

    /// <summary>Values within each row's own bounds, which are then its edges.</summary>
    [MethodImpl(Jit.Kernel)]
    public Chunk Draw(ulong[] dice, (Op Op, Chunk Values)[] bounds)
    {
        (long[] lows, long[] highs) = (new long[dice.Length], new long[dice.Length]);
        Array.Fill(lows, Least);
        Array.Fill(highs, Greatest);
        foreach ((Op op, Chunk values) in bounds)
        {
            double[] reals = RealsOf(values);
            for (int at = 0; at < dice.Length; at++)
            {
                // A quotient that is whole but for rounding is taken to be whole.
                double steps = values.IsNull(at) ? double.NaN : reals[at] / Step, place = Math.Abs(steps - Math.Round(steps)) < 1e-6 ? Math.Round(steps) : steps;
                lows[at] = op is Op.Less or Op.LessOrEqual || double.IsNaN(place) ? lows[at] : Math.Clamp((long)(op == Op.Greater ? Math.Floor(place) + 1 : Math.Ceiling(place)), lows[at], Greatest);
                highs[at] = op is Op.Greater or Op.GreaterOrEqual || double.IsNaN(place) ? highs[at] : Math.Clamp((long)(op == Op.Less ? Math.Ceiling(place) - 1 : Math.Floor(place)), Least, highs[at]);
            }
        }

        for (int at = 0; at < dice.Length; at++)
        {
            (long low, long high) = (lows[at], Math.Max(lows[at], highs[at]));
            lows[at] = low > Last ? Between(low, Math.Min(high, low + (Last - First)), dice[at])
                : high < First ? Between(Math.Max(low, high - (Last - First)), high, dice[at])
                : Between(Math.Max(low, First), Math.Min(high, Last), dice[at]);
        }

        return Values(lows);
    }

    /// <summary>Where values usually lie, given a range that may be open at either end.</summary>
    protected static (T Low, T High) Usual<T>(ColumnLimits limits, T low, T high, T anchor, T span, T? width)
        where T : struct, INumber<T>
    {
        (span, anchor) = (width ?? span, T.Clamp(anchor, low, high));
        T top = limits.HasHigh ? high : anchor > high - span ? high : anchor + span;
        T bottom = limits.HasLow ? low : top < low + span ? low : T.Min(anchor, top - span);
        return (bottom, width is { } most && top - most > bottom ? bottom + most : top);
    }

    protected abstract Chunk Values(long[] multiples);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Between(long low, long high, ulong die) => die == 0 ? low : die == 1 ? high : low + (long)Below((ulong)(high - low) + 1, die);

    private sealed class Reals(FixedChunk values) : IStorageVisitor<double[]>
    {
        double[] IStorageVisitor<double[]>.Integer<T>() => Convert<T>();

        double[] IStorageVisitor<double[]>.Float<T>() => Convert<T>();

        double[] IStorageVisitor<double[]>.Decimal() => Convert<decimal>();

        private double[] Convert<T>()
            where T : unmanaged, INumber<T> => Array.ConvertAll(values.As<T>()[..values.Length].ToArray(), double.CreateTruncating);
    }
}
