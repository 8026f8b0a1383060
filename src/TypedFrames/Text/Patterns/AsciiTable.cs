using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Text.Patterns;

/// <summary>
/// Runs a <see cref="Dfa"/> straight over bytes. What it says of a value that is not ASCII means nothing.
/// Each step waits for the one before, so values are copied into eight lanes that are stepped side by side. The top bit
/// marks each value's last byte, and leads back to the start, so that no branch depends on a value's length.
/// </summary>
internal sealed class AsciiTable
{
    private const int Start = Dfa.Start << 8;
    private const int Last = 0x80;
    private const int Lanes = 8;
    private const int LaneBytes = 1536;
    private const int Margin = 64;
    private const int Stride = LaneBytes + Margin;

    // A state is kept as its row's offset, so that a step is one addition and one load.
    private readonly int[] next;
    private readonly bool acceptsEmpty;

    public AsciiTable(Dfa dfa)
    {
        // After a match comes a copy of the start's row, and only its offset is odd.
        int matched = (dfa.States << 8) + 1;
        (next, acceptsEmpty) = (new int[matched + 256], dfa.Accepts(Dfa.Start));
        for (int state = 0; state < dfa.States; state++)
        {
            for (int unit = 0; unit < Alphabet.Ascii; unit++)
            {
                int reached = dfa.Step(state, unit);
                (next[(state << 8) + unit], next[(state << 8) + Last + unit]) = (reached << 8, dfa.Accepts(reached) ? matched : Start);
            }
        }

        next.AsSpan(Start, 256).CopyTo(next.AsSpan(matched));
    }

    [SkipLocalsInit]
    [MethodImpl(Jit.Kernel)]
    public void Match(TextView text, Span<ulong> bits)
    {
        Span<byte> lanes = stackalloc byte[Margin + Lanes * Stride];
        Span<int> firstRows = stackalloc int[Lanes + 1];
        ReadOnlySpan<int> offsets = text.Offsets;
        bits[..Bitmap.WordsFor(text.Count)].Clear();
        for (int row = 0; row < text.Count;)
        {
            int room = Math.Min(LaneBytes, (offsets[^1] - offsets[row]) / Lanes + Margin), longest = 0;
            if (offsets[row + 1] - offsets[row] > room)
            {
                bits[row >> 6] |= MatchAlone(text[row]) << row++;
                continue;
            }

            for (int lane = 0; lane < Lanes; lane++)
            {
                row += Fill(ref lanes[Margin + lane * Stride], room, text.Bytes, offsets[(firstRows[lane] = row)..]);
                longest = Math.Max(longest, offsets[row] - offsets[firstRows[lane]]);
            }

            firstRows[Lanes] = row;
            Step(ref lanes[Margin], longest);
            for (int lane = 0; lane < Lanes; lane++)
            {
                Collect(ref lanes[Margin + lane * Stride], offsets[..(firstRows[lane + 1] + 1)], firstRows[lane], bits);
            }
        }
    }

    /// <summary>Copies and marks as many values as fit, and gives their number.</summary>
    [MethodImpl(Jit.Kernel)]
    private static int Fill(ref byte lane, int room, ReadOnlySpan<byte> bytes, ReadOnlySpan<int> offsets)
    {
        int start = offsets[0], size = Math.Min(room, offsets[^1] - start), at = 0;
        ref byte from = ref Unsafe.Add(ref MemoryMarshal.GetReference(bytes), start);
        for (; at <= size - Vector<byte>.Count; at += Vector<byte>.Count)
        {
            Vector.AndNot(Vector.LoadUnsafe(ref from, (nuint)at), new Vector<byte>(Last)).StoreUnsafe(ref lane, (nuint)at);
        }

        for (; at < size; at++)
        {
            Unsafe.Add(ref lane, at) = (byte)(Unsafe.Add(ref from, at) & ~Last);
        }

        // An empty value marks the end of the one before again, or the margin.
        ref byte beforeText = ref Unsafe.Subtract(ref lane, 1);
        ReadOnlySpan<int> ends = offsets[1..];
        for (at = 0; at < ends.Length && ends[at] - start <= size; at++)
        {
            Unsafe.Add(ref beforeText, (uint)(ends[at] - start)) |= Last;
        }

        return at;
    }

    /// <summary>Replaces each byte with 1 if it ends a match, and else 0. What lies beyond a lane's values does no harm.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Step(ref byte at, int steps)
    {
        ref int table = ref MemoryMarshal.GetArrayDataReference(next);
        uint a = Start, b = Start, c = Start, d = Start, e = Start, f = Start, g = Start, h = Start;
        for (; steps > 0; steps--, at = ref Unsafe.Add(ref at, 1))
        {
            a = StepLane(ref table, a, ref at, 0);
            b = StepLane(ref table, b, ref at, 1);
            c = StepLane(ref table, c, ref at, 2);
            d = StepLane(ref table, d, ref at, 3);
            e = StepLane(ref table, e, ref at, 4);
            f = StepLane(ref table, f, ref at, 5);
            g = StepLane(ref table, g, ref at, 6);
            h = StepLane(ref table, h, ref at, 7);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint StepLane(ref int table, uint state, ref byte at, int lane)
    {
        state = (uint)Unsafe.Add(ref table, state + Unsafe.Add(ref at, lane * Stride));
        Unsafe.Add(ref at, lane * Stride) = (byte)state;
        return state;
    }

    [MethodImpl(Jit.Kernel)]
    private void Collect(ref byte lane, ReadOnlySpan<int> offsets, int row, Span<ulong> bits)
    {
        ref byte beforeText = ref Unsafe.Subtract(ref lane, 1);
        for (int start = offsets[row]; row < offsets.Length - 1;)
        {
            ReadOnlySpan<int> ends = offsets.Slice(row + 1, Math.Min(64 - (row & 63), offsets.Length - 1 - row));
            ulong matches = 0, empty = 0;
            for (int at = ends.Length - 1; at >= 0; at--)
            {
                matches = 2 * matches + (Unsafe.Add(ref beforeText, (uint)(ends[at] - start)) & 1u);
                empty = 2 * empty + Unsafe.BitCast<bool, byte>(ends[at] == Unsafe.Add(ref MemoryMarshal.GetReference(ends), at - 1));
            }

            bits[row >> 6] |= (acceptsEmpty ? matches | empty : matches & ~empty) << row;
            row += ends.Length;
        }
    }

    private ulong MatchAlone(ReadOnlySpan<byte> value)
    {
        int state = Start;
        foreach (byte unit in value[..^1])
        {
            state = next[state + (unit & ~Last)];
        }

        return (uint)next[state + (value[^1] | Last)] & 1;
    }
}
