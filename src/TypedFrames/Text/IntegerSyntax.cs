using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TypedFrames.Text;

/// <summary>Whole numbers however they are spelt: <c>7</c>, <c>007</c>, <c>7.0</c> and <c>0.7e1</c>.</summary>
internal readonly struct IntegerSyntax<T> : ISyntax<T>
    where T : struct, IBinaryInteger<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryParseQuickly(ref byte start, int length, out T value)
    {
        bool plain = ShortNumber.TryReadWhole(ref start, length, out long whole);
        value = T.CreateTruncating(whole);
        return plain & (typeof(T) == typeof(ulong) ? whole >= 0 : long.CreateTruncating(value) == whole);
    }

    public bool TryParse(ReadOnlySpan<byte> text, out T value)
    {
        Int128? whole = Digits.Parse(text)?.Scaled();
        value = T.CreateTruncating(whole.GetValueOrDefault());
        return Int128.CreateTruncating(value) == whole;
    }

    public int Format(T value, Span<byte> target) => value.TryFormat(target, out int length, default, CultureInfo.InvariantCulture) ? length : 0;
}
