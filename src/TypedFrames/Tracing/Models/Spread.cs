using TypedFrames.Statistics;

namespace TypedFrames.Tracing;

/// <summary>Says how many deviations a number is from the middle of its column, in a way that neither skew nor a tenth of wild values upsets.</summary>
internal sealed class Spread
{
    // The normal distribution has 15% beyond this many deviations.
    private const double Shoulder = 0.15, DeviationsToShoulder = 1.036;

    private readonly double power = 1, middle, below, above, filler = double.NaN;

    public Spread(Distribution values)
    {
        // In a column that is often one value, such as no toll, the others have a spread of their own.
        int commonest = Enumerable.Range(0, values.Values.Length).MaxBy(values.WeightAt);
        if (values.Values.Length > Oddities.MostGrades ? values.WeightAt(commonest) > 0.25 * values.Count : values.Values is [0, _, ..] && values.WeightAt(0) > (1 - Shoulder) * values.Count)
        {
            (filler, long dropped) = (values.Values[commonest], values.WeightAt(commonest));
            values = new Distribution([.. values.Values[..commonest], .. values.Values[(commonest + 1)..]], [.. values.Ranks[..commonest], .. values.Ranks[(commonest + 1)..].ToArray().Select(rank => rank - dropped)]);
        }

        (double low, double median, double high) = (values.Quantile(Shoulder), values.Quantile(0.5), values.Quantile(1 - Shoulder));
        power = low > 0 && values.Values.Length > Oddities.MostGrades
            ? ((double[])[1, 0.5, 0]).MinBy(each => Math.Abs(Raise(high, each) + Raise(low, each) - 2 * Raise(median, each)) / (Raise(high, each) - Raise(low, each)))
            : 1;
        middle = Raise(median, power);
        (below, above) = ((middle - Raise(low, power)) / DeviationsToShoulder, (Raise(high, power) - middle) / DeviationsToShoulder);
        double wider = Math.Max(below, above) is > 0 and var width ? width : Math.Max(Math.Abs(middle), 1);
        (below, above) = (Math.Max(below, wider / 2), Math.Max(above, wider / 2));
        if (values.Values.Length <= Oddities.MostGrades && double.IsInteger(median))
        {
            // A count that is reached step by step, as six passengers are, is ordinary however rare it is.
            double[] grades = values.Values.ToArray();
            int Steps(int side) => Enumerable.Range(1, grades.Length).TakeWhile(step => grades.Contains(median + side * step)).Count();
            (below, above) = (Math.Max(below, Steps(-1) / 2.0), Math.Max(above, Steps(1) / 2.0));
        }
    }

    /// <summary>Negative below the middle, and NaN for NaN. Zero is natural in any column of amounts, though it has no logarithm.</summary>
    public double Deviations(double value) => value == filler ? 0
        : power == 0 && value <= 0 ? (value == 0 ? -2.5 : -20)
        : (Raise(value, power) - middle) is var gap && gap < 0 ? gap / below : gap / above;

    private static double Raise(double value, double power) => power == 1 ? value : power == 0 ? Math.Log(value) : Math.CopySign(Math.Sqrt(Math.Abs(value)), value);
}
