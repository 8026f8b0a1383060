using System.Diagnostics;

namespace Stress;

/// <summary>Something that was measured, with its limit.</summary>
internal sealed record Figure(string Name, double Value, double Least = 0, double Most = double.PositiveInfinity)
{
    public bool IsMet => Value >= Least && Value <= Most;

    /// <summary>The best time of each. They take turns, so that a busy moment of the machine does not fall on one alone.</summary>
    public static (double First, double Second) Race(Action first, Action second, double seconds = 4)
    {
        (double First, double Second) best = (double.MaxValue, double.MaxValue);
        long start = Stopwatch.GetTimestamp();
        for (int round = 0; round < 5 || Stopwatch.GetElapsedTime(start).TotalSeconds < seconds; round++)
        {
            best = (Math.Min(best.First, Time(first)), Math.Min(best.Second, Time(second)));
        }

        return best;
    }

    /// <summary>How many times as long the first takes as the second.</summary>
    public static Figure Ratio(string name, Action first, Action second, double scale = 1)
    {
        (double one, double other) = Race(first, second);
        return new Figure($"{name} ({one * 1000:F1} ms and {other * 1000:F1} ms)", one / other * scale);
    }

    public override string ToString() => $"{Name}: {Value:0.###}, {(Least > 0 ? $"at least {Least}" : $"at most {Most}")}{(IsMet ? "" : " MISSED")}";

    private static double Time(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
