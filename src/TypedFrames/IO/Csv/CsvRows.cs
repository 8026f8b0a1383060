using System.Runtime.CompilerServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Text;

namespace TypedFrames.IO;

/// <summary>Groups the fields of a block into rows: skips the empty ones, fills the short ones, and notes the damaged ones.</summary>
internal sealed class CsvRows
{
    private readonly ByteBuffer text;
    private readonly CsvLayout layout;
    private readonly RowRules rules;
    private readonly bool isFootnote;
    private readonly FieldIndex index;
    private readonly ByteBuffer firstFields;
    private readonly ByteBuffer lines;

    // The field starts of short rows, repeated with empty fields added.
    private readonly List<int> filled = [];
    private int nextTrailing;

    public CsvRows(ByteBuffer text, CsvLayout layout, RowRules rules, bool isFootnote, Arena arena)
    {
        (this.text, this.layout, this.rules, this.isFootnote) = (text, layout, rules, isFootnote);
        index = FieldIndex.Of(text.Span, layout.Delimiter, layout.Quote, arena);
        firstFields = arena.Allocate<int>(index.LineEnds.As<int>().Length + 1);
        lines = arena.Allocate<int>(index.LineEnds.As<int>().Length + 1);
        Group();
        Starts = index.Starts;
        if (filled.Count > 0)
        {
            Starts = arena.Allocate<int>(index.Starts.As<int>().Length + (long)filled.Count);
            index.Starts.Span.CopyTo(Starts.Span);
            filled.CopyTo(Starts.As<int>()[^filled.Count..]);
        }
    }

    public int Count { get; private set; }

    public int LineCount { get; private set; }

    /// <summary>As <see cref="FieldIndex.Starts"/>, with at least the table's number of fields for every row.</summary>
    public ByteBuffer Starts { get; }

    /// <summary>For each row, the index of its first field in <see cref="Starts"/>.</summary>
    public ReadOnlySpan<int> FirstFields => firstFields.As<int>()[..Count];

    public SortedDictionary<int, (RowDamage Damage, Range Text)> Damaged { get; } = [];

    /// <summary>The damaged rows that a permissive read leaves out, by their lines within the block.</summary>
    public List<(int Line, RowDamage Damage, Range Text)> Skipped { get; } = [];

    public LineTally Notes { get; private set; }

    public LineTally EmptyRows { get; private set; }

    public LineTally ShortRows { get; private set; }

    /// <summary>The row's line within the block, from 0.</summary>
    public int LineOf(int row) => lines.As<int>()[row];

    [MethodImpl(Jit.Kernel)]
    private void Group()
    {
        ReadOnlySpan<byte> bytes = text.Span;
        ReadOnlySpan<int> starts = index.Starts.As<int>();
        Span<int> firsts = firstFields.As<int>(), lineOfRow = lines.As<int>();
        int columns = layout.Names.Length, first = 0;

        // A row that is longer than this cannot be empty.
        int longestEmpty = index.Trailing.Count > 0 || isFootnote ? int.MaxValue : layout.QuotesEveryField ? 3 * columns - 1 : columns - 1;
        foreach (int end in index.LineEnds.As<int>())
        {
            (int from, int to) = (starts[first], starts[end] - 1);
            bool isSecondHalfOfBreak = from == to && from > 0 && bytes[to] == '\n' && bytes[to - 1] == '\r';
            if (!isSecondHalfOfBreak)
            {
                (firsts[Count], lineOfRow[Count]) = (first, LineCount);
                Count += (end - first == columns && to - from > longestEmpty) || Admit(starts[first..(end + 1)], null) ? 1 : 0;
                LineCount += 1 + (index.HasQuotedBreaks && !layout.IsSheet ? LineBreaks.Count(bytes[from..to]) : 0);
            }

            first = end;
        }

        if (index.EndsInQuotes)
        {
            lineOfRow[Count] = LineCount;
            Count += Admit([.. starts[first..], bytes.TrimEnd(LineBreaks.Bytes).Length + 1], RowDamage.UnclosedQuote) ? 1 : 0;
            LineCount += LineBreaks.Count(bytes[starts[first]..]);
        }
    }

    /// <summary>Looks closely at a row that is not plainly in order. Returns false if it is to be skipped.</summary>
    private bool Admit(ReadOnlySpan<int> starts, RowDamage? damage)
    {
        int fields = starts.Length - 1, columns = layout.Names.Length;
        bool unclosed = damage is not null;
        damage ??= HasTextAfterQuote(starts) ? RowDamage.TextAfterQuote : null;
        if (damage is null && columns > 1 && AreEmpty(starts, countsQuoted: layout.QuotesEveryField, countsSpaces: fields == 1))
        {
            EmptyRows = EmptyRows.Add(1, LineCount);
            return false;
        }

        if (isFootnote && rules.Mended.HasFlag(TextFaults.Footnotes))
        {
            Notes = Notes.Add(1, LineCount);
            return false;
        }

        damage = isFootnote ? RowDamage.Footnote : damage;
        bool isShort = fields < layout.NamedCount;
        if (isShort ? !rules.Mended.HasFlag(TextFaults.ShortRows) : fields > columns && !AreEmpty(starts[columns..], countsQuoted: true, countsSpaces: true))
        {
            damage ??= RowDamage.FieldCount(fields, isShort ? layout.NamedCount : columns);
        }

        if (damage is not null)
        {
            // A stray quote can make one row of many lines, and the lines that it took in are not checked.
            int breaks = LineBreaks.Count(text.Span[starts[0]..(starts[^1] - 1)]);
            damage = breaks == 0 ? damage : damage with { Problem = $"{damage.Problem}, and its quotes take in the next {Wording.Count(breaks, "line")}" };
            if (rules.Damage == DamageHandling.Skip)
            {
                Skipped.Add((LineCount, damage, starts[0]..(starts[^1] - 1)));
                return false;
            }

            Damaged[Count] = (damage, starts[0]..(starts[^1] - 1));
        }
        else if (isShort)
        {
            ShortRows = ShortRows.Add(1, LineCount);
        }

        if (fields < columns || unclosed)
        {
            firstFields.As<int>()[Count] = index.Starts.As<int>().Length + filled.Count;
            filled.AddRange(starts);
            filled.AddRange(Enumerable.Repeat(starts[^1], Math.Max(0, columns - fields)));
        }

        return true;
    }

    private bool HasTextAfterQuote(ReadOnlySpan<int> starts)
    {
        bool found = false;
        for (; nextTrailing < index.Trailing.Count && index.Trailing[nextTrailing] < starts[^1]; nextTrailing++)
        {
            int at = index.Trailing[nextTrailing], next = ~starts.BinarySearch(at);
            found |= text.Span[at..(starts[next] - 1)].ContainsAnyExcept(" \t"u8);
        }

        return found;
    }

    private bool AreEmpty(ReadOnlySpan<int> starts, bool countsQuoted, bool countsSpaces)
    {
        for (int i = 0; i < starts.Length - 1; i++)
        {
            ReadOnlySpan<byte> field = text.Span[starts[i]..(starts[i + 1] - 1)];
            field = countsQuoted ? FieldCells.Inside(field, layout.Quote) : field;
            if (!(countsSpaces ? field.Trim(" \t"u8) : field).IsEmpty)
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>How many rows of some kind there are, and the line of the first.</summary>
internal readonly record struct LineTally(long Count, long FirstLine)
{
    public LineTally Add(long count, long line) => new(Count + count, Count == 0 ? line : FirstLine);
}
