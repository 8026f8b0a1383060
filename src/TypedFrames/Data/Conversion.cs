using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Data;

/// <summary>A column in the type that was asked for.</summary>
/// <param name="Values">The values. Those that failed are null.</param>
/// <param name="Failed">The rows whose value the type cannot hold, if any.</param>
internal readonly record struct Converted(Chunk Values, Bitmap? Failed = null);

/// <summary>Changes a column's type without losing information.</summary>
internal static class Conversion
{
    public static Converted Convert(Chunk source, ColumnType type, Allocator allocator)
    {
        if (source.Type == type)
        {
            return new Converted(source);
        }

        if (source.Type.Is(TypeFamilies.Number) && type.Is(TypeFamilies.Number))
        {
            (FixedChunk values, Bitmap? failed) = NumberCast.Run((FixedChunk)source, type, CastMode.Exact, allocator);
            return new Converted(values with { Validity = failed is null ? source.Validity : failed.Not(allocator).And(source.Validity, allocator) }, failed);
        }

        // Any other pair goes by way of text, so a value converts exactly when it would from a file.
        TextChunk text = source.Type == ColumnType.String ? DictionaryChunk.Expand(source, allocator) : TextChunk.Of(source, allocator);
        if (type == ColumnType.String)
        {
            return new Converted(text);
        }

        Converted parsed = Parse(new TextCells(text.View), type, allocator);
        return new Converted(
            parsed.Values with { Validity = Bitmap.Intersect(parsed.Values.Validity, source.Validity, allocator) },
            parsed.Failed?.And(source.Validity, allocator).NullIfNone());
    }

    /// <summary>Reads written values as any type but text.</summary>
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
}
