using System.Runtime.CompilerServices;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>A function that has no result for some arguments, and says so where C# would throw.</summary>
internal interface IPartial<TIn, TOut>
{
    bool TryApply(TIn a, TIn b, out TOut result);
}

/// <summary>Runs a partial function over values, and sets a bit for each that has no result.</summary>
internal static class PartialLoop
{
    [MethodImpl(Jit.Kernel)]
    public static void Run<TIn, TOut, TFunction>(ReadOnlySpan<TIn> a, ReadOnlySpan<TIn> b, TFunction function, Span<TOut> results, Span<ulong> faults)
        where TFunction : struct, IPartial<TIn, TOut>
    {
        b = b[..a.Length];
        results = results[..a.Length];
        for (int first = 0; first < a.Length; first += 64)
        {
            ulong word = 0;
            for (int i = first; i < Math.Min(a.Length, first + 64); i++)
            {
                word |= (function.TryApply(a[i], b[i], out results[i]) ? 0 : 1UL) << i;
            }

            faults[first >> 6] = word;
        }
    }
}
