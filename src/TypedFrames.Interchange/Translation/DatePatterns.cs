using System.Text.RegularExpressions;

namespace TypedFrames.Interchange;

/// <summary>Translates date formats. Each method gives null for a format with a part that the other side lacks.</summary>
internal static partial class DatePatterns
{
    // Python reads 3 and 03 alike, as .NET's single letters do.
    private static readonly (string Python, string DotNet)[] Parts =
    [
        ("%Y", "yyyy"), ("%y", "yy"), ("%m", "M"), ("%m", "MM"), ("%b", "MMM"), ("%B", "MMMM"), ("%d", "d"), ("%d", "dd"), ("%a", "ddd"), ("%A", "dddd"),
        ("%H", "H"), ("%H", "HH"), ("%I", "h"), ("%I", "hh"), ("%M", "m"), ("%M", "mm"), ("%S", "s"), ("%S", "ss"), ("%f", "FFFFFF"), ("%f", "ffffff"), ("%f", "fff"),
        ("%p", "tt"), ("%z", "K"), ("%z", "zzz"),
    ];

    public static string? FromPython(string format)
    {
        string[] parts = [.. PythonPart().Matches(format).Select(part => part.Value)];

        // With nothing between two numbers, only their widths tell them apart.
        bool isPacked = parts.Zip(parts.Skip(1)).Any(pair => pair is (['%', not ('z' or 'p')], ['%', not ('z' or 'p')]));
        return Join(parts.Select(part => part is ['%', _]
            ? Parts.FirstOrDefault(known => known.Python == part && (!isPacked || known.DotNet is not [not 'K'])).DotNet
            : char.IsLetter(part[0]) || part is "'" or "\"" or "\\" ? $@"\{part}" : part));
    }

    public static string? ToPython(string format) => Join(LetterRun().Matches(format).Select(part => part.Value switch
    {
        ['\\', var literal] => literal == '%' ? "%%" : literal.ToString(),
        ['\'', .. var quoted, '\''] => quoted.Replace("%", "%%", StringComparison.Ordinal),
        [not 'T' and var first, ..] when char.IsAsciiLetter(first) => Parts.FirstOrDefault(known => known.DotNet == part.Value).Python,
        _ => part.Value,
    }));

    public static string? FromJava(string format) => Join(LetterRun().Matches(format).Select(part => part.Value switch
    {
        ['S', ..] => new string('f', part.Length),
        ['u', ..] => new string('y', part.Length),
        ['Z' or 'X' or 'x', ..] => "K",
        "a" => "tt",
        [var first, ..] when char.IsAsciiLetter(first) && !"yMdHhmsT".Contains(first, StringComparison.Ordinal) => null,
        _ => part.Value,
    }));

    private static string? Join(IEnumerable<string?> parts) => parts.ToArray() is var all && all.Contains(null) ? null : string.Concat(all);

    [GeneratedRegex("%.|.", RegexOptions.Singleline)]
    private static partial Regex PythonPart();

    [GeneratedRegex(@"\\.|'[^']*'|([A-Za-z])\1*|.", RegexOptions.Singleline)]
    private static partial Regex LetterRun();
}
