namespace TypedFrames.Text.Patterns;

/// <summary>A pattern as a graph in which a state either reads one atom or leads on to others for free.</summary>
internal sealed class Nfa
{
    public const int Accepting = 0;
    private const int MostStates = 5_000;
    private const int NoAtom = -1;
    private readonly List<(int Atom, int[] Next)> states = [(NoAtom, [])];

    private Nfa(PatternNode root) => Start = Add(root, Accepting);

    public int Start { get; }

    /// <summary>Its size. Steps are counted, not states, since a repeat of nothing adds none.</summary>
    public int Steps { get; private set; }

    private bool IsTooLarge => Steps > MostStates;

    /// <summary>Null if counted repeats would make it too large.</summary>
    public static Nfa? Of(PatternNode root) => new Nfa(root) is { IsTooLarge: false } nfa ? nfa : null;

    /// <summary>The states that can be reached for free and that read or accept, in order.</summary>
    public int[] Closure(IEnumerable<int> from)
    {
        var seen = new HashSet<int>();
        var found = new List<int>();
        var waiting = new Stack<int>(from);
        while (waiting.TryPop(out int state))
        {
            if (!seen.Add(state))
            {
                continue;
            }

            if (state == Accepting || states[state].Atom != NoAtom)
            {
                found.Add(state);
            }
            else
            {
                Array.ForEach(states[state].Next, waiting.Push);
            }
        }

        found.Sort();
        return [.. found];
    }

    public int[] Step(int[] from, Alphabet alphabet, int unitClass) =>
        Closure(from.Where(state => state != Accepting && alphabet.AtomHas[states[state].Atom][unitClass]).Select(state => states[state].Next[0]));

    /// <summary>Adds the states for a node that is followed by <paramref name="next"/>, and gives the first.</summary>
    private int Add(PatternNode node, int next)
    {
        Steps++;
        return IsTooLarge ? next : node switch
        {
            PatternNode.Atom atom => AddState(atom.Index, next),
            PatternNode.Sequence sequence => Enumerable.Reverse(sequence.Parts).Aggregate(next, (after, part) => Add(part, after)),
            PatternNode.Choice choice => AddState(NoAtom, [.. choice.Options.Select(option => Add(option, next))]),
            _ => AddRepeat((PatternNode.Repeat)node, next),
        };
    }

    private int AddRepeat(PatternNode.Repeat repeat, int next)
    {
        int first = next;
        if (repeat.Most is null)
        {
            first = AddState(NoAtom);
            int body = Add(repeat.Body, first);
            states[first] = (NoAtom, [body, next]);
        }

        for (int count = repeat.Least; count < repeat.Most && !IsTooLarge; count++)
        {
            first = AddState(NoAtom, Add(repeat.Body, first), next);
        }

        for (int count = 0; count < repeat.Least && !IsTooLarge; count++)
        {
            first = Add(repeat.Body, first);
        }

        return first;
    }

    private int AddState(int atom, params int[] next)
    {
        states.Add((atom, next));
        return states.Count - 1;
    }
}
