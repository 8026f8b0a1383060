using System.Text.RegularExpressions;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>Guesses what a column is for.</summary>
internal static partial class ColumnRoles
{
    // Among fewer values, being all different shows nothing.
    private const int ManyValues = 20;

    public static ColumnRole Of(string name, ColumnType type, long count, long distinct, Distribution? numbers)
    {
        // Measures that are packed so densely would repeat.
        bool countsRows = numbers is { Values: [var least, .., var greatest] } && distinct == count && greatest - least < (double)count * Math.Max(2, count / ManyValues);
        return type.Is(TypeFamilies.Temporal) ? ColumnRole.Date
            : !type.Is(TypeFamilies.Scalar) ? ColumnRole.Other
            : type.Is(TypeFamilies.Guid) || (type.Is(TypeFamilies.Integer | TypeFamilies.Text) && distinct > ManyValues && (HasKeyName(name) || countsRows)) ? ColumnRole.Identifier
            : type.Is(TypeFamilies.Integer) && IsCode(name, numbers) ? ColumnRole.Category
            : type.Is(TypeFamilies.Ordered) ? ColumnRole.Measure
            : distinct > ManyValues && distinct * 2 > count ? ColumnRole.FreeText
            : ColumnRole.Category;
    }

    /// <summary>Text is what nine in ten of its values look like.</summary>
    public static ColumnRole Refine(ColumnRole role, TextFacts? text, long count)
    {
        bool Mostly(TextLook look) => text?.Looks[(int)look] is > 0 and var fitting && fitting >= 0.9 * (count - text.Looks[(int)TextLook.NullWord]);
        return Mostly(TextLook.Email) ? ColumnRole.Email : Mostly(TextLook.WebAddress) ? ColumnRole.WebAddress : Mostly(TextLook.PhoneNumber) ? ColumnRole.PhoneNumber : role;
    }

    /// <summary>Types whose values can be compared have the same kind.</summary>
    public static (TypeFamilies, TypeKind?) KindOf(ColumnType type) =>
        type.Is(TypeFamilies.Number) ? (TypeFamilies.Number, null)
        : type.Is(TypeFamilies.Temporal) ? (TypeFamilies.Temporal, null)
        : type.Is(TypeFamilies.Text | TypeFamilies.Guid) ? (TypeFamilies.Text, null)
        : (TypeFamilies.None, type.Kind);

    public static bool HasKeyName(string name) => KeyName().IsMatch(name);

    public static bool HasCodeName(string name) => CodeName().IsMatch(name);

    // Sales per year are no years.
    private static bool IsCode(string name, Distribution? numbers) =>
        HasCodeName(name) && (!name.Contains("year", StringComparison.OrdinalIgnoreCase) || numbers is not { Values.Length: > 0 } || (numbers.Values[0] >= 1000 && numbers.Values[^1] < 3000));

    [GeneratedRegex(@"(?i:(^|[^a-z])(id|key|uuid|guid|index))$|[a-z](Id|ID|Key)$", RegexOptions.CultureInvariant)]
    private static partial Regex KeyName();

    [GeneratedRegex(@"(?i:(zip|post|bar)?code$|(^|[^a-z])(zip|postal|phone|tel|fax|ssn|isbn|sku|year)([^a-z]|$)|[^a-z](no|nr|num|number)\.?$)|[a-z](No|Number|Phone|Zip|Year)$", RegexOptions.CultureInvariant)]
    private static partial Regex CodeName();
}
