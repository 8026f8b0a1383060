using System.Globalization;
using System.Runtime.CompilerServices;

namespace TypedFrames.Text;

/// <summary>Exact decimals with at most so many digits before and after the point. Zeros at the end are kept as far as they fit.</summary>
internal readonly struct DecimalSyntax(int precision, int scale) : ISyntax<decimal>
{
    private static ReadOnlySpan<long> PowersOfTen =>
        [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, (long)1e10, (long)1e11, (long)1e12, (long)1e13, (long)1e14, (long)1e15];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryParseQuickly(ref byte start, int length, out decimal value)
    {
        bool plain = ShortNumber.TryRead(ref start, length, out int sign, out long digits, out int fractionDigits);
        value = new decimal((int)digits, (int)(digits >> 32), 0, sign != 0 && digits != 0, (byte)(fractionDigits & 15));
        return plain && fractionDigits <= scale && digits < PowersOfTen[Math.Min(precision - scale + fractionDigits, 15)];
    }

    public bool TryParse(ReadOnlySpan<byte> text, out decimal value)
    {
        value = 0;
        if (Digits.Parse(text) is not { } written || written.IsZero)
        {
            return Digits.Parse(text) is not null;
        }

        if (-written.Exponent > scale || written.Count + written.Exponent > precision - scale || !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return false;
        }

        // Beyond 28 digits the framework rounds without a word.
        value = Math.Round(value, Math.Min(scale, 28));
        Span<byte> held = stackalloc byte[Syntax.LongestValue];
        return Digits.Parse(held[..Format(value, held)]) == written;
    }

    public int Format(decimal value, Span<byte> target) => value.TryFormat(target, out int length, default, CultureInfo.InvariantCulture) ? length : 0;
}
