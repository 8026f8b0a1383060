using System.Globalization;
using System.Text.RegularExpressions;
using TypedFrames.Shared;

namespace TypedFrames.Text.Patterns;

internal abstract record PatternNode
{
    /// <summary>One character from a set, as an index into <see cref="PatternSyntax.Atoms"/>.</summary>
    public sealed record Atom(int Index) : PatternNode;

    public sealed record Sequence(List<PatternNode> Parts) : PatternNode;

    public sealed record Choice(List<PatternNode> Options) : PatternNode;

    public sealed record Repeat(PatternNode Body, int Least, int? Most) : PatternNode;
}

/// <summary>
/// The structure of a valid .NET pattern: sequences, choices and repeats. What a single character
/// matches is left to <see cref="Regex"/>, so that the two cannot disagree on a class or an escape.
/// </summary>
internal sealed class PatternSyntax
{
    private const int DeepestNesting = 100;
    private readonly string pattern;
    private int at;

    private PatternSyntax(string pattern)
    {
        IgnoresCase = pattern.StartsWith("(?i)", StringComparison.Ordinal);
        this.pattern = IgnoresCase ? pattern[4..] : pattern;
        Root = ReadChoice(depth: 0);
    }

    public bool IgnoresCase { get; }

    /// <summary>The patterns, of one character each, that occur.</summary>
    public List<string> Atoms { get; } = [];

    /// <summary>Null if the pattern uses more than this understands, such as <c>\b</c> or inline options.</summary>
    public PatternNode? Root { get; }

    public static PatternSyntax Parse(string pattern) => new(pattern);

    private PatternNode.Choice? ReadChoice(int depth)
    {
        var options = new List<PatternNode>();
        do
        {
            if (depth > DeepestNesting || ReadSequence(depth) is not { } option)
            {
                return null;
            }

            options.Add(option);
        }
        while (Take("|"));
        return new PatternNode.Choice(options);
    }

    private PatternNode.Sequence? ReadSequence(int depth)
    {
        // The whole value must match anyway, so anchors at the very ends say nothing.
        _ = depth == 0 && (Take("^") || Take(@"\A"));
        var parts = new List<PatternNode>();
        while (!AtEndOfSequence())
        {
            if (depth == 0 && (Take("$") || Take(@"\z") || Take(@"\Z")))
            {
                return AtEndOfSequence() ? new PatternNode.Sequence(parts) : null;
            }

            if (TryReadCounts() is not null || ReadUnit(depth) is not { } unit)
            {
                return null;
            }

            parts.Add(TryReadCounts() is var (least, most) ? new PatternNode.Repeat(unit, least, most) : unit);
        }

        return new PatternNode.Sequence(parts);
    }

    private PatternNode? ReadUnit(int depth)
    {
        if (Take("("))
        {
            PatternNode? inner = Take("?:") || TakeGroupName() || pattern[at] != '?' ? ReadChoice(depth + 1) : null;
            return Take(")") ? inner : null;
        }

        int length = pattern[at] switch
        {
            '^' or '$' => 0,
            '[' => PatternRules.EndOfClass(pattern, at) - at,
            '\\' => LengthOfEscape(),
            _ => 1,
        };
        string atom = pattern.Substring(at, length);
        at += length;

        // .NET reads "[:name:]" inside a class in a way of its own.
        if (length == 0 || atom.Contains("[:", StringComparison.Ordinal))
        {
            return null;
        }

        if (!Atoms.Contains(atom))
        {
            Atoms.Add(atom);
        }

        return new PatternNode.Atom(Atoms.IndexOf(atom));
    }

    private int LengthOfEscape() => pattern[at + 1] switch
    {
        'b' or 'B' or 'A' or 'z' or 'Z' or 'G' or 'k' or '<' or '\'' or (>= '0' and <= '9') => 0,
        _ => PatternRules.LengthOfEscape(pattern, at),
    };

    private (int Least, int? Most)? TryReadCounts()
    {
        (int, int?)? counts = Take("*") ? (0, null) : Take("+") ? (1, null) : Take("?") ? (0, 1) : TryReadBraces();

        // Laziness changes which match is found, not whether there is one.
        _ = counts is not null && Take("?");
        return counts;
    }

    // Anything but {n}, {n,} and {n,m} is a literal brace.
    private (int Least, int? Most)? TryReadBraces()
    {
        int end = at < pattern.Length && pattern[at] == '{' ? pattern.IndexOf('}', at) : -1;
        string[] counts = end < 0 ? [] : pattern[(at + 1)..end].Split(',');
        if (counts.Length is not (1 or 2) || counts[0].Length == 0 || !counts.All(count => count.All(char.IsAsciiDigit)))
        {
            return null;
        }

        at = end + 1;
        return (int.Parse(counts[0], CultureInfo.InvariantCulture), counts[^1].Length == 0 ? null : int.Parse(counts[^1], CultureInfo.InvariantCulture));
    }

    private bool TakeGroupName()
    {
        int end = pattern.AsSpan(at).StartsWith("?<") ? pattern.IndexOf('>', at) : -1;
        bool named = end > 0 && pattern[(at + 2)..end].All(c => char.IsLetterOrDigit(c) || c == '_');
        at = named ? end + 1 : at;
        return named;
    }

    private bool AtEndOfSequence() => at == pattern.Length || pattern[at] is '|' or ')';

    private bool Take(string text)
    {
        bool found = pattern.AsSpan(at).StartsWith(text);
        at += found ? text.Length : 0;
        return found;
    }
}
