using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Statistics;

namespace TypedFrames.Synthesis;

/// <summary>
/// Numbers that gather around a centre, or keep away from it, as much as their statistics want. Each share of the rows has its value,
/// so the table's figures are those that were found for the shape, and not left to chance.
/// </summary>
internal sealed class ShapedDomain : Domain
{
    private const int MostPoints = 1_000, Centres = 24, MostSorted = 100_000;

    private readonly Domain values;
    private readonly ulong[]? order;
    private readonly (double Centre, double Power) shape;

    public ShapedDomain(Domain values, AggregateForm[] figures, int rows)
    {
        this.values = values;
        order = values is ListedDomain { Size: <= MostSorted } ? [.. Grid.RealsOf(values.At([.. Enumerable.Range(0, (int)values.Size!).Select(at => (ulong)at)])).Index().OrderBy(value => value.Item).Select(value => (ulong)value.Index)] : null;
        double[] shares = [.. Enumerable.Range(0, Math.Min(rows, MostPoints)).Select(point => (point + 0.5) / Math.Min(rows, MostPoints))];
        (double low, double high) = (Grid.RealsOf(Of([0], (0.5, 1)))[0], Grid.RealsOf(Of([1], (0.5, 1)))[0]);
        IEnumerable<double> wanted = figures.Where(form => form.Statistic is not Statistic.Deviation).SelectMany(form => Targets(form, rows)).Select(target => Math.Clamp((target - low) / (high - low), 0, 1));
        shape = Enumerable.Range(0, Centres + 1).Select(at => (double)at / Centres).Concat(wanted).Where(double.IsFinite).Distinct()
            .SelectMany(_ => Enumerable.Range(-8, 48), (centre, step) => (centre, Math.Pow(2, step / 2.0)))
            .MinBy(candidate => Miss(Grid.RealsOf(Of(shares, candidate)), figures, rows));
    }

    public override ulong? Size => values.Size;

    public static bool Follows(Statistic statistic) => statistic is Statistic.Mean or Statistic.Sum or Statistic.Deviation or Statistic.Quantile;

    /// <summary>A die stands for a share of the rows, as a fraction of the largest.</summary>
    public override Chunk Draw(ulong[] dice) => Of(Array.ConvertAll(dice, die => die / (double)ulong.MaxValue), shape);

    private static double[] Targets(AggregateForm form, int rows) => ((form.Least ?? form.Greatest)?.Real, (form.Greatest ?? form.Least)?.Real) is ({ } least, { } most)
        ? [.. Enumerable.Range(0, 5).Select(at => (least + (most - least) * at / 4) / (form.Statistic is Statistic.Sum ? rows : 1))]
        : [];

    /// <summary>How far the worst figure is from the middle of its bounds. Up to 1, it is within them.</summary>
    private static double Miss(double[] sorted, AggregateForm[] figures, int rows)
    {
        double mean = sorted.Average();
        return figures.Max(form =>
        {
            double figure = form.Statistic switch
            {
                Statistic.Deviation => Math.Sqrt(sorted.Sum(value => (value - mean) * (value - mean)) / Math.Max(sorted.Length - 1, 1)),
                Statistic.Quantile { Fraction: var fraction } => sorted[(int)Math.Round(fraction * (sorted.Length - 1))],
                _ => form.Statistic is Statistic.Sum ? mean * rows : mean,
            };
            double least = form.Least?.Real ?? form.Greatest?.Real - 1 - Math.Abs(form.Greatest?.Real ?? 0) ?? figure, most = form.Greatest?.Real ?? least + 1 + Math.Abs(least);
            double miss = Math.Abs(2 * figure - least - most) / Math.Max(most - least, 1e-300);
            return (form.Least is null && figure < least) || (form.Greatest is null && figure > most) ? Math.Min(miss, 0.9) : double.IsNaN(miss) ? double.MaxValue : miss;
        });
    }

    /// <summary>With a power of 1 the values are spread evenly, and the higher it is, the nearer they are to the centre.</summary>
    private Chunk Of(double[] shares, (double Centre, double Power) curve) => values.At(Array.ConvertAll(shares, share =>
    {
        double reach = share < curve.Centre ? -curve.Centre : 1 - curve.Centre, place = reach == 0 ? curve.Centre : curve.Centre + reach * Math.Pow((share - curve.Centre) / reach, curve.Power);
        ulong number = Math.Min((ulong)Math.Round(Math.Max(place, 0) * (Size!.Value - 1)), Size.Value - 1);
        return order?[number] ?? number;
    }));
}
