using System.Text.RegularExpressions;

namespace TypedFrames.Interchange;

internal enum PatternDialect
{
    Python,
    EcmaScript,
}

/// <summary>Translates between .NET's patterns, which here cover a whole value, and those of other tools, which search or match at the start.</summary>
internal static partial class Patterns
{
    private const string Anything = @"[\s\S]*";

    /// <summary>A pattern that covers exactly the values in which the other tool finds a match.</summary>
    public static string Import(string pattern, PatternDialect dialect, bool searches)
    {
        Match flags = LeadingFlags().Match(pattern);
        string modes = flags.Groups[1].Value;
        bool isAscii = dialect == PatternDialect.EcmaScript || modes.Contains('a', StringComparison.Ordinal);
        modes = string.Concat(modes.Where(mode => mode is not ('a' or 'u')));
        List<string> parts = [.. Split(pattern[flags.Length..]).Select(part => ToDotNet(part, dialect, isAscii))];
        bool isSimple = !HasChoice(parts) && !modes.AsSpan().ContainsAny('m', 'x');
        (string before, string after) = (searches ? Anything : "", Anything);
        while (isSimple && parts is ["^" or @"\A", ..])
        {
            parts.RemoveAt(0);
            before = "";
        }

        while (isSimple && parts is [.., "$" or @"\z"])
        {
            // Python's $ also matches before a last line break.
            after = parts[^1] == "$" && after.Length > 0 ? @"\n?" : "";
            parts.RemoveAt(parts.Count - 1);
        }

        string body = string.Concat(parts) + (modes.Contains('x', StringComparison.Ordinal) ? "\n" : "");
        return before + (isSimple && modes.Length == 0 ? body : $"(?{modes}:{body})") + after;
    }

    /// <summary>The pattern with no anchors of its own, safe to put between two; null if the dialect has no way to say it.</summary>
    public static string? Export(string pattern, PatternDialect dialect)
    {
        Match flags = LeadingFlags().Match(pattern);
        string?[] parts = [.. Split(flags.Success ? $"(?{flags.Groups[1]}:{pattern[flags.Length..]})" : pattern).Select(part => FromDotNet(part, dialect))];
        return parts.Contains(null) ? null : HasChoice(parts!) ? $"(?:{string.Concat(parts)})" : string.Concat(parts);
    }

    public static bool DependsOnScript(string pattern) => Escapes().Matches(pattern).Any(escape => escape.Value[1] is 'd' or 'D' or 'w' or 'W' or 'b' or 'B');

    /// <summary>Text as a pattern that every dialect reads alike.</summary>
    public static string Escape(string text) => string.Concat(text.Select(c => @"\^$.|?*+()[]{}".Contains(c, StringComparison.Ordinal) ? $@"\{c}" : c.ToString()));

    public static string Containing(string text, bool atStart = false, bool atEnd = false) => (atStart ? "" : Anything) + Escape(text) + (atEnd ? "" : Anything);

    private static IEnumerable<string> Split(string pattern) => Part().Matches(pattern).Select(part => part.Value);

    private static bool HasChoice(IEnumerable<string> parts)
    {
        int depth = 0;
        return parts.Any(part => (depth += part == ")" ? -1 : part[0] == '(' && part[^1] != ')' ? 1 : 0) == 0 && part == "|");
    }

    private static string ToDotNet(string part, PatternDialect dialect, bool isAscii) => part switch
    {
        ['(', '?', 'P', '<', ..] => "(",
        @"\Z" => @"\z",
        "$" when dialect == PatternDialect.EcmaScript => @"\z",
        @"\d" or @"\w" when isAscii => $"[{AsciiMembers(part)}]",
        @"\D" or @"\W" when isAscii => $"[^{AsciiMembers(part.ToLowerInvariant())}]",
        @"\_" => "_",
        ['{', ',', ..] when dialect == PatternDialect.Python => "{0" + part[1..],

        // In .NET a bracket inside a class may start a subtraction.
        ['[', _, ..] => "[" + ClassMember().Replace(part[1..], member => member.Value switch
        {
            "[" => @"\[",
            @"\_" => "_",
            @"\d" or @"\w" when isAscii => AsciiMembers(member.Value),
            _ => member.Value,
        }),
        _ => part,
    };

    private static string AsciiMembers(string escape) => escape == @"\d" ? "0-9" : "0-9A-Z_a-z";

    private static string? FromDotNet(string part, PatternDialect dialect) => part switch
    {
        @"\z" => dialect == PatternDialect.Python ? @"\Z" : "$",
        @"\Z" => dialect == PatternDialect.Python ? "$" : null,
        @"\A" => "^",
        ['{', ',', ..] => @"\" + part,
        ['(', '?', '<' or '\'', ..] => "(",
        "(?:" => part,
        ['(', '?', ..] => dialect == PatternDialect.Python && part[^1] == ':' && !part.Contains('n', StringComparison.Ordinal) ? part : null,
        ['[', ..] when Escapes().Replace(part, "e").Contains("-[", StringComparison.Ordinal) => null,
        _ => Escapes().Matches(part).Any(escape => escape.Value[1] is 'p' or 'P' or 'e' or 'c') ? null : part,
    };

    [GeneratedRegex(@"\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?P?<\w+>|\(\?'\w+'|\(\?[a-z-]*[:)]|\{,[0-9]+\}|.", RegexOptions.Singleline)]
    private static partial Regex Part();

    [GeneratedRegex(@"\\.|\[", RegexOptions.Singleline)]
    private static partial Regex ClassMember();

    [GeneratedRegex(@"\\.", RegexOptions.Singleline)]
    private static partial Regex Escapes();

    [GeneratedRegex(@"\A\(\?([aimsux]+)\)")]
    private static partial Regex LeadingFlags();
}
