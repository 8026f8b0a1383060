using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

internal static class TextLengths
{
    /// <summary>Counts each value's code points, or its UTF-16 units as <see cref="string.Length"/> does.</summary>
    public static void Count(TextView text, bool utf16, Span<int> lengths, VectorWidth width = VectorWidth.Best)
    {
        ReadOnlySpan<int> offsets = text.Offsets;
        MapLoop.Run<int, Subtraction<int>>(offsets[1..], offsets[..^1], lengths, width);
        if (!Ascii.IsValid(text.Whole))
        {
            CountBeyondAscii(text, utf16, lengths[..text.Count]);
        }
    }

    /// <summary>A byte that goes on with a character counts for nothing, and in UTF-16 one that starts four counts for two.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void CountBeyondAscii(TextView text, bool utf16, Span<int> lengths)
    {
        ref byte bytes = ref MemoryMarshal.GetReference(text.Bytes);
        for (int row = 0; row < lengths.Length; row++)
        {
            int count = lengths[row];
            for (int at = text.Offsets[row], end = at + count; at < end; at += Vector128<byte>.Count)
            {
                Vector128<byte> some = Vector128.LoadUnsafe(ref bytes, (uint)at);
                uint inside = uint.MaxValue >> (32 - Vector128.Min(Vector128.CreateScalar(end - at), Vector128.Create(32)).ToScalar());
                count -= BitOperations.PopCount(Vector128.LessThan(some.AsSByte(), Vector128.Create(unchecked((sbyte)0xC0))).ExtractMostSignificantBits() & inside);
                count += utf16 ? BitOperations.PopCount(Vector128.GreaterThanOrEqual(some, Vector128.Create((byte)0xF0)).ExtractMostSignificantBits() & inside) : 0;
            }

            lengths[row] = count;
        }
    }
}
