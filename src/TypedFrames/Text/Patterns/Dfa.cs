using System.Runtime.InteropServices;
using System.Text;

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
    public bool Matches(ReadOnlySpan<byte> text)
    {
        Span<char> units = stackalloc char[2];
        int state = Start;
        for (int at = 0, length; at < text.Length && state != Dead; at += length)
        {
            // Letters of the commonest alphabets take one byte or two. A chunk's text is always valid.
            if (text[at] < 0xE0)
            {
                length = text[at] < Alphabet.Ascii ? 1 : 2;
                state = Step(state, length == 1 ? text[at] : (text[at] & 0x1F) << 6 | text[at + 1] & 0x3F);
                continue;
            }

            Rune.DecodeFromUtf8(text[at..], out Rune rune, out length);
            state = rune.IsBmp ? Step(state, rune.Value) : rune.EncodeToUtf16(units) == 2 ? Step(Step(state, units[0]), units[1]) : Dead;
        }

        return accepts[state];
    }

    private static string Key(int[] set) => new(MemoryMarshal.Cast<int, char>(set));
}
