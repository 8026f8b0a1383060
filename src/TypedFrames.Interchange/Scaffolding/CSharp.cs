using System.Text;
using System.Text.RegularExpressions;

namespace TypedFrames.Interchange;

/// <summary>Spells names, text and comments so that they stay what they are in a C# file.</summary>
internal static partial class CSharp
{
    private static readonly string[] Keywords = ("abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum event explicit extern false finally "
        + "fixed float for foreach goto if implicit in int interface internal is lock long namespace new null object operator out override params private protected public readonly ref return sbyte "
        + "sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while").Split(' ');

    public static bool IsName(string name) => Identifier().IsMatch(name) && !Keywords.Contains(name);

    public static string Text(string text) => text.Contains('\\', StringComparison.Ordinal) && text.All(IsVisible)
        ? $"@\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : '"' + string.Concat(text.Select(c => c is '"' or '\\' ? $@"\{c}" : IsVisible(c) ? c.ToString() : $@"\u{(int)c:X4}")) + '"';

    public static string Texts(IEnumerable<string> texts) => string.Join(", ", texts.Select(Text));

    public static string OneLine(string text) => string.Join(' ', string.Concat(text.EnumerateRunes().Select(rune => Identifiers.IsVisible(rune) ? rune.ToString() : " ")).Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public static string Summary(string text) =>
        $"/// <summary>{OneLine(text).Replace("&", "&amp;", StringComparison.Ordinal).Replace("<", "&lt;", StringComparison.Ordinal).Replace(">", "&gt;", StringComparison.Ordinal)}</summary>";

    /// <summary>A value for an attribute, which takes a number as it is if C# holds it exactly, and anything else as text.</summary>
    public static string Value(TypeKind kind, string? text) =>
        text is null ? "null"
        : kind == TypeKind.Bool && bool.TryParse(text, out bool flag) ? flag ? "true" : "false"
        : kind.Is(TypeFamilies.Number) && ShortNumber().Match(text) is { Success: true } number && (number.Groups[1].Length == 0 || (kind != TypeKind.Decimal && text.Length < 17)) ? text
        : Text(text);

    public static string TypeOf(TypeKind kind) => kind switch
    {
        TypeKind.Bool or TypeKind.String or TypeKind.Decimal => kind.Name(),
        TypeKind.Int8 => "sbyte",
        TypeKind.Int16 => "short",
        TypeKind.Int32 => "int",
        TypeKind.Int64 => "long",
        TypeKind.UInt8 => "byte",
        TypeKind.UInt16 => "ushort",
        TypeKind.UInt32 => "uint",
        TypeKind.UInt64 => "ulong",
        TypeKind.Float32 => "float",
        TypeKind.Float64 => "double",
        TypeKind.Binary => "byte[]",
        _ => kind.ClrName(),
    };

    private static bool IsVisible(char c) => Rune.TryCreate(c, out Rune rune) && Identifiers.IsVisible(rune);

    [GeneratedRegex(@"\A[\p{L}_][\p{L}0-9_]{0,199}\z")]
    private static partial Regex Identifier();

    [GeneratedRegex(@"\A-?(?:0|[1-9][0-9]{0,17})((?:\.[0-9]+)?(?:[eE][+-]?[0-9]{1,2})?)\z")]
    private static partial Regex ShortNumber();
}
