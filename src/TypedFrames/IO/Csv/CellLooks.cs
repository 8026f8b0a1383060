using System.Text;
using TypedFrames.Text;

namespace TypedFrames.IO;

internal enum CellLook
{
    Null,
    Text,
    Bool,
    Number,
    Date,
}

/// <summary>What a cell looks like at a glance, in any usual spelling.</summary>
internal static class CellLooks
{
    private static readonly Spelling[] Numbers = [NumberSpelling.Point, NumberSpelling.Comma];
    private static readonly Spelling[] Dates = [.. Enum.GetValues<DateOrder>().Select(order => new DateSpelling(order, null, takesBareDigits: false))];

    public static CellLook Of(string cell)
    {
        byte[] text = Encoding.UTF8.GetBytes(cell.Length > Spelling.LongestText ? "long" : cell), invariant = new byte[2 * Spelling.LongestText];
        return NullWords.Contains(text) || NullWords.IsMark(text) || Ascii.EqualsIgnoreCase(text, "nan"u8) ? CellLook.Null
            : !cell.AsSpan().ContainsAnyInRange('0', '9') ? (bool.TryParse(cell, out _) ? CellLook.Bool : CellLook.Text)
            : Array.Exists(Numbers, number => number.Respell(text, invariant) is > 0 and var length && Digits.Parse(invariant.AsSpan(0, length)) is not null) ? CellLook.Number
            : Array.Exists(Dates, date => date.Respell(text, invariant) > 0) ? CellLook.Date
            : CellLook.Text;
    }
}
