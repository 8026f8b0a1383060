using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Kernels;

namespace TypedFrames.Text;

/// <summary>One column's values as they were written. <see cref="TextView.Slack"/> bytes can be read from the start of any.</summary>
internal interface ICells
{
    int Count { get; }

    /// <summary>The cell's first byte. A cell that is not there has a length of zero or less.</summary>
    ref byte At(int row, out int length);

    /// <summary>The cell without the quotes and spaces around it.</summary>
    ReadOnlySpan<byte> Bare(int row);
}

/// <summary>The values of a text column.</summary>
internal readonly ref struct TextCells(TextView text) : ICells
{
    private readonly TextView text = text;

    public int Count => text.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref byte At(int row, out int length)
    {
        int start = text.Offsets[row];
        length = text.Offsets[row + 1] - start;
        return ref Unsafe.Add(ref MemoryMarshal.GetReference(text.Bytes), start);
    }

    public ReadOnlySpan<byte> Bare(int row) => text[row].Trim(" \t"u8);
}

/// <summary>One column of delimited text, in place.</summary>
/// <param name="bytes">The text, with slack after it.</param>
/// <param name="starts">As <see cref="FieldIndex.Starts"/>, from the column's place in the first row on.</param>
/// <param name="rows">For each row, the index in <paramref name="starts"/> of its field.</param>
/// <param name="quote">The quote character.</param>
internal readonly ref struct FieldCells(ReadOnlySpan<byte> bytes, ReadOnlySpan<int> starts, ReadOnlySpan<int> rows, byte quote) : ICells
{
    private readonly ReadOnlySpan<byte> bytes = bytes;
    private readonly ReadOnlySpan<int> starts = starts;
    private readonly ReadOnlySpan<int> rows = rows;

    public int Count => rows.Length;

    public byte Quote => quote;

    /// <summary>Whether a look at a few of them finds quotes.</summary>
    public bool SeemQuoted => Count > 0 && (Raw(0).StartsWith(quote) || Raw(Count / 2).StartsWith(quote) || Raw(Count - 1).StartsWith(quote));

    /// <summary>What is between a field's quotes, with inner quotes still doubled.</summary>
    public static ReadOnlySpan<byte> Inside(ReadOnlySpan<byte> field, byte quote) =>
        field.TrimEnd(" \t"u8) is [var first, .. var inside, var last] && first == quote && last == quote ? inside : field;

    /// <summary>Copies a field's text without its quoting, and gives the length.</summary>
    public static int Unquote(ReadOnlySpan<byte> field, byte quote, Span<byte> target)
    {
        ReadOnlySpan<byte> rest = Inside(field, quote);
        int length = 0;
        for (int at; rest.Length < field.Length && (at = rest.IndexOf(quote)) >= 0; rest = rest[(at + (rest[(at + 1)..].StartsWith(quote) ? 2 : 1))..])
        {
            rest[..(at + 1)].CopyTo(target[length..]);
            length += at + 1;
        }

        rest.CopyTo(target[length..]);
        return length + rest.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref byte At(int row, out int length)
    {
        ref int start = ref Unsafe.Add(ref MemoryMarshal.GetReference(starts), rows[row]);
        length = Unsafe.Add(ref start, 1) - start - 1;
        return ref Unsafe.Add(ref MemoryMarshal.GetReference(bytes), start);
    }

    /// <summary>The field with its quoting.</summary>
    public ReadOnlySpan<byte> Raw(int row)
    {
        ref byte start = ref At(row, out int length);
        return MemoryMarshal.CreateReadOnlySpan(ref start, Math.Max(length, 0));
    }

    public ReadOnlySpan<byte> Bare(int row) => Inside(Raw(row), quote).Trim(" \t"u8);
}

/// <summary>The same cells, of which many are in quotes. Taking those off costs a little, and spares each the slow way.</summary>
internal readonly ref struct QuotedCells(FieldCells cells) : ICells
{
    private readonly FieldCells cells = cells;

    public int Count => cells.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref byte At(int row, out int length)
    {
        ref byte start = ref cells.At(row, out length);
        int isLong = Unsafe.BitCast<bool, byte>(length >= 2);
        int quotes = isLong & Unsafe.BitCast<bool, byte>(start == cells.Quote & Unsafe.Add(ref start, (length - 1) & -isLong) == cells.Quote);
        length -= 2 * quotes;
        return ref Unsafe.Add(ref start, quotes);
    }

    public ReadOnlySpan<byte> Bare(int row) => cells.Bare(row);
}
