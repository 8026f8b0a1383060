using System.Numerics;
using System.Runtime.CompilerServices;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>One bit for each row, in Arrow's order. It fills whole 64-bit words, and the bits past its length are zero.</summary>
internal sealed class Bitmap(ByteBuffer buffer, int length)
{
    public ByteBuffer Buffer => buffer;

    public int Length => length;

    public Span<ulong> Words => buffer.As<ulong>();

    public bool Any => Words.ContainsAnyExcept(0UL);

    public bool this[int row]
    {
        get => (buffer.Span[row >> 3] >> (row & 7) & 1) != 0;
        set
        {
            ref byte bits = ref buffer.Span[row >> 3];
            bits = (byte)(value ? bits | 1 << (row & 7) : bits & ~(1 << (row & 7)));
        }
    }

    public static int WordsFor(int length) => (int)(((uint)length + 63) >> 6);

    /// <summary>A bitmap for a kernel to fill; every word must be written.</summary>
    public static Bitmap Allocate(int length, Allocator allocator) => new(allocator.Allocate<ulong>(WordsFor(length)), length);

    public static Bitmap Filled(int length, bool value, Allocator allocator)
    {
        Bitmap bitmap = Allocate(length, allocator);
        bitmap.Words.Fill(value ? ulong.MaxValue : 0);
        return bitmap.WithClearTail();
    }

    /// <summary>Copies bits that start anywhere in a byte.</summary>
    public static Bitmap Copy(ReadOnlySpan<byte> source, int start, int length, Allocator allocator)
    {
        Bitmap bitmap = Filled(length, false, allocator);
        Span<byte> target = bitmap.Buffer.Span[..((length + 7) >> 3)];
        source = source[(start >> 3)..];
        int shift = start & 7;
        if (shift == 0)
        {
            source[..target.Length].CopyTo(target);
            return bitmap.WithClearTail();
        }

        for (int i = 0; i < target.Length; i++)
        {
            target[i] = (byte)(source[i] >> shift | (i + 1 < source.Length ? source[i + 1] : 0) << (8 - shift));
        }

        return bitmap.WithClearTail();
    }

    /// <summary>The rows in both, where null stands for all rows.</summary>
    public static Bitmap? Intersect(Bitmap? a, Bitmap? b, Allocator allocator) => a is null ? b : a.And(b, allocator);

    /// <summary>The rows in either, where null stands for no rows.</summary>
    public static Bitmap? Union(Bitmap? a, Bitmap? b, Allocator allocator) => a is null ? b : a.Or(b, allocator);

    /// <summary>Null leaves this as it is, here and in the other combinations.</summary>
    public Bitmap And(Bitmap? other, Allocator allocator) => Combine<BitAnd>(other, allocator);

    public Bitmap Or(Bitmap? other, Allocator allocator) => Combine<BitOr>(other, allocator);

    public Bitmap Except(Bitmap? other, Allocator allocator) => Combine<BitExcept>(other, allocator);

    public Bitmap Not(Allocator allocator) => Combine<BitNot>(this, allocator).WithClearTail();

    public Bitmap? NullIfNone() => Any ? this : null;

    public Bitmap? NullIfAll() => Count() == length ? null : this;

    [MethodImpl(Jit.Kernel)]
    public int Count()
    {
        int count = 0;
        foreach (ulong word in Words)
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    /// <summary>The first set row at or after <paramref name="row"/>, or -1.</summary>
    public int Next(int row)
    {
        Span<ulong> words = Words;
        for (int at = row >> 6; at < words.Length; at++)
        {
            ulong word = at == row >> 6 ? words[at] & ulong.MaxValue << row : words[at];
            if (word != 0)
            {
                return (at << 6) + BitOperations.TrailingZeroCount(word);
            }
        }

        return -1;
    }

    public int[] SetRows() => SetRows(Count());

    /// <summary>The first few, of which there must be that many.</summary>
    [MethodImpl(Jit.Kernel)]
    public int[] SetRows(int count)
    {
        int[] rows = GC.AllocateUninitializedArray<int>(count);
        Span<ulong> words = Words;
        for (int at = 0, found = 0; found < rows.Length; at++)
        {
            for (ulong rest = words[at]; rest != 0 && found < rows.Length; rest &= rest - 1)
            {
                rows[found++] = (at << 6) + BitOperations.TrailingZeroCount(rest);
            }
        }

        return rows;
    }

    public Bitmap Slice(int start, int count) => count == length ? this
        : start % 64 == 0 && (count % 64 == 0 || start + count == length) ? new Bitmap(buffer.Slice(start >> 3, WordsFor(count) * sizeof(ulong)), count)
        : Copy(buffer.Span, start, count, Allocator.Heap);

    [MethodImpl(Jit.Kernel)]
    public Bitmap Gather(ReadOnlySpan<int> rows, Allocator allocator)
    {
        Bitmap result = Allocate(rows.Length, allocator);
        Span<ulong> source = Words, target = result.Words;
        for (int first = 0; first < rows.Length; first += 64)
        {
            ReadOnlySpan<int> group = rows.Slice(first, Math.Min(64, rows.Length - first));
            ulong word = 0;
            for (int i = 0; i < group.Length; i++)
            {
                word |= (source[group[i] >> 6] >> group[i] & 1) << i;
            }

            target[first >> 6] = word;
        }

        return result;
    }

    private Bitmap WithClearTail()
    {
        if (length % 64 != 0)
        {
            Words[^1] &= (1UL << length) - 1;
        }

        return this;
    }

    [MethodImpl(Jit.Kernel)]
    private Bitmap Combine<TOperator>(Bitmap? other, Allocator allocator)
        where TOperator : struct, IOperator<ulong>
    {
        if (other is null)
        {
            return this;
        }

        Bitmap result = Allocate(length, allocator);
        MapLoop.Run<ulong, TOperator>(Words, other.Words, result.Words);
        return result;
    }
}
