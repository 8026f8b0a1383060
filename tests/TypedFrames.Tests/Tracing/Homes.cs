using System.Text;

namespace TypedFrames.Tests.Tracing;

internal sealed record Home(double? Area, double? Age, string Region, double Noise)
{
    /// <summary>Of the home as it was made, whatever is done to its cells after.</summary>
    public double Price { get; init; }

    /// <summary>A model that is right but for a little noise, and takes what is missing for 0.</summary>
    public double Guess => Homes.Formula(Area, Age, Region);
}

/// <summary>Seeded tables in which it is known what matters: the area most, then the age and the region, and the noise not at all.</summary>
internal static class Homes
{
    public static FrameModel Model { get; } = FrameModel.From(frame => frame.Get<double?>("area").Zip(frame.Get<double?>("age"), frame.Get<string>("region")).Select(row => Formula(row.First, row.Second, row.Third)));

    public static double Formula(double? area, double? age, string region) => 3 * (area ?? 0) - 2 * (age ?? 0) + (region == "North" ? 20 : 0);

    public static Home[] Make(int seed, int count = 1000)
    {
        var random = new Random(seed);
        double Around(double middle, double width) => Math.Round(middle + width * (random.NextDouble() + random.NextDouble() - 1), 1);
        return [.. Enumerable.Range(0, count).Select(_ => new Home(Around(100, 50), Around(40, 30), random.Pick("North", "South", "East"), Around(10, 5))).Select(home => home with { Price = home.Guess + Around(0, 5) })];
    }

    /// <summary>One row in twenty.</summary>
    public static bool IsDamaged(long row) => row % 20 == 7;

    public static Home[] Damaged(this Home[] homes, Func<Home, Home> damage) => [.. homes.Select((home, row) => IsDamaged(row) ? damage(home) : home)];

    public static string ToCsv(this IEnumerable<Home> homes) => "area,age,region,noise,price,guess\n"
        + string.Concat(homes.Select(home => FormattableString.Invariant($"{home.Area:F1},{home.Age:F1},{home.Region},{home.Noise:F1},{home.Price:F2},{home.Guess:F2}\n")));

    public static Frame Logged(this IEnumerable<Home> homes) => Table(homes.ToCsv());

    public static Frame Inputs(this IEnumerable<Home> homes) => homes.Logged().Drop("price", "guess");

    public static Frame Table(string csv) => Frame.Read(new MemoryStream(Encoding.UTF8.GetBytes(csv)));
}
