using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace TypedFrames.Text;

/// <summary>
/// Floating-point numbers. A number must survive the trip: printed with as many digits as it was written
/// with, it gives those digits again. Only a fraction read as a double is simply rounded.
/// </summary>
internal readonly struct FloatSyntax<T> : ISyntax<T>
    where T : struct, IBinaryFloatingPointIeee754<T>
{
    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The most digits that always survive, except in the very smallest numbers, which have fewer bits.</summary>
    private static int SafeDigits => typeof(T) == typeof(float) ? 6 : 15;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryParseQuickly(ref byte start, int length, out T value)
    {
        bool plain = ShortNumber.TryRead(ref start, length, out int sign, out long digits, out int fractionDigits);

        // Both operands are exact, so the quotient is correctly rounded.
        double magnitude = digits / PowersOfTen[fractionDigits & 15];
        value = T.CreateTruncating(BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(magnitude) | (long)sign << 63));
        return plain & (typeof(T) == typeof(double) || digits < 1_000_000);
    }

    public bool TryParse(ReadOnlySpan<byte> text, out T value)
    {
        if (Digits.Parse(text) is not { } written)
        {
            return TryParseWord(text, out value);
        }

        value = T.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
        if (!T.IsFinite(value) || (T.IsZero(value) && !written.IsZero))
        {
            return false;
        }

        return (written.Count <= SafeDigits && !T.IsSubnormal(value)) || (typeof(T) == typeof(double) && !written.IsWhole) || Survives(value, written);
    }

    public int Format(T value, Span<byte> target)
    {
        value.TryFormat(target, out int length, "R", CultureInfo.InvariantCulture);

        // With a point, a whole number is still a float when it is read back.
        if (target[..length].TrimStart((byte)'-').ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return length;
        }

        ".0"u8.CopyTo(target[length..]);
        return length + 2;
    }

    private static bool Survives(T value, Digits written)
    {
        Span<byte> printed = stackalloc byte[Syntax.LongestValue];
        if (value.TryFormat(printed, out int length, "R", CultureInfo.InvariantCulture) && Digits.Parse(printed[..length]) == written)
        {
            return true;
        }

        string exact = value.ToString(string.Create(CultureInfo.InvariantCulture, $"E{Math.Min(written.Count, 800) - 1}"), CultureInfo.InvariantCulture);
        return Digits.Parse(Encoding.ASCII.GetBytes(exact)) == written;
    }

    private static bool TryParseWord(ReadOnlySpan<byte> text, out T value)
    {
        ReadOnlySpan<byte> word = text is [(byte)'-' or (byte)'+', .. var rest] ? rest : text;
        bool infinite = Ascii.EqualsIgnoreCase(word, "inf"u8) || Ascii.EqualsIgnoreCase(word, "infinity"u8);
        value = !infinite ? T.NaN : text[0] == '-' ? T.NegativeInfinity : T.PositiveInfinity;
        return infinite || Ascii.EqualsIgnoreCase(word, "nan"u8);
    }
}
