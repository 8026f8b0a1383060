using System.Runtime.CompilerServices;

namespace TypedFrames.Kernels;

/// <summary>
/// Follows which bytes of delimited text are inside quotes, 64 at a time, starting at a row. A quote
/// opens a field only as its first byte, so the inch mark in <c>24" monitor</c> is plain text.
/// </summary>
internal struct QuoteTracker()
{
    private ulong insideCarry;
    private ulong mayOpenCarry = 1;
    private ulong closedCarry;

    public readonly bool IsInside => insideCarry != 0;

    /// <summary>Takes the next 64 bytes, and gives the mask of those inside quotes.</summary>
    /// <param name="quotes">Where the quotes are.</param>
    /// <param name="separators">Where the delimiters and line ends are.</param>
    /// <param name="trailing">The bytes that follow a closing quote although the field should end there.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Advance(ulong quotes, ulong separators, out ulong trailing)
    {
        if ((quotes | insideCarry | closedCarry) == 0)
        {
            mayOpenCarry = separators >> 63;
            trailing = 0;
            return 0;
        }

        while (true)
        {
            ulong inside = PrefixXor(quotes) ^ insideCarry;
            ulong closing = quotes & ~inside;

            // A doubled quote is a closing one that is opened again at once.
            ulong openers = separators & ~inside | closing;
            ulong stray = quotes & inside & ~(openers << 1 | mayOpenCarry);
            if (stray == 0)
            {
                trailing = (closing << 1 | closedCarry) & ~(separators | quotes);
                (insideCarry, mayOpenCarry, closedCarry) = ((ulong)((long)inside >> 63), openers >> 63, closing >> 63);
                return inside;
            }

            quotes ^= stray & (0 - stray);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong PrefixXor(ulong bits)
    {
        bits ^= bits << 1;
        bits ^= bits << 2;
        bits ^= bits << 4;
        bits ^= bits << 8;
        bits ^= bits << 16;
        return bits ^ bits << 32;
    }
}
