using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Kernels;

namespace TypedFrames.Text.Patterns;

/// <summary>Runs a <see cref="Dfa"/> straight over bytes, and refuses any value that is not ASCII.</summary>
internal sealed class AsciiTable
{
    private const int Start = Dfa.Start << 8;

    // A state is kept as its row's offset, so that a step is one addition and one load.
    private readonly int[] next;
    private readonly byte[] accepts;

    public AsciiTable(Dfa dfa)
    {
        next = new int[dfa.States << 8];
        accepts = new byte[dfa.States];
        for (int state = 0; state < dfa.States; state++)
        {
            accepts[state] = dfa.Accepts(state) ? (byte)1 : (byte)0;
            for (int unit = 0; unit < Alphabet.Ascii; unit++)
            {
                next[(state << 8) + unit] = dfa.Step(state, unit) << 8;
            }
        }
    }

    /// <summary>Each step waits for the one before, so four values are stepped side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Match(TextView text, Span<ulong> bits)
    {
        ref int table = ref MemoryMarshal.GetArrayDataReference(next);
        ref byte bytes = ref MemoryMarshal.GetReference(text.Bytes);
        ReadOnlySpan<int> offsets = text.Offsets;
        bits[..Bitmap.WordsFor(text.Count)].Clear();
        int row = 0;
        for (; row + 4 < offsets.Length; row += 4)
        {
            (nint a, nint b, nint c, nint d, nint end) = (offsets[row], offsets[row + 1], offsets[row + 2], offsets[row + 3], offsets[row + 4]);
            nint shared = Math.Min(Math.Min(b - a, c - b), Math.Min(d - c, end - d));
            nint first = Start, second = Start, third = Start, fourth = Start;
            for (ref byte at = ref bytes; Unsafe.IsAddressLessThan(ref at, ref Unsafe.Add(ref bytes, shared)); at = ref Unsafe.Add(ref at, 1))
            {
                first = Unsafe.Add(ref table, first + Unsafe.Add(ref at, a));
                second = Unsafe.Add(ref table, second + Unsafe.Add(ref at, b));
                third = Unsafe.Add(ref table, third + Unsafe.Add(ref at, c));
                fourth = Unsafe.Add(ref table, fourth + Unsafe.Add(ref at, d));
            }

            bits[row >> 6] |= (Finish(ref table, ref bytes, first, a + shared, b)
                | Finish(ref table, ref bytes, second, b + shared, c) << 1
                | Finish(ref table, ref bytes, third, c + shared, d) << 2
                | Finish(ref table, ref bytes, fourth, d + shared, end) << 3) << row;
        }

        for (; row < text.Count; row++)
        {
            bits[row >> 6] |= Finish(ref table, ref bytes, Start, offsets[row], offsets[row + 1]) << row;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Finish(ref int table, ref byte bytes, nint state, nint at, nint end)
    {
        for (; at < end; at++)
        {
            state = Unsafe.Add(ref table, state + Unsafe.Add(ref bytes, at));
        }

        return accepts[state >> 8];
    }
}
