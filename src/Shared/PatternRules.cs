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
        int first = start + (At(pattern, start + 1) == '^' ? 2 : 1);
        bool endsRange = false;
        for (int i = first; i < pattern.Length;)
        {
            // A bracket in first place is a member, not the end.
            if (pattern[i] == ']' && i > first)
            {
                return i + 1;
            }

            // "-[" opens a class to subtract, which comes last, unless that dash is the end of a range.
            if (endsRange ? pattern[i] == '[' : pattern[i] == '-' && i > first && At(pattern, i + 1) == '[')
            {
                return Math.Min(EndOfClass(pattern, endsRange ? i : i + 1) + 1, pattern.Length);
            }

            bool isEscape = pattern[i] == '\\', mayStartRange = !endsRange && !(isEscape && "dDsSwWpP-".Contains(At(pattern, i + 1)));
            i += isEscape ? LengthOfEscape(pattern, i) : 1;
            endsRange = mayStartRange && At(pattern, i) == '-' && At(pattern, i + 1) != ']';
            i += endsRange ? 1 : 0;
        }

        return pattern.Length;
    }

    /// <summary>The length of the escape for a character or a class whose backslash is at <paramref name="start"/>.</summary>
    public static int LengthOfEscape(string pattern, int start) => At(pattern, start + 1) switch
    {
        'p' or 'P' => Math.Max(pattern.IndexOf('}', start) + 1 - start, 2),
        'u' => 6,
        'x' => 4,
        'c' => 3,
        >= '0' and <= '7' => !IsOctal(At(pattern, start + 2)) ? 2 : IsOctal(At(pattern, start + 3)) ? 4 : 3,
        _ => 2,
    };

    private static bool IsOctal(char digit) => digit is >= '0' and <= '7';

    private static char At(string pattern, int index) => index < pattern.Length ? pattern[index] : '\0';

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

                // In \c[ and \c\, the last character only names a control character.
                i += pattern[i] == 'c' ? 1 : 0;
            }
            else if (At(pattern, i) == '(')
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
