using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>Hashes that are the same in every process. Saved profiles hold them, so they can never change. Zero is kept for null.</summary>
internal static class StableHash
{
    private const ulong Salt = 0x2545F4914F6CDD1D, First = 0x9E3779B97F4A7C15, Second = 0xD6E8FEB86659FD93, Third = 0xC2B2AE3D27D4EB4F;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ulong word)
    {
        word = (word ^ word >> 32 ^ Salt) * First;
        word = (word ^ word >> 29) * Second;
        word = (word ^ word >> 32) * Third;
        return word | 1;
    }

    /// <summary>Replaces each word with its hash.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Replace(Span<ulong> words)
    {
        Span<Vector512<ulong>> vectors = WideProducts.VectorsIn(words);
        foreach (ref Vector512<ulong> vector in vectors)
        {
            Vector512<ulong> word = (vector ^ vector >> 32 ^ Vector512.Create(Salt)) * First;
            word = (word ^ word >> 29) * Second;
            vector = (word ^ word >> 32) * Third | Vector512<ulong>.One;
        }

        foreach (ref ulong word in words[(vectors.Length * Vector512<ulong>.Count)..])
        {
            word = Of(word);
        }
    }

    public static ulong Of(ReadOnlySpan<byte> bytes)
    {
        Span<byte> padded = stackalloc byte[TextView.Slack];
        return Of(bytes.TryCopyTo(padded) ? WordOfShort(ref padded[0], bytes.Length) : XxHash3.HashToUInt64(bytes));
    }

    /// <summary>Hashes every value, each as <see cref="Of(ReadOnlySpan{byte})"/> would.</summary>
    [MethodImpl(Jit.Kernel)]
    public static void Of(TextView text, Span<ulong> hashes)
    {
        ReadOnlySpan<int> ends = text.Offsets.Slice(1, hashes.Length);
        ref byte bytes = ref MemoryMarshal.GetReference(text.Bytes);
        for (int row = 0, start = text.Offsets[0]; row < ends.Length; start = ends[row++])
        {
            ref byte value = ref Unsafe.Add(ref bytes, (uint)start);
            int length = ends[row] - start;
            hashes[row] = length <= TextView.Slack ? WordOfShort(ref value, length) : XxHash3.HashToUInt64(MemoryMarshal.CreateReadOnlySpan(ref value, length));
        }

        Replace(hashes);
    }

    /// <summary>Up to 32 bytes. Each word of them is folded by a wide product with a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WordOfShort(ref byte start, int length)
    {
        Vector128<ulong> low = Head(ref start, length);
        ulong word = Fold(low[0], 0xA0761D6478BD642F) + Fold(low[1], 0xE7037ED1A0B428DB) + (uint)length;
        if (length <= Vector128<byte>.Count)
        {
            return word;
        }

        Vector128<ulong> high = Head(ref Unsafe.Add(ref start, Vector128<byte>.Count), length - Vector128<byte>.Count);
        return word + Fold(high[0], 0x8EBC6AF09C88C6E3) + Fold(high[1], 0x589965CC75374CC3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> Head(ref byte start, int length) =>
        (Vector128.LoadUnsafe(ref start).AsSByte() & Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)length))).AsUInt64();

    // The general form passes its low half through memory.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Fold(ulong word, ulong factor) => Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(word, factor) ^ word * factor : Math.BigMul(word, factor, out ulong low) ^ low;
}
