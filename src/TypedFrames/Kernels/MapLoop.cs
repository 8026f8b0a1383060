using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>Runs an operator over pairs of values, and writes one value for each.</summary>
internal static class MapLoop
{
    public static void Run<T, TOperator>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> results, VectorWidth width = VectorWidth.Best)
        where TOperator : struct, IOperator<T>
    {
        b = b[..a.Length];
        results = results[..a.Length];
        int done = width.For<T>() switch
        {
            VectorWidth.Bits512 => WholeVectors<T, TOperator, Simd512<T>, Vector512<T>>(a, b, results),
            VectorWidth.Bits256 => WholeVectors<T, TOperator, Simd256<T>, Vector256<T>>(a, b, results),
            VectorWidth.Bits128 => WholeVectors<T, TOperator, Simd128<T>, Vector128<T>>(a, b, results),
            _ => 0,
        };
        for (int i = done; i < a.Length; i++)
        {
            results[i] = TOperator.Apply(a[i], b[i]);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static int WholeVectors<T, TOperator, TSimd, TVector>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> results)
        where TOperator : struct, IOperator<T>
        where TSimd : ISimd<TVector, T>
    {
        ref T left = ref MemoryMarshal.GetReference(a);
        ref T right = ref MemoryMarshal.GetReference(b);
        ref T target = ref MemoryMarshal.GetReference(results);
        int i = 0;
        for (; i <= a.Length - TSimd.Count; i += TSimd.Count)
        {
            TSimd.Store(TOperator.Apply<TSimd, TVector>(TSimd.Load(ref left, i), TSimd.Load(ref right, i)), ref target, i);
        }

        return i;
    }
}
