using System.Runtime.CompilerServices;
using TypedFrames.Foundation;

namespace TypedFrames.Statistics;

/// <summary>How two columns vary together, over the rows in which both are finite.</summary>
internal readonly record struct PairMoments(long Count, double MeanX, double MeanY, double SquaresX, double SquaresY, double Products)
{
    /// <summary>Pearson's coefficient, or NaN if either column is constant.</summary>
    public double Correlation => SquaresX > 0 && SquaresY > 0 ? Math.Clamp(Products / Math.Sqrt(SquaresX) / Math.Sqrt(SquaresY), -1, 1) : double.NaN;

    public PairMoments Swapped => new(Count, MeanY, MeanX, SquaresY, SquaresX, Products);

    [MethodImpl(Jit.Kernel)]
    public static PairMoments Of(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys)
    {
        (long count, double meanX, double meanY, double squaresX, double squaresY, double products) = (0, 0, 0, 0, 0, 0);
        for (int row = 0; row < xs.Length; row++)
        {
            if (double.IsFinite(xs[row]) && double.IsFinite(ys[row]))
            {
                (double stepX, double stepY, double share) = (xs[row] - meanX, ys[row] - meanY, 1.0 / ++count);
                (meanX, meanY) = (meanX + stepX * share, meanY + stepY * share);
                (squaresX, squaresY, products) = (squaresX + stepX * (xs[row] - meanX), squaresY + stepY * (ys[row] - meanY), products + stepX * (ys[row] - meanY));
            }
        }

        return new PairMoments(count, meanX, meanY, squaresX, squaresY, products);
    }

    public PairMoments Merge(PairMoments other)
    {
        (double stepX, double stepY, double share) = (other.MeanX - MeanX, other.MeanY - MeanY, (double)other.Count / (Count + other.Count));
        return Count == 0 ? other : new PairMoments(
            Count + other.Count,
            MeanX + stepX * share,
            MeanY + stepY * share,
            SquaresX + other.SquaresX + stepX * stepX * Count * share,
            SquaresY + other.SquaresY + stepY * stepY * Count * share,
            Products + other.Products + stepX * stepY * Count * share);
    }
}
