using System.Text.RegularExpressions;
using TypedFrames.Text.Patterns;

namespace TypedFrames.Synthesis;

/// <summary>The text that matches some patterns and not others, as states with steps between them. The first state is the start.</summary>
/// <param name="Steps">For each state, where it leads and by which letters, the plainest first.</param>
/// <param name="Accepts">Whether text may end in each.</param>
internal sealed partial record Automaton((int Next, char[] Letters)[][] Steps, bool[] Accepts)
{
    private const int MostStates = 20_000, LettersOfAClass = 32;

    /// <summary>A pattern that has no table is left out, for retries to meet.</summary>
    /// <param name="patterns">Each, and whether it must match.</param>
    /// <param name="units">The size of the alphabet that letters may come from.</param>
    public static Automaton Of(IEnumerable<(string Pattern, bool Matches)> patterns, int units)
    {
        (Dfa Table, Alphabet Alphabet, bool Matches)[] parts =
        [
            .. from pattern in patterns
               let syntax = PatternSyntax.Parse(pattern.Pattern) is { Root: null } && pattern.Matches ? PatternSyntax.Parse(WithoutAnchors(pattern.Pattern)) : PatternSyntax.Parse(pattern.Pattern)
               let alphabet = Alphabet.Of(syntax, units)
               let table = syntax.Root is null ? null : TableOf(syntax.Root, alphabet) ?? (pattern.Matches ? TableOf(Narrowed(syntax.Root), alphabet) : null)
               where table is not null
               select (table, alphabet, pattern.Matches),
        ];

        // Letters that no pattern tells apart go together. Those that cannot be seen are used only where a pattern asks for them.
        char[][] classes = [.. Enumerable.Range(1, units - 1).Select(unit => (char)unit).Where(letter => !char.IsSurrogate(letter))
            .GroupBy(letter => string.Concat(parts.Select(part => (char)part.Alphabet.ClassOf[letter])))
            .Select(alike => alike.Any(IsPrintable) ? [.. alike.Where(IsPrintable)] : alike.OrderBy(Oddness).Take(LettersOfAClass).ToArray())];
        List<int[]> states = [Array.ConvertAll(parts, _ => Dfa.Start)];
        Dictionary<string, int> numbers = new() { [string.Join(' ', states[0])] = 0 };
        List<(int, char[])[]> steps = [];
        int NumberOf(int[] state)
        {
            states.AddRange(numbers.TryAdd(string.Join(' ', state), states.Count) ? [state] : []);
            return numbers[string.Join(' ', state)];
        }

        while (steps.Count < states.Count && states.Count <= MostStates)
        {
            steps.Add(
            [
                .. from letters in classes
                   let next = parts.Zip(states[steps.Count], (part, state) => part.Table.Step(state, letters[0])).ToArray()
                   where parts.Zip(next).All(part => part.Second != Dfa.Dead || !part.First.Matches)
                   group letters by NumberOf(next) into step
                   select (step.Key, step.SelectMany(letters => letters).OrderBy(Oddness).ToArray()),
            ]);
        }

        return states.Count > MostStates
            ? Of(patterns.SkipLast(1), units)
            : new Automaton([.. steps], [.. states.Select(state => parts.Zip(state).All(part => part.First.Table.Accepts(part.Second) == part.First.Matches))]);
    }

    /// <summary>Lower for what looks more like usual data.</summary>
    public static int Oddness(char letter) => char.IsAsciiLetterLower(letter) ? 0 : char.IsAsciiLetterOrDigit(letter) ? 1 : IsPrintable(letter) ? 2 : char.IsLetterOrDigit(letter) ? 3 : 4;

    private static bool IsPrintable(char letter) => letter is >= ' ' and <= '~';

    private static Dfa? TableOf(PatternNode root, Alphabet alphabet) => Nfa.Of(root) is { } nfa ? Dfa.Of(nfa, alphabet) : null;

    /// <summary>A part of what a pattern matches, with few enough repeats for a table.</summary>
    private static PatternNode Narrowed(PatternNode node) => node switch
    {
        PatternNode.Sequence sequence => new PatternNode.Sequence(sequence.Parts.ConvertAll(Narrowed)),
        PatternNode.Choice choice => new PatternNode.Choice(choice.Options.ConvertAll(Narrowed)),
        PatternNode.Repeat repeat => repeat with { Body = Narrowed(repeat.Body), Most = Math.Min(repeat.Most ?? int.MaxValue, repeat.Body is PatternNode.Atom ? repeat.Least + 4 : Math.Max(repeat.Least, 1)) },
        _ => node,
    };

    private static string WithoutAnchors(string pattern) => Anchor().Replace(pattern, "${kept}");

    [GeneratedRegex(@"\\[bBAzZ]|[$^]|\(\?[imsnx-]+\)|(?<kept>\\.|\[\^?\]?(?:\\.|[^\]])*\])")]
    private static partial Regex Anchor();
}
