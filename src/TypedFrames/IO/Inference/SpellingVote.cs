using System.Runtime.InteropServices;
using TypedFrames.Data;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.IO;

/// <summary>Counts which readings each value of a contract's column fits. A few that fit none, or only another, are faults and decide nothing.</summary>
internal sealed class SpellingVote(Field column, Spellings spellings)
{
    private const int Disputed = 1 << Spellings.Count, Undotted = Disputed << 1;

    // Among fewer, one value is no stray.
    private const int FewValues = 4;

    // By the bits of the readings that they fit.
    private readonly Dictionary<int, long> counts = [];

    /// <summary>Whether anything shows how it is written: a date, or a number with a mark.</summary>
    public bool HasEvidence => IsNumber ? Count(bits => Has(bits, Reading.Point) != Has(bits, Reading.Comma) || (bits & Disputed) != 0) > 0 : counts.Count > 0;

    /// <summary>Whether so few values are anything but plainly invariant that no other reading could be adopted.</summary>
    public bool IsInvariant => Count(bits => (bits & (Disputed - 1)) != 0 && (!Has(bits, Reading.Invariant) || Has(bits, Reading.GivenFormat))) < Needed
        && (Count(bits => (bits & Disputed) != 0) < Needed || Only(Reading.Invariant, Reading.Comma) >= Needed);

    /// <summary>1 if it plainly has decimal commas, -1 if it plainly has points, and otherwise 0.</summary>
    public int Leaning => Math.Max(OnlyComma, OnlyPoint) is var most && most >= Needed && (most > 1 || Total < FewValues) && counts.GetValueOrDefault(0) * 2 < Total ? OnlyComma.CompareTo(OnlyPoint) : 0;

    private long OnlyPoint => Count(bits => (Has(bits, Reading.Point) || Has(bits, Reading.Invariant)) && !Has(bits, Reading.Comma));

    private long OnlyComma => Count(bits => Has(bits, Reading.Comma) && !Has(bits, Reading.Point) && !Has(bits, Reading.Invariant));

    private bool IsNumber => column.Type.Is(TypeFamilies.Number);

    private long Total => counts.Values.Sum();

    private long Needed => Math.Max(1, (Total + 99) / 100);

    public static bool Applies(Field field) => field.Format is null && (field.Type.Is(TypeFamilies.Number | TypeFamilies.Temporal) || field.Type == ColumnType.Time);

    public void Add(SpellingVote other)
    {
        foreach ((int bits, long count) in other.counts)
        {
            counts[bits] = counts.GetValueOrDefault(bits) + count;
        }
    }

    public SpellingVote Adding(FieldCells cells, Bitmap? skipped)
    {
        for (int row = 0; row < cells.Count; row++)
        {
            if (cells.Bare(row) is var text && skipped?[row] != true && !NullWords.Contains(text))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(counts, IsNumber ? OfNumber(text) : OfDate(text), out _)++;
            }
        }

        return this;
    }

    /// <summary>The reading to adopt, or null if rivals remain.</summary>
    /// <param name="prefersComma">Asked where every mark is followed by three digits.</param>
    public Reading? Decide(Func<bool> prefersComma)
    {
        Reading? best = IsNumber ? DecideNumber(prefersComma) : DecideDate();
        return best is { } reading && Count(bits => Has(bits, reading)) * 2 <= Total ? Reading.Invariant : best;
    }

    private static bool Has(int bits, Reading reading) => (bits >> (int)reading & 1) != 0;

    private static int Bit(Reading reading, bool fits) => fits ? 1 << (int)reading : 0;

    private static bool IsNumeric(ReadOnlySpan<byte> text) => Digits.Parse(text) is not null || new FloatSyntax<double>().TryParse(text, out _);

    private long Count(Func<int, bool> fits) => counts.Where(count => fits(count.Key)).Sum(count => count.Value);

    /// <summary>How many values fit one reading and rule out another.</summary>
    private long Only(Reading reading, Reading rival) => Count(bits => Has(bits, reading) && !Has(bits, rival));

    private Reading DecideNumber(Func<bool> prefersComma)
    {
        (long point, long comma, long disputed) = (OnlyPoint, OnlyComma, Count(bits => (bits & Disputed) != 0));

        // One stray comma must not make thousands of all the points.
        bool isComma = comma >= Needed && comma > point ? comma > 1 || disputed == 0 || prefersComma() : point < Needed && disputed >= Needed && prefersComma();
        return isComma ? Reading.Comma : Only(Reading.Point, Reading.Invariant) >= Needed ? Reading.Point : Reading.Invariant;
    }

    private Reading? DecideDate()
    {
        long Fitting(Reading reading) => reading == Reading.GivenFormat ? Count(bits => Has(bits, reading)) : Only(reading, Reading.Invariant);
        Reading best = Spellings.OfDates.MaxBy(Fitting);

        // One day that does not exist, such as 31-02-24, must not turn all the other days into years.
        long NeededAgainst(Reading rival) => best == Reading.PlainDate && Fitting(rival) > 0 ? Math.Max(Needed, 2) : Needed;
        return Fitting(Reading.GivenFormat) * 2 > Total ? Reading.GivenFormat
            : Fitting(best) * 2 <= Total ? Reading.Invariant
            : spellings.Settle(
                [best, .. Spellings.OfDates.Where(rival => rival != best && (Only(best, rival) < NeededAgainst(rival) || Only(best, rival) == Only(rival, best)))],
                isDisputed: Count(bits => (bits & Disputed) != 0 || !Has(bits, best)) > 0,
                isDotted: Count(bits => (bits & Undotted) != 0) * 2 < Total);
    }

    private int OfNumber(ReadOnlySpan<byte> text)
    {
        Span<byte> invariant = stackalloc byte[2 * Spelling.LongestText];
        bool isPlain = IsNumeric(text), hasMark = text.ContainsAny(".,"u8);
        bool isPoint = spellings[Reading.Point] is { } point && (isPlain || (point.Respell(text, invariant) is > 0 and var length && IsNumeric(invariant[..length])));
        bool isComma = spellings[Reading.Comma] is { } comma && ((isPlain && !hasMark) || (comma.Respell(text, invariant) is > 0 and var other && IsNumeric(invariant[..other])));
        return Bit(Reading.Invariant, isPlain) | Bit(Reading.Point, isPoint) | Bit(Reading.Comma, isComma) | (hasMark && isComma && (isPlain || isPoint) ? Disputed : 0);
    }

    private int OfDate(ReadOnlySpan<byte> text)
    {
        Span<byte> invariant = stackalloc byte[2 * Spelling.LongestText];
        bool isPlain = new DateTimeSyntax(isInstant: false).TryParse(text, out _) || new DateTimeSyntax(isInstant: true).TryParse(text, out _) || new ClockSyntax(isDuration: false).TryParse(text, out _);
        int bits = Bit(Reading.Invariant, isPlain) | Bit(Reading.PlainDate, isPlain) | Bit(Reading.GivenFormat, spellings[Reading.GivenFormat]?.Respell(text, invariant) > 0);
        foreach (Reading order in isPlain ? [] : Spellings.OfDates)
        {
            bits |= Bit(order, spellings[order]?.Respell(text, invariant) > 0);
        }

        return isPlain ? bits : bits | (spellings.DisputesDate(text) ? Disputed : 0) | (Spellings.IsDotted(text) ? 0 : Undotted);
    }
}
