using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TypedFrames.Foundation;

namespace TypedFrames.Statistics;

/// <summary>Some numbers' mean, and the sums of the squares and of the cubes of their distances from it.</summary>
internal readonly record struct Moments(long Count, double Mean, double Squares, double Cubes)
{
    /// <summary>Of a sample, over n − 1.</summary>
    public double Deviation => Count < 2 ? double.NaN : Math.Sqrt(Squares / (Count - 1));

    /// <summary>Fisher and Pearson's coefficient, with no correction for the sample's size.</summary>
    public double Skew => Count < 3 || Squares == 0 ? double.NaN : Cubes / Squares / Math.Sqrt(Squares / Count);

    /// <summary>The width of its vectors is fixed, so that every machine adds in the same order.</summary>
    [MethodImpl(Jit.Kernel)]
    public static Moments Of(ReadOnlySpan<double> values)
    {
        if (values.IsEmpty)
        {
            return default;
        }

        // Measuring from one of the values makes the spread of a constant exactly zero.
        (double origin, int whole) = (values[0], values.Length & -Vector256<double>.Count);
        Vector256<double> sums = default, squares = default, cubes = default;
        for (int at = 0; at < whole; at += Vector256<double>.Count)
        {
            sums += Vector256.Create(values[at..]) - Vector256.Create(origin);
        }

        double sum = Total(sums);
        foreach (double value in values[whole..])
        {
            sum += value - origin;
        }

        double mean = origin + sum / values.Length;
        for (int at = 0; at < whole; at += Vector256<double>.Count)
        {
            Vector256<double> step = Vector256.Create(values[at..]) - Vector256.Create(mean);
            (squares, cubes) = (squares + step * step, cubes + step * step * step);
        }

        (double second, double third) = (Total(squares), Total(cubes));
        foreach (double value in values[whole..])
        {
            double step = value - mean;
            (second, third) = (second + step * step, third + step * step * step);
        }

        return new Moments(values.Length, mean, second, third);
    }

    /// <summary>Those of both sets of numbers together, by Pébay's formulas.</summary>
    public Moments Merge(Moments other)
    {
        (double m, double n, double step) = (Count, other.Count, other.Mean - Mean);
        return Count == 0 ? other : other.Count == 0 ? this : new Moments(
            Count + other.Count,
            Mean + step * n / (m + n),
            Squares + other.Squares + step * step * m * n / (m + n),
            Cubes + other.Cubes + step * step * step * m * n * (m - n) / ((m + n) * (m + n)) + 3 * step * (m * other.Squares - n * Squares) / (m + n));
    }

    private static double Total(Vector256<double> lanes) => lanes[0] + lanes[1] + (lanes[2] + lanes[3]);
}
