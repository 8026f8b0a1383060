using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Data;

/// <summary>A column in the type that was asked for.</summary>
/// <param name="Values">The values. Those that failed are null.</param>
/// <param name="Failed">The rows whose value the type cannot hold, if any.</param>
internal readonly record struct Converted(Chunk Values, Bitmap? Failed = null)
{
    /// <summary>The values with the given rows failed, but for those that were null anyway.</summary>
    public static Converted Of(Chunk values, Bitmap? failed, Allocator allocator)
    {
        failed = failed?.And(values.Validity, allocator).NullIfNone();
        return new Converted(values.NullAt(failed, allocator), failed);
    }
}

/// <summary>Changes a column's type without losing information.</summary>
internal static class Conversion
{
    /// <summary>Converts to a field's type, with its null values, its format and its default.</summary>
    public static Converted Convert(Chunk source, Field field, Allocator allocator)
    {
        if (field.IsPlain)
        {
            return Convert(source, field.Type, allocator);
        }

        (Chunk written, Bitmap? misspelt) = FieldSettings.Respell(FieldSettings.WithoutNullValues(source, field, allocator), field, allocator);
        (Chunk values, Bitmap? failed) = Convert(written, field.Type, allocator);
        failed = Bitmap.Union(misspelt, failed, allocator);
        return new Converted(FieldSettings.WithDefault(values, field, allocator).NullAt(failed, allocator), failed);
    }

    public static Converted Convert(Chunk source, ColumnType type, Allocator allocator)
    {
        const TypeFamilies Primitive = TypeFamilies.Integer | TypeFamilies.Float;
        if (type.Is(TypeFamilies.Nested))
        {
            return NestedConversion.Convert(source, type, allocator);
        }

        if (source.Type == type)
        {
            return new Converted(source);
        }

        if (source.Type.Is(Primitive) && type.Is(Primitive))
        {
            (FixedChunk values, Bitmap? failed) = NumberCast.Run((FixedChunk)source, type, CastMode.Exact, allocator);
            return Converted.Of(values, failed, allocator);
        }

        if (source is TextChunk { Type.Kind: TypeKind.Binary } bytes && type.Kind is TypeKind.String or TypeKind.Guid)
        {
            return BinaryConversion.Decode(bytes, type, allocator);
        }

        // Any other pair goes by way of text, so a value converts exactly when it would from a file.
        TextChunk text = AsText(source, allocator);
        return type.Kind switch
        {
            TypeKind.String => new Converted(text),
            TypeKind.Enum => EnumNames.Of(type).Encode(text, allocator),
            TypeKind.Binary => BinaryConversion.FromBase64(text, source.Type == ColumnType.String, allocator),
            _ => KeepingNulls(Parse(new TextCells(text.View), type, allocator), source.Validity, allocator),
        };
    }

    public static TextChunk AsText(Chunk source, Allocator allocator) =>
        source.Type.Is(TypeFamilies.Text) ? DictionaryChunk.Expand(source, allocator) : TextChunk.Of(source, allocator);

    /// <summary>Whether <see cref="Parse"/> reads the type.</summary>
    public static bool Parses(ColumnType type) => type.Is(TypeFamilies.Scalar & ~TypeFamilies.Text);

    /// <summary>Reads written values as a bool or a fixed-width type.</summary>
    public static Converted Parse<TCells>(TCells cells, ColumnType type, Allocator allocator)
        where TCells : ICells, allows ref struct
    {
        if (type != ColumnType.Bool)
        {
            return FixedValues.Of(type).Parse(cells, type, allocator);
        }

        Span<bool> values = allocator.Allocate<bool>(cells.Count).As<bool>();
        Bitmap read = Bitmap.Allocate(cells.Count, allocator), failed = Bitmap.Allocate(cells.Count, allocator);
        ParseLoop.Run(cells, new BoolSyntax(), values, read.Words, failed.Words);
        return new Converted(BoolChunk.From(values, allocator) with { Validity = read.NullIfAll() }, failed.NullIfNone());
    }

    private static Converted KeepingNulls(Converted parsed, Bitmap? validity, Allocator allocator) =>
        new(parsed.Values with { Validity = Bitmap.Intersect(parsed.Values.Validity, validity, allocator) }, parsed.Failed?.And(validity, allocator).NullIfNone());
}
