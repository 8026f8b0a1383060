using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedFrames.Foundation;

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

    public static ulong Of(ReadOnlySpan<byte> bytes)
    {
        Span<byte> padded = stackalloc byte[TextView.Slack];
        return bytes.TryCopyTo(padded) ? OfShort(ref padded[0], bytes.Length) : XxHash3.HashToUInt64(bytes) | 1;
    }

    /// <summary>Hashes every value, each as <see cref="Of(ReadOnlySpan{byte})"/> would.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Of(TextView text, Span<ulong> hashes)
    {
        ReadOnlySpan<int> offsets = text.Offsets[..(hashes.Length + 1)];
        ref byte bytes = ref MemoryMarshal.GetReference(text.Bytes);
        for (int row = 0; row < hashes.Length; row++)
        {
            int length = offsets[row + 1] - offsets[row];
            hashes[row] = length <= TextView.Slack ? OfShort(ref Unsafe.Add(ref bytes, offsets[row]), length) : XxHash3.HashToUInt64(text[row]) | 1;
        }
    }

    /// <summary>Up to 32 bytes, with no branch on how many. Each word is folded by a wide product with a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong OfShort(ref byte start, int length)
    {
        Vector128<sbyte> lengths = Vector128.Create((sbyte)length);
        Vector128<ulong> low = (Vector128.LoadUnsafe(ref start).AsSByte() & Vector128.LessThan(Vector128<sbyte>.Indices, lengths)).AsUInt64();
        Vector128<ulong> high = (Vector128.LoadUnsafe(ref start, 16).AsSByte() & Vector128.LessThan(Vector128<sbyte>.Indices + Vector128.Create((sbyte)16), lengths)).AsUInt64();
        return Of(Fold(low[0], 0xA0761D6478BD642F) + Fold(low[1], 0xE7037ED1A0B428DB) + Fold(high[0], 0x8EBC6AF09C88C6E3) + Fold(high[1], 0x589965CC75374CC3) + (ulong)length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Fold(ulong word, ulong factor) => Math.BigMul(word, factor, out ulong low) ^ low;
}
