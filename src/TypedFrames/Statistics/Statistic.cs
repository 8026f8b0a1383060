using MathNet.Numerics.Distributions;

namespace TypedFrames.Statistics;

/// <summary>A figure about a table or a group. The set is closed, so that each executor can know them all.</summary>
internal abstract record Statistic
{
    /// <summary>Null if there is nothing to compute it from.</summary>
    public abstract Figure? Of(Summary[] samples, DateTimeOffset now);

    public sealed record RowCount : Statistic
    {
        public override Figure? Of(Summary[] samples, DateTimeOffset now) => new Figure((decimal)(samples[0].Count + samples[0].Nulls));
    }

    public sealed record NullRate : Statistic
    {
        public override Figure? Of(Summary[] samples, DateTimeOffset now) =>
            samples[0].Count + samples[0].Nulls is > 0 and var rows ? new Figure((decimal)samples[0].Nulls / rows) : null;
    }

    public sealed record DistinctCount : Statistic
    {
        public override Figure? Of(Summary[] samples, DateTimeOffset now) => new Figure((decimal)samples[0].Distinct);
    }

    public sealed record Sum : Statistic
    {
        public override Figure? Of(Summary[] samples, DateTimeOffset now) => samples[0].Sum;
    }

    public sealed record Mean : Statistic
    {
        public override Figure? Of(Summary[] samples, DateTimeOffset now) => samples[0].Count > 0 ? samples[0].Mean : null;
    }

    public sealed record Deviation : Statistic
    {
        public override Figure? Of(Summary[] samples, DateTimeOffset now) => samples[0].Count > 1 ? new Figure(Math.Sqrt(samples[0].Variance)) : null;
    }

    public sealed record Quantile(double Fraction) : Statistic
    {
        public override Figure? Of(Summary[] samples, DateTimeOffset now) => samples[0].Count > 0 ? new Figure(Quantiles.Of(samples[0].Sorted(), Fraction)) : null;
    }

    /// <summary>Ticks since the latest value, counted in whole days for dates. With no value at all, nothing is fresh.</summary>
    public sealed record Age(bool InDays) : Statistic
    {
        public override Figure? Of(Summary[] samples, DateTimeOffset now) => samples[0].Count == 0
            ? new Figure(double.PositiveInfinity)
            : new Figure((decimal)((InDays ? now.UtcDateTime.Date : now.UtcDateTime) - DateTime.UnixEpoch).Ticks - samples[0].Latest);
    }

    /// <summary>The p-value of Student's test of one sample against a mean, or of Student's or Welch's on two.</summary>
    /// <param name="Expected">The mean, for one sample.</param>
    /// <param name="Tail">1 if the first mean is to be shown greater, -1 if less, and 0 for either.</param>
    /// <param name="EqualVariance">Whether two samples are taken to have one variance.</param>
    public sealed record TTest(double Expected, int Tail, bool EqualVariance) : Statistic
    {
        public override Figure? Of(Summary[] samples, DateTimeOffset now)
        {
            if (samples.All(sample => sample.Count == 0))
            {
                return null;
            }

            if (samples.Any(sample => sample.Count < 2))
            {
                return new Figure(double.NaN);
            }

            double freedom = samples.Sum(sample => sample.Count - 1.0);
            double pooled = samples.Sum(sample => sample.Variance * (sample.Count - 1)) / freedom;
            double[] errors = Array.ConvertAll(samples, sample => (EqualVariance ? pooled : sample.Variance) / sample.Count);
            freedom = EqualVariance || errors.Sum() == 0 ? freedom : Math.Pow(errors.Sum(), 2) / errors.Zip(samples, (error, sample) => error * error / (sample.Count - 1)).Sum();
            double difference = samples[0].Mean.Real - (samples.Length > 1 ? samples[1].Mean.Real : Expected);
            double t = difference == 0 ? 0 : difference / Math.Sqrt(errors.Sum());
            double Below(double x) => double.IsNaN(x + freedom) ? double.NaN : double.IsInfinity(x) ? Math.Max(Math.Sign(x), 0) : StudentT.CDF(0, 1, freedom, x);
            return new Figure(Tail == 0 ? 2 * Below(-Math.Abs(t)) : Below(-Tail * t));
        }
    }
}
