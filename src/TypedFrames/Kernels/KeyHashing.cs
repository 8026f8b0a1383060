using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace TypedFrames.Kernels;

/// <summary>Hashes keys with a seed drawn for each process, so that no pattern of keys can crowd a table. No result depends on it.</summary>
internal static class KeyHashing
{
    private static readonly long Seed = Random.Shared.NextInt64();

    public static ulong Hash(ReadOnlySpan<byte> key) => XxHash3.HashToUInt64(key, Seed);

    /// <summary>Replaces each key with its hash. This is one to one, so equal hashes mean equal keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scramble(Span<ulong> keys)
    {
        ulong seed = (ulong)Seed;
        foreach (ref ulong key in keys)
        {
            ulong x = (key ^ seed) * 0x9E3779B97F4A7C15;
            x = (x ^ x >> 32) * 0xD6E8FEB86659FD93;
            key = x ^ x >> 32;
        }
    }

    /// <summary>Slots follow the order of the hashes, so a table is read and written front to back when it grows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Slot(ulong hash, int slots) => (int)((hash >> 32) * (uint)slots >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref T slot)
    {
        // The array is not pinned, but a prefetch of a stale address does no harm.
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref slot));
        }
    }
}
