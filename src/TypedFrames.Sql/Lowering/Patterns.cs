using System.Globalization;
using TypedFrames.Text.Patterns;

namespace TypedFrames.Databases;

/// <summary>Writes a .NET pattern anew with nothing but choices, repeats and lists of code points, which mean the same to every engine.</summary>
internal sealed class Patterns
{
    // .NET sees a character beyond U+FFFF as two. These stand for its halves.
    private const int HighHalf = 0x10000, LowHalf = 0x10001;

    // PostgreSQL allows a count of 255, and RE2 nested counts that multiply to 1,000.
    private const int MostRepeats = 250, LongestPattern = 1 << 20;

    private readonly Dialect dialect;
    private readonly PatternNode root;
    private readonly Alphabet alphabet;

    public Patterns(Dialect dialect, string pattern)
    {
        PatternSyntax syntax = PatternSyntax.Parse(pattern);
        root = syntax.Root ?? throw new NotInSqlException(@"its patterns have nothing like .NET's \b, inline options and inner anchors");
        (this.dialect, alphabet) = (dialect, Alphabet.Of(syntax, Alphabet.Utf16));
    }

    public static string Astral(Dialect dialect) => $"[{dialect.Escape(HighHalf)}-{dialect.Escape(0x10FFFF)}]";

    public Value Match(Value value)
    {
        Sql text = value.Sql;
        (string ascii, string whole) = (Spell(Alphabet.Ascii), Spell(LowHalf + 1));
        if (ascii == whole)
        {
            return Doubting(Operators.Test(dialect.Matches(text, ascii), value), text);
        }

        bool seesHalves = alphabet.AtomHas.Any(atom => atom[ClassOf(HighHalf)] || atom[ClassOf(LowHalf)]);
        Sql units = seesHalves ? dialect.ReplaceAll(text, Astral(dialect), char.ConvertFromUtf32(HighHalf) + char.ConvertFromUtf32(LowHalf)) : text;
        return Doubting(Operators.Test($"CASE WHEN {Texts.IsAscii(text)} THEN {dialect.Matches(text, ascii)} ELSE {dialect.Matches(units, whole)} END", value), text);
    }

    private static string Times(string unit, int count) => (long)unit.Length * count <= LongestPattern ? string.Concat(Enumerable.Repeat(unit, count)) : throw new NotInSqlException("the pattern is too large for it");

    private static int Copies(PatternNode node) => node switch
    {
        PatternNode.Sequence sequence => sequence.Parts.Select(Copies).DefaultIfEmpty(1).Max(),
        PatternNode.Choice choice => choice.Options.Max(Copies),
        PatternNode.Repeat repeat => (int)Math.Min((long)Copies(repeat.Body) * Math.Max(repeat.Most ?? repeat.Least, 1), MostRepeats),
        _ => 1,
    };

    private Value Doubting(Value result, Sql text)
    {
        bool AreAlike(int first) => alphabet.ClassOf.AsSpan(first, 0x400).IndexOfAnyExcept(alphabet.ClassOf[first]) < 0;
        return AreAlike(0xD800) && AreAlike(0xDC00) ? result : result.Doubting(
            "the pattern tells characters beyond U+FFFF apart by their UTF-16 halves", $"(length({dialect.ReplaceAll(text, Astral(dialect), "")}) < length({text}))");
    }

    private int ClassOf(int codePoint) => alphabet.ClassOf[codePoint switch { HighHalf => 0xD800, LowHalf => 0xDC00, _ => codePoint }];

    /// <summary>The pattern for text whose code points are below a limit.</summary>
    private string Spell(int limit) => Spell(root, [.. Enumerable.Range(0, alphabet.AtomHas.Length).Select(atom => SpellAtom(atom, limit))]);

    private string Spell(PatternNode node, string[] atoms) => node switch
    {
        PatternNode.Atom atom => atoms[atom.Index],
        PatternNode.Sequence sequence => string.Concat(sequence.Parts.Select(part => part is PatternNode.Choice ? $"(?:{Spell(part, atoms)})" : Spell(part, atoms))),
        PatternNode.Choice choice => string.Join('|', choice.Options.Select(option => Spell(option, atoms))),
        _ => SpellRepeat((PatternNode.Repeat)node, atoms),
    };

    private string SpellRepeat(PatternNode.Repeat repeat, string[] atoms)
    {
        string unit = repeat.Body is PatternNode.Atom ? Spell(repeat.Body, atoms) : $"(?:{Spell(repeat.Body, atoms)})";
        string Counted(int least, int? most) => unit + (least, most) switch
        {
            (0, null) => "*",
            (1, null) => "+",
            _ => least == most ? string.Create(CultureInfo.InvariantCulture, $"{{{least}}}") : string.Create(CultureInfo.InvariantCulture, $"{{{least},{most}}}"),
        };

        int step = MostRepeats / Copies(repeat.Body);
        if ((repeat.Most ?? repeat.Least) <= step)
        {
            return Counted(repeat.Least, repeat.Most);
        }

        // Each further run is tried only after a full one, so that there is one way to match.
        (int runs, int rest) = Math.DivRem(repeat.Most - repeat.Least ?? 0, step);
        return Times(Counted(step, step), repeat.Least / step) + Counted(repeat.Least % step, repeat.Least % step)
            + (repeat.Most is null ? Counted(0, null) : Times($"(?:{Counted(0, step - 1)}|{Counted(step, step)}", runs) + Counted(0, rest) + Times(")", runs));
    }

    private string SpellAtom(int atom, int limit)
    {
        bool Has(int codePoint) => codePoint < limit && codePoint is < 0xD800 or > 0xDFFF && alphabet.AtomHas[atom][ClassOf(codePoint)];
        string One(int codePoint) => codePoint < Alphabet.Ascii && char.IsAsciiLetterOrDigit((char)codePoint) ? $"{(char)codePoint}" : dialect.Escape(codePoint);

        List<(int First, int Last)> ranges = [];
        foreach (int codePoint in Enumerable.Range(0, limit).Where(Has))
        {
            ranges.AddRange(ranges is [.., var open] && open.Last == codePoint - 1 ? [] : [(codePoint, codePoint)]);
            ranges[^1] = (ranges[^1].First, codePoint);
        }

        return ranges switch
        {
            [] => $"[^{One(0)}-{One(0x10FFFF)}]",
            [var only] when only.First == only.Last => One(only.First),
            _ => $"[{string.Concat(ranges.Select(range => range.First == range.Last ? One(range.First) : $"{One(range.First)}-{One(range.Last)}"))}]",
        };
    }
}
