using Microsoft.ML;

namespace TypedFrames.MLTests;

[FrameSchema]
public partial record Mixed(long Id, int? Count, double? Ratio, decimal Amount, string? Name, bool Flag, DateTime At, DateTimeOffset Instant, TimeSpan Took);

[FrameSchema]
public partial record Embedded(float[] Vector);

/// <summary>A row as ML.NET's own loader takes it.</summary>
public sealed record Trip
{
    public float Distance { get; set; }

    public float Noise { get; set; }

    public string City { get; set; }

    public float Fare { get; set; }

    public bool IsLong { get; set; }

    public string Band { get; set; }
}

internal static class Tables
{
    /// <summary>More rows than one chunk holds.</summary>
    public static Mixed[] MixedRows { get; } = [.. Enumerable.Range(0, 17_000).Select(row => new Mixed(
        long.MaxValue - row, row % 3 == 0 ? null : row, row % 5 == 0 ? null : row / 8.0, row * 0.25m, row % 7 == 0 ? null : row % 7 == 1 ? "" : $"né {row}", row % 2 == 0,
        new DateTime(2024, 1, 1).AddTicks(row), DateTimeOffset.UnixEpoch.AddHours(row), TimeSpan.FromSeconds(row)))];

    public static Trip[] Trips(int seed, int count = 600)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => (Distance: random.Next(10, 200) / 10f, City: random.Next(2) == 0 ? "Leeds" : "Truro")).Select(trip => new Trip
        {
            Distance = trip.Distance,
            Noise = random.Next(100),
            City = trip.City,
            Fare = 2 * trip.Distance + (trip.City == "Leeds" ? 3 : 0) + random.NextSingle(),
            IsLong = trip.Distance > 10,
            Band = trip.Distance switch { < 7 => "near", < 14 => "middle", _ => "far" },
        })];
    }

    public static IEstimator<ITransformer> Features(this MLContext ml) => ml.Transforms.Categorical.OneHotEncoding("Town", "City")
        .Append(ml.Transforms.Concatenate("Features", "Distance", "Noise", "Town"))
        .Append(ml.Transforms.ReplaceMissingValues("Features"))
        .Append(ml.Transforms.NormalizeMeanVariance("Features"));

    public static IEstimator<ITransformer> Regressor(this MLContext ml) =>
        ml.Features().Append(ml.Regression.Trainers.Sdca(new() { LabelColumnName = "Fare", L2Regularization = 1e-3f, MaximumNumberOfIterations = 20, NumberOfThreads = 1, Shuffle = false }));
}
