using System.Numerics;

namespace TypedFrames.Synthesis;

/// <summary>Maps the numbers below a size onto themselves in a scattered order, and keeps nothing for each.</summary>
internal readonly struct Shuffle
{
    private readonly ulong size, stride, offset;

    public Shuffle(ulong size, ulong seed)
    {
        // A stride that shares no factor with the size visits every number.
        (this.size, offset, stride) = (Math.Max(size, 1), seed % Math.Max(size, 1), (ulong)(size * (0.3 + (seed >> 40) * (0.4 / (1 << 24)))));
        while (BigInteger.GreatestCommonDivisor(stride, this.size) != 1)
        {
            stride++;
        }
    }

    public ulong this[ulong number] => size <= uint.MaxValue ? (number * stride + offset) % size : (ulong)(((UInt128)number * stride + offset) % size);
}
