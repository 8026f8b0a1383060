using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Arrow holds a decimal as a whole number at its column's scale; a chunk holds it as .NET does.</summary>
internal static class ArrowDecimals
{
    private const int LargestScale = 28;

    /// <summary>Null if it has more digits than a decimal can hold.</summary>
    public static decimal? Read(Int128 scaled, int scale)
    {
        UInt128 digits = scaled < 0 ? (UInt128)(-scaled) : (UInt128)scaled;
        for (; digits >> 96 != 0 || scale > LargestScale; digits /= 10, scale--)
        {
            if (scale == 0 || digits % 10 != 0)
            {
                return null;
            }
        }

        return new decimal((int)digits, (int)(digits >> 32), (int)(digits >> 64), scaled < 0, (byte)scale);
    }

    public static ByteBuffer Write(FixedChunk decimals, int scale)
    {
        ByteBuffer buffer = Allocator.Heap.Allocate<Int128>(decimals.Length);
        Span<int> parts = stackalloc int[4];
        for (int row = 0; row < decimals.Length; row++)
        {
            decimal value = decimals.IsNull(row) ? 0 : Math.Round(decimals.As<decimal>()[row], Math.Min(scale, LargestScale));
            decimal.GetBits(value, parts);
            var digits = new Int128((uint)parts[2], (ulong)(uint)parts[1] << 32 | (uint)parts[0]);
            for (int place = value.Scale; place < scale; place++)
            {
                digits *= 10;
            }

            buffer.As<Int128>()[row] = value < 0 ? -digits : digits;
        }

        return buffer;
    }
}
