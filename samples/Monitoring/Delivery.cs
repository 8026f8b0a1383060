using TypedFrames;

namespace Monitoring;

[FrameSchema(Naming = ColumnNaming.SnakeCase)]
public partial record Delivery(double Distance, double? Weight, string Vehicle, double Minutes)
{
    /// <summary>Made-up deliveries, in kilometres and kilograms, with a fault in every tenth if one is given.</summary>
    public static Frame<Delivery> Simulate(int seed, int count, Func<Delivery, Delivery>? fault = null)
    {
        var random = new Random(seed);
        Delivery Next(int row)
        {
            (double distance, double weight, bool isBike) = (Math.Round(1 + 11 * random.NextDouble(), 1), Math.Round(1 + 19 * random.NextDouble(), 1), random.Next(3) == 0);
            double minutes = 5 + 2 * distance + 0.6 * weight + (isBike ? 8 : 0) + 4 * random.NextDouble();
            var delivery = new Delivery(distance, row % 100 == 1 ? null : weight, isBike ? "bike" : "van", Math.Round(minutes, 1));
            return fault is not null && row % 10 == 0 ? fault(delivery) : delivery;
        }

        return Frame.From(Enumerable.Range(0, count).Select(Next));
    }
}
