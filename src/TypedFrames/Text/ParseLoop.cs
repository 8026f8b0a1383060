using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Foundation;

namespace TypedFrames.Text;

/// <summary>Parses a column of cells.</summary>
internal static class ParseLoop
{
    /// <summary>Sets a bit in <paramref name="read"/> for each value, and in <paramref name="failed"/> for each cell that is neither a value nor a null.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Run<T, TSyntax, TCells>(TCells cells, TSyntax syntax, Span<T> values, Span<ulong> read, Span<ulong> failed)
        where TSyntax : struct, ISyntax<T>
        where TCells : ICells, allows ref struct
    {
        for (int first = 0; first < cells.Count; first += 64)
        {
            // The quick pass has no branch on the data. What it refuses is looked at afterwards.
            Span<T> group = values.Slice(first, Math.Min(64, cells.Count - first));
            ulong quick = 0, filled = 0;
            for (int i = 0; i < group.Length; i++)
            {
                ref byte start = ref cells.At(first + i, out int length);
                quick |= (ulong)Unsafe.BitCast<bool, byte>(syntax.TryParseQuickly(ref start, length, out T value)) << i;
                filled |= (ulong)Unsafe.BitCast<bool, byte>(length > 0) << i;
                group[i] = value;
            }

            (read[first >> 6], failed[first >> 6]) = quick == filled ? (quick, 0) : ParseRefused(cells, syntax, first, filled & ~quick, group, quick);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (ulong Read, ulong Failed) ParseRefused<T, TSyntax, TCells>(TCells cells, TSyntax syntax, int first, ulong refused, Span<T> group, ulong read)
        where TSyntax : struct, ISyntax<T>
        where TCells : ICells, allows ref struct
    {
        ulong failed = 0;
        for (; refused != 0; refused &= refused - 1)
        {
            int i = BitOperations.TrailingZeroCount(refused);
            ReadOnlySpan<byte> text = cells.Bare(first + i);
            if (NullWords.Contains(text))
            {
                continue;
            }

            if (syntax.TryParseQuickly(ref MemoryMarshal.GetReference(text), text.Length, out group[i]) || syntax.TryParse(text, out group[i]))
            {
                read |= 1UL << i;
            }
            else
            {
                failed |= 1UL << i;
            }
        }

        return (read, failed);
    }
}
