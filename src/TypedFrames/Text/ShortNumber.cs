using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TypedFrames.Text;

/// <summary>Reads the usual number, of up to 16 bytes after its sign, in one vector with no branch on its length.</summary>
internal static class ShortNumber
{
    private const int Size = 16;

    /// <summary>Reads digits alone. Always loads 17 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReadWhole(ref byte start, int length, out long value)
    {
        int sign = Unsafe.BitCast<bool, byte>(start == '-');
        length -= sign;
        Vector128<byte> bytes = Vector128.LoadUnsafe(ref start, (nuint)sign);
        bool plain = TryCombine(bytes, Vector128<sbyte>.Indices + Vector128.Create((sbyte)(length - Size)), out value);
        value = (value ^ -sign) + sign;
        return plain & (uint)(length - 1) < Size;
    }

    /// <summary>Reads at most 15 digits with at most one point, as a whole number and the count of digits after the point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ref byte start, int length, out int sign, out long digits, out int fractionDigits)
    {
        sign = Unsafe.BitCast<bool, byte>(start == '-');
        length -= sign;
        Vector128<byte> bytes = Vector128.LoadUnsafe(ref start, (nuint)sign);
        uint points = Vector128.Equals(bytes, Vector128.Create((byte)'.')).ExtractMostSignificantBits();
        int point = BitOperations.TrailingZeroCount(points | 1u << length);
        int hasPoint = Unsafe.BitCast<bool, byte>(point < length);
        int count = length - hasPoint;
        fractionDigits = count - point;

        // Push the digits to the right, stepping over the point. A comparison gives -1 where it holds.
        Vector128<sbyte> from = Vector128<sbyte>.Indices + Vector128.Create((sbyte)(count - Size));
        from -= Vector128.GreaterThan(from, Vector128.Create((sbyte)(point - 1)));
        return TryCombine(bytes, from, out digits) & (uint)(count - 1) < Size - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryCombine(Vector128<byte> bytes, Vector128<sbyte> from, out long value)
    {
        // Both forms give zero for a negative index.
        bytes -= Vector128.Create((byte)'0');
        Vector128<byte> digits = Ssse3.IsSupported ? Ssse3.Shuffle(bytes, from.AsByte()) : Vector128.Shuffle(bytes, from.AsByte());
        if (Sse41.IsSupported)
        {
            Vector128<short> twos = Ssse3.MultiplyAddAdjacent(digits, Vector128.Create((short)(10 | 1 << 8)).AsSByte());
            Vector128<int> fours = Sse2.MultiplyAddAdjacent(twos, Vector128.Create(100 | 1 << 16).AsInt16());
            ulong eights = Sse2.MultiplyAddAdjacent(Sse41.PackUnsignedSaturate(fours, fours).AsInt16(), Vector128.Create(10_000 | 1 << 16).AsInt16()).AsUInt64().ToScalar();
            value = (long)((uint)eights * 100_000_000UL + (eights >> 32));
        }
        else
        {
            value = EightDigits(digits.AsUInt64()[0]) * 100_000_000 + EightDigits(digits.AsUInt64()[1]);
        }

        return Vector128.LessThanOrEqualAll(digits, Vector128.Create((byte)9));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long EightDigits(ulong digits)
    {
        digits = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FF;
        digits = (digits * 100 + (digits >> 16)) & 0x0000FFFF0000FFFF;
        return (uint)(digits * 10_000 + (digits >> 32));
    }
}
