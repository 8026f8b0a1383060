using System.Collections;
using System.Data.Common;
using System.Globalization;
using System.Text.Json;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.IO;

/// <summary>
/// One column of a data reader. Its declared type is not trusted, since SQLite and others put any value in any column:
/// a value of another type is converted if that loses nothing.
/// </summary>
internal sealed class AdoColumn
{
    private readonly ColumnMapping? mapping;

    public AdoColumn(string name, Type? declared, DbColumn? schema)
    {
        mapping = declared is null ? null : MappingOf(declared);
        bool hasDigits = schema is { NumericPrecision: { } precision, NumericScale: { } scale } && ArgumentRules.DigitsProblem(precision, scale) is null;
        bool isDecimal = mapping?.Type.Kind == TypeKind.Decimal;

        // SQLite calls an expression binary if its first value is null.
        NeedsValues = mapping is null || (declared == typeof(byte[]) && schema?.IsExpression == true) || (HasDecimals(mapping.Type) && !(isDecimal && hasDigits));
        Declared = new Field(name, NeedsValues ? ColumnType.String : isDecimal ? ColumnType.Decimal(schema!.NumericPrecision!.Value, schema.NumericScale!.Value) : mapping!.Type);
    }

    /// <summary>Whether only its values can tell its type: it has none, or is a decimal with no digits.</summary>
    public bool NeedsValues { get; }

    /// <summary>The column as the reader describes it, or as text if that is not enough.</summary>
    public Field Declared { get; }

    /// <summary>A value that outlives its row.</summary>
    public static object? Detach(object? value)
    {
        if (value is not Stream stream)
        {
            return value is DBNull ? null : value;
        }

        using var copy = new MemoryStream();
        stream.CopyTo(copy);
        return copy.ToArray();
    }

    public Field Describe(IEnumerable<object?> values)
    {
        Type[] types = [.. values.Select(value => value?.GetType()).OfType<Type>().Distinct()];
        ColumnType type = (types is [var only] ? MappingOf(only) : types.Length == 0 ? mapping : null)?.Type ?? ColumnType.String;
        return Declared with { Type = HasDecimals(type) ? WithDigits(type, values) : type };
    }

    public TextChunk AsText(object?[] values, Allocator allocator) => TextChunk.Of(Held(values), allocator);

    public Converted Read(object?[] values, Field field, Allocator allocator)
    {
        Chunk held = Held(values);

        // Drivers give an instant as a DateTime that is marked as UTC.
        bool isInstant = field.Type == ColumnType.Timestamp && held.Type == ColumnType.DateTime && Array.TrueForAll(values, value => value is null or DateTime { Kind: DateTimeKind.Utc });
        return Conversion.Convert(isInstant ? held with { Type = ColumnType.Timestamp } : held, field, allocator);
    }

    public Converted ReadOwn(object?[] values, Field field, Allocator allocator) => Conversion.Convert(Held(values), field.Type, allocator) is { Failed: null } converted
        ? converted
        : throw new FrameException(
            ErrorCodes.WrongType, $"The data reader says that column {Wording.Quote(field.Name)} holds {field.Type}, but it has other values.", "Cast it in the query, or read it under a contract.");

    private static bool HasDecimals(ColumnType type) => type.Kind == TypeKind.Decimal || type.Children.Any(child => HasDecimals(child.Type));

    private static ColumnMapping? MappingOf(Type type) => ClrType.Of(type == typeof(Stream) ? typeof(byte[]) : type) switch
    {
        { Kind: { } kind } => ColumnMappings.Default(new Field("", ColumnType.Of(kind))),
        { Item: { } item } list when MappingOf(item) is not null => list.Mapping,
        _ => null,
    };

    /// <summary>The usual digits, or more if some value needs them.</summary>
    private static ColumnType WithDigits(ColumnType type, IEnumerable<object?> values)
    {
        if (type.Kind == TypeKind.List)
        {
            return ColumnType.ListOf(type.Children[0] with { Type = WithDigits(type.Children[0].Type, values.OfType<IEnumerable>().SelectMany(list => list.Cast<object?>())) });
        }

        ColumnType usual = ColumnType.Decimal();
        (int whole, int scale) = values.OfType<decimal>().Aggregate(
            (Whole: usual.Precision - usual.Scale, usual.Scale),
            (most, value) => (Math.Max(most.Whole, Literal.Spell(Math.Abs(Math.Truncate(value)))!.Length), Math.Max(most.Scale, value.Scale)));
        return ColumnType.Decimal(Math.Min(whole + scale, 38), scale);
    }

    private static TextChunk Spelt(object?[] values) => TextChunk.Of(Array.ConvertAll(values, Spell));

    private static string? Spell(object? value) => value switch
    {
        null => null,
        _ when MappingOf(value.GetType()) is { } own => own.WriteBoxed([value]).TextAt(0),
        IDictionary members => $"{{{string.Join(",", members.Keys.Cast<object>().Select(key => $"{Quote(Spell(key))}:{Json(members[key])}"))}}}",
        IEnumerable items => $"[{string.Join(",", items.Cast<object?>().Select(Json))}]",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    private static string Json(object? value) => Detach(value) switch
    {
        null => "null",
        bool or (IEnumerable and not (string or byte[])) => Spell(value)!,
        var other => Spell(other) is [.., >= '0' and <= '9'] text && ClrType.Of(other.GetType()).Kind?.Is(TypeFamilies.Number) == true ? text : Quote(Spell(other)),
    };

    private static string Quote(string? text) => $"\"{JsonEncodedText.Encode(text ?? "", JsonValues.Options.Encoder)}\"";

    /// <summary>The values in their own type if they share one, and else as text.</summary>
    private Chunk Held(object?[] values)
    {
        Type? type = Array.Find(values, value => value is not null)?.GetType();
        return (type is null ? mapping : Array.TrueForAll(values, value => value is null || value.GetType() == type) ? MappingOf(type) : null)?.WriteBoxed(values) ?? Spelt(values);
    }
}
