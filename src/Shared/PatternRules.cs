using System.Text.RegularExpressions;

namespace TypedFrames.Shared;

/// <summary>Which patterns are accepted: those of .NET that can be matched in linear time.</summary>
internal static class PatternRules
{
    private static readonly (string Opening, string What)[] BacktrackingGroups =
    [
        ("(?=", "a lookahead"), ("(?!", "a lookahead"), ("(?<=", "a lookbehind"), ("(?<!", "a lookbehind"),
        ("(?>", "an atomic group"), ("(?(", "a conditional"),
    ];

    // .NET takes \<name> for \k<name>.
    private static readonly Regex BareReference = new(@"\G(?:<\w+>|'\w+')", RegexOptions.CultureInvariant);
    private static readonly Regex BalancingGroup = new(@"\G\(\?[<']\w*-", RegexOptions.CultureInvariant);

    /// <summary>What is wrong with the pattern, or null.</summary>
    public static string? Problem(string pattern)
    {
        int groups;
        try
        {
            groups = new Regex(pattern, RegexOptions.CultureInvariant).GetGroupNumbers().Length - 1;
        }
        catch (ArgumentException error)
        {
            return error.Message.TrimEnd('.');
        }

        return BacktrackingConstruct(pattern, groups) is { } construct
            ? $"the pattern has {construct}, which cannot be matched in linear time; rewrite it, or use a [Check] rule"
            : null;
    }

    /// <summary>The index just past the character class that opens at <paramref name="start"/>.</summary>
    public static int EndOfClass(string pattern, int start)
    {
        int i = start + 1;
        if (i < pattern.Length && pattern[i] == '^')
        {
            i++;
        }

        // A bracket in first place is a member, not the end.
        for (int first = i; i < pattern.Length; i++)
        {
            if (pattern[i] == '\\')
            {
                i += i + 1 < pattern.Length && pattern[i + 1] == 'c' ? 2 : 1;
            }
            else if (pattern[i] == ']' && i > first)
            {
                return i + 1;
            }
            else if (pattern[i] == '-' && i > first && i + 1 < pattern.Length && pattern[i + 1] == '[')
            {
                i = EndOfClass(pattern, i + 1) - 1;
            }
        }

        return pattern.Length;
    }

    private static string? BacktrackingConstruct(string pattern, int groups)
    {
        for (int i = 0; i < pattern.Length; i++)
        {
            if (pattern[i] == '[')
            {
                i = EndOfClass(pattern, i) - 1;
            }
            else if (pattern[i] == '\\' && ++i < pattern.Length)
            {
                if (pattern[i] is 'k' or 'G' || (pattern[i] is >= '1' and <= '9' && pattern[i] - '0' <= groups) || BareReference.IsMatch(pattern, i))
                {
                    return pattern[i] == 'G' ? @"\G" : "a backreference";
                }
            }
            else if (pattern[i] == '(')
            {
                if (BalancingGroup.IsMatch(pattern, i))
                {
                    return "a balancing group";
                }

                foreach ((string opening, string what) in BacktrackingGroups)
                {
                    if (string.CompareOrdinal(pattern, i, opening, 0, opening.Length) == 0)
                    {
                        return what;
                    }
                }
            }
        }

        return null;
    }
}
