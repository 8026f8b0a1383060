using System.Runtime.CompilerServices;
using System.Text;
using TypedFrames.Foundation;
using TypedFrames.Repair.Models;
using TypedFrames.Text.Patterns;

namespace TypedFrames.Synthesis;

/// <summary>Counts the texts of each length that an automaton accepts, and so can spell the one with a number, or walk to a random one without going astray.</summary>
internal sealed class Language
{
    /// <summary>A greatest length beyond this stands for no limit, and is not made.</summary>
    public const int LongestEdge = 1_000;

    private const int Choices = 64, UsualLengths = 16;

    private readonly Automaton automaton;

    // By how many letters are left, and then by state.
    private readonly List<ulong[]> counts;

    // For each state, its letters and where they lead, the plainer ones more often.
    private readonly (char Letter, int Next)[] choices;

    private Language(Automaton automaton, int least, int most)
    {
        (this.automaton, counts) = (automaton, [Array.ConvertAll(automaton.Accepts, accepts => accepts ? 1UL : 0)]);
        List<int> lengths = [];
        for (int length = 0; length <= most && length <= (long)least + automaton.Steps.Length + LongestEdge && (most <= LongestEdge || lengths.Count < UsualLengths); length++)
        {
            lengths.AddRange(length >= least && counts[length][0] > 0 ? [length] : []);
            counts.Add(Array.ConvertAll(automaton.Steps, steps => Total(steps.Select(step => (UInt128)counts[length][step.Next] * (ulong)step.Letters.Length))));
        }

        (Lengths, Count) = ([.. lengths], Total(lengths.Select(length => (UInt128)counts[length][0])));
        choices = [.. automaton.Steps.SelectMany(ChoicesOf)];
    }

    /// <summary>Those that it has texts of, rising.</summary>
    public int[] Lengths { get; }

    /// <summary>It stops at <see cref="Domain.MostValues"/>.</summary>
    public ulong Count { get; }

    /// <summary>In ASCII, if that is all the patterns speak of and gives enough texts.</summary>
    public static Language Of(IReadOnlyList<(string Pattern, bool Matches)> patterns, int least, int most, int wanted) =>
        patterns.All(pattern => Ascii.IsValid(pattern.Pattern)) && new Language(Automaton.Of(patterns, Alphabet.Ascii), least, most) is var ascii && ascii.Count >= (ulong)Math.Max(wanted, 1)
            ? ascii
            : new Language(Automaton.Of(patterns, Alphabet.Utf16), least, most);

    public string[] Shortest(int count)
    {
        char[] letters = new char[Lengths.LastOrDefault()];
        return [.. Enumerable.Range(0, (int)Math.Min((ulong)count, Count)).Select(number => new string(letters, 0, Spell((ulong)number, letters)))];
    }

    /// <summary>Writes the text with a number, and gives its length.</summary>
    public int Spell(ulong number, Span<char> letters)
    {
        (int place, int state) = (0, 0);
        for (; number >= counts[Lengths[place]][0]; place++)
        {
            number -= counts[Lengths[place]][0];
        }

        for (int at = 0; at < Lengths[place]; at++)
        {
            ulong[] after = counts[Lengths[place] - at - 1];
            foreach ((int next, char[] options) in automaton.Steps[state])
            {
                if (number < (UInt128)after[next] * (ulong)options.Length)
                {
                    (letters[at], number, state) = (options[number / after[next]], number % after[next], next);
                    break;
                }

                number -= after[next] * (ulong)options.Length;
            }
        }

        return Lengths[place];
    }

    /// <summary>Fills the letters, which must be as many as one of <see cref="Lengths"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Walk(ulong die, Span<char> letters)
    {
        (int state, ulong bits) = (0, 0);
        for (int at = 0; at < letters.Length; at++)
        {
            bits = (at & 7) == 0 ? SplitMix.Mix(die + (ulong)at) : bits >> 8;
            ulong[] after = counts[letters.Length - at - 1];
            (char letter, int next) = choices[state * Choices + (int)(bits % Choices)];
            (letters[at], state) = after[next] > 0 ? (letter, next) : Forced(state, after, (byte)bits);
        }
    }

    private static ulong Total(IEnumerable<UInt128> parts) => (ulong)parts.Aggregate(UInt128.Zero, (sum, part) => UInt128.Min(sum + part, Domain.MostValues));

    /// <summary>Every step gets some, so that a walk does not put off a mark such as <c>@</c> until it must.</summary>
    private static IEnumerable<(char, int)> ChoicesOf((int Next, char[] Letters)[] steps)
    {
        (char, int)[] options = [.. steps.SelectMany(step =>
        {
            char[] plain = [.. step.Letters.Where(letter => Automaton.Oddness(letter) == Automaton.Oddness(step.Letters[0]))];
            return Enumerable.Range(0, Automaton.Oddness(plain[0]) < 2 ? Math.Max(plain.Length, 4) : Automaton.Oddness(plain[0]) == 2 ? 4 : 1).Select(at => (plain[at % plain.Length], step.Next));
        })];
        return Enumerable.Range(0, Choices).Select(at => options.Length == 0 ? default : options[at * options.Length / Choices]);
    }

    [MethodImpl(Jit.Kernel)]
    private (char, int) Forced(int state, ulong[] after, int bits)
    {
        (int Next, char[] Letters)[] steps = automaton.Steps[state];
        int at = bits % steps.Length;
        while (after[steps[at].Next] == 0)
        {
            at = at + 1 == steps.Length ? 0 : at + 1;
        }

        return (steps[at].Letters[bits % Math.Min(steps[at].Letters.Length, 26)], steps[at].Next);
    }
}
