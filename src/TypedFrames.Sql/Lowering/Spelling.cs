using System.Globalization;
using System.Numerics;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

/// <summary>Brings values to the client as text that <see cref="Conversion"/> reads. Drivers round, clamp or throw on what .NET cannot hold; this way it fails <c>type</c>.</summary>
internal static class Spelling
{
    /// <summary>A stored value. Lists and structs are JSON, with each part as text.</summary>
    public static Sql Of(Sql stored, StoredType type, Dialect dialect)
    {
        Sql value = type.Adapt(stored);
        return type.Own.Kind switch
        {
            TypeKind.String => value,
            TypeKind.Binary => dialect.Base64(value),
            TypeKind.Date or TypeKind.DateTime or TypeKind.Timestamp or TypeKind.Time => dialect.Iso(value, type.Own.Kind),
            TypeKind.Duration => $"coalesce({Duration(dialect.Count(value, type), dialect)}, '(' || {dialect.AsText(value)} || ')')",
            TypeKind.List => $"CASE WHEN {dialect.IsFlat(value)} THEN {dialect.JsonOfItems(value, item => Of(item, type.Parts[0], dialect))} ELSE {dialect.AsText(value)} END",
            TypeKind.Struct => Sql.When(
                $"{value} IS DISTINCT FROM NULL", dialect.JsonObject(type.Own.Children.Zip(type.Parts, (field, part) => (field.Name, Of(dialect.FieldOf(value, field.Name), part, dialect))))),
            _ => dialect.AsText(value),
        };
    }

    /// <summary>The text of a stored value as a frame would print it, or as it came if no frame can hold it.</summary>
    public static string? Tidied(string? text, ColumnType own) =>
        text is null || own == ColumnType.String ? text : Conversion.Convert(TextChunk.Of(text), own, Allocator.Heap).Values.TextAt(0) ?? text;

    /// <summary>A computed value, for <see cref="Read"/>.</summary>
    public static Sql Of(Value value, Dialect dialect) => value.Type == ColumnType.Binary && value.Constant is null ? dialect.Base64(value.Sql) : dialect.AsText(value.Sql);

    /// <summary>Computed values as a chunk of their column's type.</summary>
    public static Chunk Read(IEnumerable<string?> texts, Value like, ColumnType type)
    {
        TextChunk written = TextChunk.Of([.. texts.Select(text => text is null || like.Scale == 0 ? text : Pointed(text, like.Scale))]);
        if (!type.Is(TypeFamilies.Temporal | TypeFamilies.Clock | TypeFamilies.Float))
        {
            return Conversion.Convert(written, type, Allocator.Heap).Values;
        }

        Chunk numbers = type.Is(TypeFamilies.Float)
            ? FixedChunk.Of<double>(ColumnType.Float64, [.. Enumerable.Range(0, written.Length).Select(row => Real(written.TextAt(row) ?? "0"))]) with { Validity = written.Validity }
            : Conversion.Convert(written, type == ColumnType.Date ? ColumnType.Int32 : ColumnType.Int64, Allocator.Heap).Values;
        return type == ColumnType.Float32 ? Conversion.Convert(numbers, type, Allocator.Heap).Values : numbers with { Type = type };
    }

    public static double Real(string text) => text.Contains("inf", StringComparison.OrdinalIgnoreCase)
        ? text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity
        : double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>An integer with its last digits after a point.</summary>
    public static string Pointed(string digits, int scale)
    {
        var number = BigInteger.Parse(digits, CultureInfo.InvariantCulture);
        string padded = BigInteger.Abs(number).ToString(CultureInfo.InvariantCulture).PadLeft(scale + 1, '0');
        return (number.Sign < 0 ? "-" : "") + (scale == 0 ? padded : padded.Insert(padded.Length - scale, "."));
    }

    private static Sql Duration(Sql ticks, Dialect dialect)
    {
        Sql size = $"abs({dialect.AsWide(ticks)})";
        Sql Whole(Sql count, long unit) => dialect.AsText(dialect.Quotient(count, dialect.AsWide($"{unit}"), isWide: true));
        return $"""
            (CASE WHEN {ticks} < 0 THEN '-P' ELSE 'P' END || {Whole(size, TimeSpan.TicksPerDay)} || 'DT' || {Whole($"({size} % {TimeSpan.TicksPerDay})", TimeSpan.TicksPerSecond)}
            || '.' || lpad({dialect.AsText($"{size} % {TimeSpan.TicksPerSecond}")}, 7, '0') || 'S')
            """;
    }
}
