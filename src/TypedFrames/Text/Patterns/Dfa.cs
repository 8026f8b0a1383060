using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Foundation;

namespace TypedFrames.Text.Patterns;

/// <summary>A pattern as a table that takes one step for each UTF-16 unit, which is what .NET's patterns count in.</summary>
internal sealed class Dfa(Alphabet alphabet, int[] next, bool[] accepts)
{
    public const int Dead = 0;
    public const int Start = 1;
    private const int MostStates = 2_000;
    private const long MostWork = 20_000_000;

    public int States => accepts.Length;

    /// <summary>Null if the table would be too large.</summary>
    public static Dfa? Of(Nfa nfa, Alphabet alphabet)
    {
        List<int[]> sets = [[], nfa.Closure([nfa.Start])];
        var numbers = new Dictionary<string, int> { [Key(sets[Dead])] = Dead, [Key(sets[Start])] = Start };
        var next = new List<int>();
        long work = 0;
        for (int state = 0; state < sets.Count; state++)
        {
            if (sets.Count > MostStates || (work += (sets[state].Length + 1L) * alphabet.Classes) > MostWork)
            {
                return null;
            }

            for (int unitClass = 0; unitClass < alphabet.Classes; unitClass++)
            {
                int[] reached = nfa.Step(sets[state], alphabet, unitClass);
                ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, Key(reached), out bool known);
                if (!known)
                {
                    number = sets.Count;
                    sets.Add(reached);
                }

                next.Add(number);
            }
        }

        return new Dfa(alphabet, [.. next], [.. sets.Select(set => set is [Nfa.Accepting, ..])]);
    }

    public bool Accepts(int state) => accepts[state];

    public int Step(int state, int unit) => next[state * alphabet.Classes + alphabet.ClassOf[unit]];

    /// <summary>For a table over all of UTF-16.</summary>
    [MethodImpl(Jit.Kernel)]
    public bool Matches(ReadOnlySpan<byte> text)
    {
        (int[] table, int[] classOf, int classes, int state) = (next, alphabet.ClassOf, alphabet.Classes, Start);

        // A chunk's text is always valid, so a character's first byte says how many follow.
        for (int at = 0; at < text.Length; at++)
        {
            int unit = text[at];
            if (unit >= 0xF0)
            {
                int beyond = ((unit & 0x07) << 18 | (text[++at] & 0x3F) << 12 | (text[++at] & 0x3F) << 6 | text[++at] & 0x3F) - Alphabet.Utf16;
                (state, unit) = (Step(state, 0xD800 + (beyond >> 10)), 0xDC00 + (beyond & 0x3FF));
            }
            else if (unit >= Alphabet.Ascii)
            {
                unit = unit < 0xE0 ? (unit & 0x1F) << 6 | text[++at] & 0x3F : (unit & 0x0F) << 12 | (text[++at] & 0x3F) << 6 | text[++at] & 0x3F;
            }

            state = table[state * classes + classOf[unit]];
        }

        return accepts[state];
    }

    private static string Key(int[] set) => new(MemoryMarshal.Cast<int, char>(set));
}
