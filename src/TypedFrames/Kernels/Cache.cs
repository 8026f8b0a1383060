using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace TypedFrames.Kernels;

internal static class Cache
{
    /// <summary>How many keys ahead a table's slots are asked for.</summary>
    public const int KeysAhead = 64;

    /// <summary>Asks for a line in the second level, which can wait for several times as many at once as the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref T place)
    {
        // The array is not pinned, but a prefetch of a stale address does no harm.
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(Unsafe.AsPointer(ref place));
        }
    }
}
