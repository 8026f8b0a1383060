using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>Runs a predicate over values, and writes one bit for each.</summary>
internal static class MaskLoop
{
    public static void Run<T, TPredicate>(ReadOnlySpan<T> values, TPredicate predicate, Span<ulong> bits, VectorWidth width = VectorWidth.Best)
        where TPredicate : struct, IPredicate<T> => Run(values, values, predicate, bits, width);

    public static void Run<T, TPredicate>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, TPredicate predicate, Span<ulong> bits, VectorWidth width = VectorWidth.Best)
        where TPredicate : struct, IPredicate<T>
    {
        b = b[..a.Length];
        int done = WholeWords(a, b, predicate, bits, width);
        if (done > 0 && done < a.Length)
        {
            // The last word is that of the last 64 values, less those that are done.
            Span<ulong> last = bits.Slice(done >> 6, 1);
            WholeWords(a[^64..], b[^64..], predicate, last, width);
            last[0] >>= 64 - (a.Length - done);
            return;
        }

        for (int first = done; first < a.Length; first += 64)
        {
            ulong word = 0;
            for (int i = first; i < Math.Min(a.Length, first + 64); i++)
            {
                word |= (predicate.Test(a[i], b[i]) ? 1UL : 0) << i;
            }

            bits[first >> 6] = word;
        }
    }

    private static int WholeWords<T, TPredicate>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, TPredicate predicate, Span<ulong> bits, VectorWidth width)
        where TPredicate : struct, IPredicate<T> => width.For<T>() switch
        {
            VectorWidth.Bits512 => WholeWords<T, TPredicate, Simd512<T>, Vector512<T>>(a, b, predicate, bits),
            VectorWidth.Bits256 => WholeWords<T, TPredicate, Simd256<T>, Vector256<T>>(a, b, predicate, bits),
            VectorWidth.Bits128 => WholeWords<T, TPredicate, Simd128<T>, Vector128<T>>(a, b, predicate, bits),
            _ => 0,
        };

    [MethodImpl(Jit.Kernel)]
    private static int WholeWords<T, TPredicate, TSimd, TVector>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, TPredicate predicate, Span<ulong> bits)
        where TPredicate : struct, IPredicate<T>
        where TSimd : ISimd<TVector, T>
    {
        // The two halves are read side by side: memory serves two streams faster than one.
        int words = a.Length >> 6, half = (words + 1) / 2;
        for (int front = 0; front < half; front++)
        {
            int back = words - half + front;
            ref T left = ref Unsafe.Add(ref MemoryMarshal.GetReference(a), front << 6);
            ref T right = ref Unsafe.Add(ref MemoryMarshal.GetReference(b), front << 6);
            ref T laterLeft = ref Unsafe.Add(ref MemoryMarshal.GetReference(a), back << 6);
            ref T laterRight = ref Unsafe.Add(ref MemoryMarshal.GetReference(b), back << 6);
            ulong word = 0, laterWord = 0;
            for (int i = 0; i < 64; i += TSimd.Count)
            {
                word |= TSimd.Bits(predicate.Test<TSimd, TVector>(TSimd.Load(ref left, i), TSimd.Load(ref right, i))) << i;
                laterWord |= TSimd.Bits(predicate.Test<TSimd, TVector>(TSimd.Load(ref laterLeft, i), TSimd.Load(ref laterRight, i))) << i;
            }

            (bits[front], bits[back]) = (word, laterWord);
        }

        return words << 6;
    }
}
