using System.Text;
using System.Text.RegularExpressions;
using TypedFrames.Data;
using TypedFrames.IO;
using TypedFrames.Text.Patterns;

namespace TypedFrames.Profiling;

/// <summary>What a value of text seems to be. Saved profiles count these in this order.</summary>
internal enum TextLook
{
    Plain,
    NullWord,
    Number,
    Date,
    Email,
    WebAddress,
    PhoneNumber,

    /// <summary>It starts or ends with whitespace, whatever else it is.</summary>
    Padded,
}

internal static partial class TextLooks
{
    public const int Count = (int)TextLook.Padded + 1;
    private const int LongestShape = 24;

    private static readonly Lazy<Pattern> Email = new(() => new Pattern(EmailAttribute.Shape));
    private static readonly Lazy<Pattern> WebAddress = new(() => new Pattern(WebAddressAttribute.Shape));
    private static readonly Lazy<Pattern> PhoneNumber = new(() => new Pattern(PhoneNumberAttribute.Shape));

    public static TextLook Of(string value) => (value = value.Trim()) switch
    {
        _ when value.Contains("://", StringComparison.Ordinal) && Fits(WebAddress, value) => TextLook.WebAddress,
        _ when value.Contains('@', StringComparison.Ordinal) && Fits(Email, value) => TextLook.Email,
        _ when DialledStart().IsMatch(value) && Fits(PhoneNumber, value) => TextLook.PhoneNumber,

        // A leading zero makes a code of a number.
        ['0', >= '0' and <= '9', ..] when !value.AsSpan().ContainsAnyExceptInRange('0', '9') => TextLook.Plain,
        _ => CellLooks.Of(value) switch { CellLook.Null => TextLook.NullWord, CellLook.Number => TextLook.Number, CellLook.Date => TextLook.Date, _ => TextLook.Plain },
    };

    /// <summary>A 9 for each digit, an A for each capital, and one a for each run of other letters: <c>Aa 99-A</c>.</summary>
    public static string ShapeOf(string value)
    {
        var shape = new StringBuilder();
        foreach (Rune rune in value.EnumerateRunes())
        {
            char sign = Rune.IsDigit(rune) ? '9' : Rune.IsUpper(rune) ? 'A' : rune.Value is >= ' ' and <= '~' && !Rune.IsLetter(rune) ? (char)rune.Value : Rune.IsWhiteSpace(rune) ? ' ' : 'a';
            if ((sign != 'a' || shape is not [.., 'a']) && shape.Append(sign).Length > LongestShape)
            {
                return shape.ToString(0, LongestShape) + "…";
            }
        }

        return shape.ToString();
    }

    private static bool Fits(Lazy<Pattern> pattern, string value)
    {
        Span<ulong> matches = [0];
        pattern.Value.Match(TextChunk.Of(value).View, matches);
        return matches[0] != 0;
    }

    // Dates, codes and plain numbers fit the pattern of a phone number too.
    [GeneratedRegex(@"\A(\+[0-9]{1,3}[ (-]|\+[0-9]{10}|\([+0-9]|0[0-9]{1,4}[ /-][0-9]{3}|[0-9]{3}[ .-][0-9]{3}[ .-][0-9]{4}\z)")]
    private static partial Regex DialledStart();
}
