using System.Text;
using System.Text.RegularExpressions;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Text.Patterns;
using static TypedFrames.Fuzz.Oracle;

namespace TypedFrames.Fuzz;

/// <summary>The first line is a pattern and the others are values, on which it must agree with .NET's backtracking engine.</summary>
internal static class PatternsTarget
{
    public static void Run(byte[] input)
    {
        string[] lines = Encoding.UTF8.GetString(input).Split('\n');
        if (PatternRules.Problem(lines[0]) is not null || Prepare(lines[0]) is not { } pattern)
        {
            return;
        }

        string[] values = [.. lines[1..], "", "a", lines[0], lines[^1] + "\n"];
        Bitmap matched = Bitmap.Allocate(values.Length, Allocator.Heap);
        pattern.Match(TextChunk.Of(values).View, matched.Words);
        var regex = new Regex($"\\A(?:{lines[0]}(?x)\n)\\z", RegexOptions.CultureInvariant, TimeSpan.FromMilliseconds(50));
        try
        {
            for (int row = 0; row < values.Length; row++)
            {
                RequireSame(regex.IsMatch(values[row]), matched[row], $"/{lines[0]}/ on '{values[row]}'");
            }
        }
        catch (RegexMatchTimeoutException)
        {
            // Backtracking can take for ever, which is why it is only the oracle.
        }
    }

    private static Pattern? Prepare(string pattern)
    {
        try
        {
            return new Pattern(pattern);
        }
        catch (NotSupportedException)
        {
            // Too large: a contract turns this into its own error.
            return null;
        }
    }
}
