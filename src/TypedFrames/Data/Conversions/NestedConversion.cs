using System.Text.Json;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Data;

/// <summary>Converts to lists and structs, from their like or from JSON text. A value fails if any part of it does.</summary>
internal static class NestedConversion
{
    public static Converted Convert(Chunk source, ColumnType type, Allocator allocator)
    {
        if (source.Type.Kind != type.Kind)
        {
            (Chunk parts, Bitmap? notJson) = SplitJson(Conversion.AsText(source, allocator), type, allocator);
            Converted converted = Convert(parts, type, allocator);
            return converted with { Failed = Bitmap.Union(notJson, converted.Failed, allocator) };
        }

        if (source is ListChunk list)
        {
            (Chunk items, Bitmap? failedItems) = Conversion.Convert(list.Items, type.Children[0], allocator);
            return Converted.Of(list with { Type = type, Items = items }, list.RowsWith(failedItems, allocator), allocator);
        }

        string[] names = [.. source.Type.Children.Select(child => child.Name)];
        Converted[] fields = Array.ConvertAll(type.Children, field => Conversion.Convert(
            Find(field, names) is >= 0 and var at ? ((StructChunk)source).Fields[at] : Chunk.Nulls(ColumnType.String, source.Length, allocator), field, allocator));
        return Converted.Of(
            new StructChunk(type, source.Length, Array.ConvertAll(fields, field => field.Values)) { Validity = source.Validity },
            fields.Aggregate((Bitmap?)null, (all, field) => Bitmap.Union(all, field.Failed, allocator)),
            allocator);
    }

    /// <summary>The rows with a null somewhere inside them where their type allows none.</summary>
    public static Bitmap? WithInnerNulls(Chunk chunk, Allocator allocator)
    {
        Bitmap? Of(Chunk child, Field field) => Bitmap.Union(field.IsNullable ? null : child.Validity?.Not(allocator), WithInnerNulls(child, allocator), allocator);
        return chunk switch
        {
            ListChunk list => list.RowsWith(Of(list.Items, chunk.Type.Children[0]), allocator),
            StructChunk record => record.Fields.Zip(chunk.Type.Children, Of).Aggregate((Bitmap?)null, (all, rows) => Bitmap.Union(all, rows, allocator))?.And(chunk.Validity, allocator).NullIfNone(),
            _ => null,
        };
    }

    private static int Find(Field field, string[] names) =>
        field.FormerNames.Prepend(field.Name).Select(name => NameMatching.Find(name, names)).FirstOrDefault(at => at >= 0, NameMatching.Missing);

    /// <summary>Takes one level of JSON apart, into a list or a struct whose parts are text.</summary>
    private static Converted SplitJson(TextChunk text, ColumnType type, Allocator allocator)
    {
        bool isList = type.Kind == TypeKind.List;
        List<string?>[] parts = Array.ConvertAll(type.Children, _ => new List<string?>());
        int[] lengths = new int[text.Length];
        Bitmap present = Bitmap.Filled(text.Length, false, allocator), failed = Bitmap.Filled(text.Length, false, allocator);
        var cells = new TextCells(text.View);
        for (int row = 0; row < text.Length; row++)
        {
            present[row] = !text.IsNull(row) && !NullWords.Contains(cells.Bare(row));
            string?[]? values = present[row] ? Parts(cells.Bare(row), type) : null;
            failed[row] = values is null;
            lengths[row] = values?.Length ?? 0;
            for (int at = 0; at < (isList ? lengths[row] : parts.Length); at++)
            {
                parts[isList ? 0 : at].Add(values?[at]);
            }
        }

        Field[] fields = Array.ConvertAll(type.Children, child => new Field(child.Name, ColumnType.String));
        Chunk[] chunks = Array.ConvertAll(parts, Chunk (part) => TextChunk.Of([.. part]));
        Chunk split = isList ? ListChunk.OfLengths(ColumnType.ListOf(fields[0]), lengths, chunks[0], allocator) : new StructChunk(ColumnType.StructOf(fields), text.Length, chunks);
        return Converted.Of(split with { Validity = present.NullIfAll() }, failed, allocator);
    }

    /// <summary>Null if the text is not JSON of the right kind.</summary>
    private static string?[]? Parts(ReadOnlySpan<byte> json, ColumnType type)
    {
        static string? Text(JsonElement value) => value.ValueKind is JsonValueKind.String or JsonValueKind.Null ? value.GetString() : value.GetRawText();
        try
        {
            JsonElement root = JsonElement.Parse(json, new JsonDocumentOptions { AllowDuplicateProperties = false, MaxDepth = 1000 });
            if (type.Kind == TypeKind.List)
            {
                return [.. root.EnumerateArray().Select(Text)];
            }

            JsonProperty[] members = [.. root.EnumerateObject()];
            string[] names = Array.ConvertAll(members, member => member.Name);
            return Array.ConvertAll(type.Children, field => Find(field, names) is >= 0 and var at ? Text(members[at].Value) : null);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
