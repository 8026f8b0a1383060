using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>What a column of text is like. Lengths are exact, in code points; looks and shapes come from a sample in a long table.</summary>
/// <param name="Shortest">The least length.</param>
/// <param name="Longest">The greatest length.</param>
/// <param name="TotalLength">That of all the values together.</param>
/// <param name="Looks">How many values have each <see cref="TextLook"/>.</param>
/// <param name="Shapes">How many have each of the commonest shapes.</param>
internal sealed record TextFacts(int Shortest, int Longest, long TotalLength, long[] Looks, CommonValues Shapes)
{
    public static TextFacts None() => new(int.MaxValue, 0, 0, new long[TextLooks.Count], new CommonValues());

    /// <summary>Counts the look and the shape of a value that stands for so many.</summary>
    public void Look(string value, long weight)
    {
        Looks[(int)TextLooks.Of(value)] += weight;
        Looks[(int)TextLook.Padded] += value.AsSpan().Trim().Length < value.Length ? weight : 0;
        Shapes.Add(TextLooks.ShapeOf(value), weight);
    }

    /// <summary>The result takes over the shapes of this one.</summary>
    public TextFacts Add(TextFacts other) => new(
        Math.Min(Shortest, other.Shortest), Math.Max(Longest, other.Longest), TotalLength + other.TotalLength, [.. Looks.Zip(other.Looks, (one, more) => one + more)], Shapes.Add(other.Shapes));
}
