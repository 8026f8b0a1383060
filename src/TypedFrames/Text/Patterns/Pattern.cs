using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Text.Patterns;

/// <summary>
/// Tells whether whole UTF-8 values match a .NET pattern, in time linear in their length. ASCII goes
/// through a byte table; the larger table for other text is built when such a value first turns up.
/// What has no table falls to .NET's own non-backtracking engine.
/// </summary>
internal sealed class Pattern
{
    // .NET's engine takes about twice as many.
    private const int StepsSureToFit = 1_000;

    private readonly FixedShape? shape;
    private readonly AsciiTable? ascii;
    private readonly Lazy<Dfa?> wide;
    private readonly Lazy<Regex> general;

    /// <exception cref="NotSupportedException">The pattern is too large to match in linear time.</exception>
    /// <exception cref="ArgumentException">The pattern is malformed.</exception>
    public Pattern(string pattern)
    {
        PatternSyntax syntax = PatternSyntax.Parse(pattern);
        Nfa? nfa = syntax.Root is null ? null : Nfa.Of(syntax.Root);
        Dfa? TableOver(int units) => nfa is null ? null : Dfa.Of(nfa, Alphabet.Of(syntax, units));

        // The line break ends a comment that the pattern may end in, and is otherwise ignored.
        general = new(() => new Regex($@"\A(?:{pattern}(?x){"\n"})\z", RegexOptions.NonBacktracking | RegexOptions.CultureInvariant, Regex.InfiniteMatchTimeout));
        wide = new(() => TableOver(Alphabet.Utf16));
        if (TableOver(Alphabet.Ascii) is { } dfa)
        {
            shape = FixedShape.Of(dfa);
            ascii = shape is null ? new AsciiTable(dfa) : null;
        }

        if (!HasTable || (nfa!.Steps > StepsSureToFit && wide.Value is null))
        {
            // Built now, so that a pattern it refuses is an error in the contract and not in the middle of a run.
            _ = general.Value;
        }
    }

    public bool HasTable => shape is not null || ascii is not null;

    /// <summary>What is wrong with the pattern, be it only its size, or null.</summary>
    public static string? Problem(string pattern)
    {
        try
        {
            string? problem = PatternRules.Problem(pattern);
            _ = problem is null ? new Pattern(pattern) : null;
            return problem;
        }
        catch (NotSupportedException error)
        {
            return $"the pattern cannot be matched in linear time: {error.Message.TrimEnd('.')}";
        }
    }

    public void Match(TextView text, Span<ulong> bits)
    {
        if (shape is { } fixedShape)
        {
            TextLoop.Run(text, fixedShape, bits);
        }
        else if (ascii is not null)
        {
            ascii.Match(text, bits);
        }
        else
        {
            bits[..Bitmap.WordsFor(text.Count)].Clear();
        }

        if (!HasTable || !Ascii.IsValid(text.Whole))
        {
            MatchOthers(text, bits);
        }
    }

    /// <summary>Judges the values that no byte table can.</summary>
    private void MatchOthers(TextView text, Span<ulong> bits)
    {
        Dfa? dfa = HasTable ? wide.Value : null;
        for (int row = 0; row < text.Count; row++)
        {
            if (!HasTable || !Ascii.IsValid(text[row]))
            {
                bool matches = dfa?.Matches(text[row]) ?? MatchesGenerally(text[row]);
                bits[row >> 6] = bits[row >> 6] & ~(1UL << row) | (matches ? 1UL : 0) << row;
            }
        }
    }

    private bool MatchesGenerally(ReadOnlySpan<byte> value)
    {
        char[] units = ArrayPool<char>.Shared.Rent(value.Length);
        bool matches = general.Value.IsMatch(units.AsSpan(0, Encoding.UTF8.GetChars(value, units)));
        ArrayPool<char>.Shared.Return(units);
        return matches;
    }
}
