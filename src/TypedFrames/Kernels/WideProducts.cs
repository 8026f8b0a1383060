using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>Products of 64-bit words. Only with AVX-512 does a vector make them faster than a plain loop.</summary>
internal static class WideProducts
{
    /// <summary>As many of the first words as are better taken in vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector512<ulong>> VectorsIn(Span<ulong> words) => Vector512.IsHardwareAccelerated && Avx512DQ.IsSupported ? MemoryMarshal.Cast<ulong, Vector512<ulong>>(words) : [];

    [MethodImpl(Jit.Kernel)]
    public static void AddTo(Span<ulong> sums, Span<ulong> words, ulong factor)
    {
        Span<Vector512<ulong>> vectors = VectorsIn(sums), terms = VectorsIn(words[..sums.Length]);
        for (int at = 0; at < vectors.Length; at++)
        {
            vectors[at] += terms[at] * factor;
        }

        for (int at = vectors.Length * Vector512<ulong>.Count; at < sums.Length; at++)
        {
            sums[at] += words[at] * factor;
        }
    }
}
