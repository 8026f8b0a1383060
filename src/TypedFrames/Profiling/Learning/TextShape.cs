using System.Text.RegularExpressions;

namespace TypedFrames.Profiling;

/// <summary>Finds the pattern that codes such as <c>AB-0042</c> share.</summary>
internal static partial class TextShape
{
    private const int MostRuns = 12;

    /// <summary>Null unless every value has the same runs of capitals, small letters, digits and marks, and some are digits.</summary>
    public static string? Common(IEnumerable<string> values)
    {
        (string Class, string? Text, int? Length)[]? shape = null;
        foreach (string value in values)
        {
            (string Class, string? Text, int? Length)[] runs = [.. Run().Matches(value).Take(MostRuns + 1).Select(run => (ClassOf(run.Value), (string?)run.Value, (int?)run.Length))];
            if (runs.Length > MostRuns || (shape is not null && !shape.Select(run => run.Class).SequenceEqual(runs.Select(run => run.Class))))
            {
                return null;
            }

            shape = shape is null ? runs : [.. shape.Zip(runs, (all, one) => (all.Class, all.Text == one.Text ? all.Text : null, all.Length == one.Length ? all.Length : null))];
        }

        // Digits that were all the same, such as a year's, will change.
        return shape?.Any(run => run.Class == "[0-9]") != true ? null : string.Concat(shape.Select(run =>
            run is { Text: { } text, Class: not "[0-9]" } ? Regex.Escape(text) : run.Class + (run.Length switch { null => "+", 1 => "", var length => $"{{{length}}}" })));
    }

    private static string ClassOf(string run) => run[0] switch
    {
        >= '0' and <= '9' => "[0-9]",
        >= 'A' and <= 'Z' => "[A-Z]",
        >= 'a' and <= 'z' => "[a-z]",
        _ => run,
    };

    [GeneratedRegex("[0-9]+|[A-Z]+|[a-z]+|[^0-9A-Za-z]+")]
    private static partial Regex Run();
}
