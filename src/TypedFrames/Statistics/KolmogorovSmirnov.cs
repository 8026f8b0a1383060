using System.Runtime.CompilerServices;
using TypedFrames.Foundation;

namespace TypedFrames.Statistics;

/// <summary>How far apart two samples' distribution functions are.</summary>
/// <param name="Statistic">The widest gap between them.</param>
/// <param name="PValue">The chance of one as wide, if there were no ties.</param>
/// <param name="Area">The area between them, which is the first Wasserstein distance.</param>
internal readonly record struct KolmogorovSmirnov(double Statistic, double PValue, double Area)
{
    private const int MostExact = 10_000;

    // Beyond this n·d², the chance is below the least double.
    private const double Underflow = 375;

    [MethodImpl(Jit.Kernel)]
    public static KolmogorovSmirnov Of(Distribution one, Distribution other)
    {
        ReadOnlySpan<double> left = one.Values, right = other.Values;
        (long m, long n, long leftRank, long rightRank, long gap, long widest) = (one.Count, other.Count, 0, 0, 0, 0);
        (double area, double before) = (0, 0);
        for (int i = 0, j = 0; i < left.Length || j < right.Length;)
        {
            bool takesLeft = j == right.Length || (i < left.Length && left[i] <= right[j]), takesRight = i == left.Length || (j < right.Length && right[j] <= left[i]);
            double value = takesLeft ? left[i] : right[j];
            area += gap == 0 ? 0 : gap * (value - before);
            (leftRank, rightRank) = (takesLeft ? one.Ranks[i++] : leftRank, takesRight ? other.Ranks[j++] : rightRank);

            // Gaps are whole numbers of 1 / mn, so the exact test meets no rounding.
            gap = Math.Abs(leftRank * n - rightRank * m);
            (widest, before) = (Math.Max(widest, gap), value);
        }

        double statistic = (double)widest / (m * n), size = (double)m * n / (m + n);
        double chance = widest == 0 ? 1 : size * statistic * statistic > Underflow ? 0 : Math.Max(m, n) <= MostExact ? Exact((int)m, (int)n, widest) : Asymptotic(Math.Round(size), statistic);
        return new KolmogorovSmirnov(statistic, Math.Clamp(chance, 0, 1), area / (m * n));
    }

    /// <summary>The share of lattice paths that stray so far from the diagonal. Counting those, and not the rest, keeps tiny chances exact.</summary>
    [MethodImpl(Jit.Kernel)]
    private static double Exact(int m, int n, long gap)
    {
        // Arithmetic on subnormal numbers is very slow.
        const double Negligible = 1e-300;
        double[] strayed = [.. Enumerable.Range(0, n + 1).Select(j => (long)j * m >= gap ? 1.0 : 0)], shares = [.. Enumerable.Range(0, m + n + 1).Select(steps => 1.0 / steps)];
        for (int i = 1, first = 0; i <= m; i++)
        {
            for (; first <= n && (long)i * n - (long)first * m >= gap; first++)
            {
                strayed[first] = 1;
            }

            for (int j = Math.Max(first, 1), last = (int)Math.Min(n, ((long)i * n + gap - 1) / m); j <= last; j++)
            {
                double chance = (i * strayed[j] + j * strayed[j - 1]) * shares[i + j];
                strayed[j] = chance < Negligible ? 0 : chance;
            }
        }

        return strayed[n];
    }

    /// <summary>The test of one sample of the equivalent size: twice Smirnov's one-sided chance in the tail, and else Kolmogorov's series with Vrbik's correction.</summary>
    private static double Asymptotic(double n, double gap)
    {
        const double Tail = 2.2, NearlySure = 0.2;
        double root = Math.Sqrt(n), z = root * gap + 1 / (6 * root) + (root * gap - 1) / (4 * n);
        return n * gap * gap >= Tail ? 2 * OneSided(n, gap)
            : z < NearlySure ? 1
            : 2 * Enumerable.Range(1, 50).Sum(k => (k % 2 == 1 ? 1 : -1) * Math.Exp(-2 * k * k * z * z));
    }

    /// <summary>Birnbaum and Tingey's sum, or Maag and Dicaire's approximation where that is long.</summary>
    private static double OneSided(double n, double gap)
    {
        const int MostTerms = 1_000_000;
        if (n > MostTerms)
        {
            return Math.Exp(-Math.Pow(6 * n * gap + 1, 2) / (18 * n));
        }

        double total = 0, ways = 0;
        for (int j = 0; j < n * (1 - gap); j++)
        {
            total += Math.Exp(ways + (n - j) * Math.Log(Math.Max(1 - gap - j / n, 0)) + (j - 1) * Math.Log(gap + j / n));
            ways += Math.Log((n - j) / (j + 1));
        }

        return gap * total;
    }
}
