using System.IO.Hashing;
using System.Runtime.CompilerServices;

namespace TypedFrames.Kernels;

/// <summary>Hashes that are the same in every process. Saved profiles hold them, so they can never change. Zero is kept for null.</summary>
internal static class StableHash
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ulong word)
    {
        word = (word ^ word >> 32 ^ 0x2545F4914F6CDD1D) * 0x9E3779B97F4A7C15;
        word = (word ^ word >> 29) * 0xD6E8FEB86659FD93;
        word = (word ^ word >> 32) * 0xC2B2AE3D27D4EB4F;
        return word | 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ReadOnlySpan<byte> bytes) => XxHash3.HashToUInt64(bytes) | 1;
}
