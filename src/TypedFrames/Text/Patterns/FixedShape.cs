using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using TypedFrames.Kernels;

namespace TypedFrames.Text.Patterns;

/// <summary>A pattern of one short length with a range of bytes at each place, such as a code or a postcode: one vector comparison a value.</summary>
internal readonly struct FixedShape(int width, Vector128<byte> lowest, Vector128<byte> spread) : ITextPredicate
{
    /// <summary>The shape of the ASCII values that the table accepts, if they have one.</summary>
    public static FixedShape? Of(Dfa dfa)
    {
        byte[] lowest = new byte[Vector128<byte>.Count], spread = new byte[Vector128<byte>.Count];
        Array.Fill(spread, byte.MaxValue);
        for (int place = 0, state = Dfa.Start; place <= lowest.Length; place++)
        {
            int[] allowed = [.. Enumerable.Range(0, Alphabet.Ascii).Where(unit => dfa.Step(state, unit) != Dfa.Dead)];
            if (dfa.Accepts(state) || allowed.Length == 0 || place == lowest.Length)
            {
                return dfa.Accepts(state) && allowed.Length == 0 ? new FixedShape(place, Vector128.Create(lowest), Vector128.Create(spread)) : null;
            }

            int following = dfa.Step(state, allowed[0]);
            if (allowed[^1] - allowed[0] + 1 != allowed.Length || allowed.Any(unit => dfa.Step(state, unit) != following))
            {
                return null;
            }

            (lowest[place], spread[place], state) = ((byte)allowed[0], (byte)(allowed.Length - 1), following);
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Test(ref byte start, int length) => Vector128.LessThanOrEqualAll(Vector128.LoadUnsafe(ref start) - lowest, spread) & length == width;
}
