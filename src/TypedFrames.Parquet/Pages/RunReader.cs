using System.Runtime.CompilerServices;
using TypedFrames.Foundation;

namespace TypedFrames.Parquet;

/// <summary>Reads small numbers in Parquet's mix of runs: one value repeated, or several packed in so many bits each.</summary>
/// <param name="bytes">The runs, with slack after them.</param>
/// <param name="width">The bits of a value, up to 32.</param>
internal sealed class RunReader(ByteBuffer bytes, int width)
{
    private int position;
    private long left;
    private long packedAt;
    private int? repeated;

    [MethodImpl(Jit.Kernel)]
    public void Read(Span<int> values)
    {
        while (!values.IsEmpty)
        {
            if (left == 0)
            {
                StartRun();
            }

            Span<int> some = values[..(int)Math.Min(left, values.Length)];
            if (repeated is { } value)
            {
                some.Fill(value);
            }
            else
            {
                // The last run may be cut short where its values are only padding.
                long end = packedAt + (long)some.Length * width;
                Unpack(ref bytes.Start, end <= bytes.Length * 8L ? packedAt : throw CutShort(), width, some);
                packedAt = end;
            }

            left -= some.Length;
            values = values[some.Length..];
        }
    }

    private static InvalidDataException CutShort() => new("a page has fewer values than its header gives");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Unpack(ref byte start, long bit, int width, Span<int> values)
    {
        ulong mask = (1UL << width) - 1;
        foreach (ref int value in values)
        {
            value = (int)(Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref start, (nint)(bit >> 3))) >> (int)(bit & 7) & mask);
            bit += width;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void StartRun()
    {
        ReadOnlySpan<byte> all = bytes.Span;
        long head = 0;
        for (int shift = 0, next = 0x80; next >= 0x80; shift += 7)
        {
            next = position < all.Length && shift < 35 ? all[position++] : throw CutShort();
            head |= (long)(next & 0x7F) << shift;
        }

        (left, packedAt, repeated) = (head >> 1, position * 8L, null);
        if ((head & 1) != 0)
        {
            (left, position) = (left * 8, (int)Math.Min(position + left * width, all.Length));
            return;
        }

        int size = (width + 7) / 8;
        ulong value = size <= all.Length - position ? Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref bytes.Start, position)) & ((1UL << (8 * size)) - 1) : throw CutShort();
        (repeated, position) = (value >> width == 0 ? (int)value : throw new InvalidDataException("a value has more bits than its page allows"), position + size);
    }
}
