using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>Hashes keys with a seed drawn for each process, so that no pattern of keys can crowd a table. No result depends on it.</summary>
internal static class KeyHashing
{
    private const ulong First = 0x9E3779B97F4A7C15, FirstInverse = 0xF1DE83E19937733D;
    private const ulong Second = 0xD6E8FEB86659FD93, SecondInverse = 0xCFEE444D8B59A89B;

    private static readonly long Seed = Random.Shared.NextInt64();

    public static ulong Hash(ReadOnlySpan<byte> key) => XxHash3.HashToUInt64(key, Seed);

    /// <summary>Replaces each key with its hash. This is one to one, so equal hashes mean equal keys.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Scramble(Span<ulong> keys)
    {
        ulong seed = (ulong)Seed;
        Span<Vector512<ulong>> vectors = WideProducts.VectorsIn(keys);
        foreach (ref Vector512<ulong> key in vectors)
        {
            Vector512<ulong> x = (key ^ Vector512.Create(seed)) * First;
            x = (x ^ x >> 32) * Second;
            key = x ^ x >> 32;
        }

        foreach (ref ulong key in keys[(vectors.Length * Vector512<ulong>.Count)..])
        {
            ulong x = (key ^ seed) * First;
            x = (x ^ x >> 32) * Second;
            key = x ^ x >> 32;
        }
    }

    /// <summary>The key that <see cref="Scramble"/> made a hash of.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Unscramble(ulong hash)
    {
        ulong x = (hash ^ hash >> 32) * SecondInverse;
        return (x ^ x >> 32) * FirstInverse ^ (ulong)Seed;
    }

    /// <summary>Slots follow the order of the hashes, so a table is read and written front to back when it grows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Slot(ulong hash, int slots) => (int)((hash >> 32) * (uint)slots >> 32);
}
