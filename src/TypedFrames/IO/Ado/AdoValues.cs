using System.Collections;
using System.Globalization;
using System.Text.Json;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.IO;

/// <summary>One column of some rows of a data reader, which may have values of several types.</summary>
/// <param name="Held">The values in their own type if they share one, and else as text.</param>
/// <param name="Parts">The values of each type that there is among them.</param>
/// <param name="IsUtc">Whether all are a <see cref="DateTime"/> that is marked as UTC, which is how drivers give an instant.</param>
internal sealed record AdoValues(Chunk Held, Chunk[] Parts, bool IsUtc)
{
    /// <param name="values">The values.</param>
    /// <param name="declared">How they are held if all are null.</param>
    public static AdoValues Of(object?[] values, ColumnMapping? declared)
    {
        Type? type = Array.Find(values, value => value is not null)?.GetType();
        if (!Array.TrueForAll(values, value => value is null || value.GetType() == type))
        {
            return new(Write(values, null), [.. values.OfType<object>().GroupBy(value => value.GetType()).Select(alike => Write([.. alike], MappingOf(alike.Key)))], IsUtc: false);
        }

        Chunk held = Write(values, type is null ? declared : MappingOf(type));
        return new(held, type is null ? [] : [held], held.Type == ColumnType.DateTime && Array.TrueForAll(values, value => value is null or DateTime { Kind: DateTimeKind.Utc }));
    }

    public static ColumnMapping? MappingOf(Type type) => ClrType.Of(type == typeof(Stream) ? typeof(byte[]) : type) switch
    {
        { Kind: { } kind } => ColumnMappings.Default(new Field("", ColumnType.Of(kind))),
        { Item: { } item } list when MappingOf(item) is not null => list.Mapping,
        _ => null,
    };

    /// <summary>Asks each value in its own type, since the text of an integer would be read as the nearest float.</summary>
    public bool Fit(ColumnType type) => Array.TrueForAll(Parts, part => Conversion.Convert(part, type, Allocator.Heap).Failed is null);

    public Converted Read(Field field, Allocator allocator) => field.Type.Kind switch
    {
        TypeKind.Timestamp when IsUtc => Conversion.Convert(Held with { Type = ColumnType.Timestamp }, field, allocator),

        // Databases hold an enum by its number as often as by its name.
        TypeKind.Enum => Conversion.Convert(EnumNames.Of(field.Type).NameNumbers(Conversion.AsText(FieldSettings.WithoutNullValues(Held, field, allocator), allocator)), field, allocator),
        _ => Conversion.Convert(Held, field, allocator),
    };

    public Converted ReadOwn(Field field, Allocator allocator) =>
        Conversion.Convert(Held, field.Type, allocator) is { Failed: null } converted && (Parts.Length < 2 || !field.Type.Is(TypeFamilies.Float) || Fit(field.Type))
            ? converted
            : throw new FrameException(
                ErrorCodes.WrongType,
                $"Column {Wording.Quote(field.Name)} of the data reader starts as {field.Type}, but has values that this cannot hold exactly.",
                "Cast it in the query, or read it under a contract.");

    private static Chunk Write(object?[] values, ColumnMapping? mapping) => mapping?.WriteBoxed(values) ?? TextChunk.Of(Array.ConvertAll(values, Spell));

    private static string? Spell(object? value) => value switch
    {
        null => null,
        _ when MappingOf(value.GetType()) is { } own => own.WriteBoxed([value]).TextAt(0),
        IDictionary members => $"{{{string.Join(",", members.Keys.Cast<object>().Select(key => $"{Quote(Spell(key))}:{Json(members[key])}"))}}}",
        IEnumerable items => $"[{string.Join(",", items.Cast<object?>().Select(Json))}]",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    private static string Json(object? value) => AdoColumn.Detach(value) switch
    {
        null => "null",
        bool or (IEnumerable and not (string or byte[])) => Spell(value)!,
        var other => Spell(other) is [.., >= '0' and <= '9'] text && ClrType.Of(other.GetType()).Kind?.Is(TypeFamilies.Number) == true ? text : Quote(Spell(other)),
    };

    private static string Quote(string? text) => $"\"{JsonEncodedText.Encode(text ?? "", JsonValues.Options.Encoder)}\"";
}
