using TypedFrames.CompilerServices;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Data;

internal interface IListMapping
{
    ColumnMapping Items { get; }
}

internal sealed class ListMapping<T>(ColumnMapping<T> items, bool itemsAreNullable)
    : ColumnMapping<T[]>(ColumnType.ListOf(new Field(Field.ItemName, items.Type, itemsAreNullable))), IListMapping
{
    public ColumnMapping Items => items;

    internal override T[] Read(Chunk chunk, int row)
    {
        var list = (ListChunk)chunk;
        (int start, int count) = list.ItemsOf(row);
        return [.. Enumerable.Range(start, count).Select(item => items.Read(list.Items, item))];
    }

    internal override Chunk Write(ReadOnlySpan<T[]> values)
    {
        T[][] lists = values.ToArray();
        return ListChunk.OfLengths(Type, Array.ConvertAll(lists, list => list.Length), items.Write([.. lists.SelectMany(list => list)]), Allocator.Heap);
    }
}

/// <summary>Reads a list or a struct that no C# type is known for. Such a column is never written from objects.</summary>
internal sealed class UntypedMapping<T>(ColumnType type, Func<Chunk, int, T> read) : ColumnMapping<T?>(type)
    where T : class
{
    internal override T? Read(Chunk chunk, int row) => chunk.IsNull(row) ? null : read(chunk, row);

    internal override Chunk Write(ReadOnlySpan<T?> values) => throw new NotSupportedException();
}

internal static class UntypedMappings
{
    public static ColumnMapping Of(ColumnType type, ColumnMapping[] children) => type.Kind == TypeKind.List
        ? new UntypedMapping<IReadOnlyList<object?>>(type, (chunk, row) =>
        {
            (int start, int count) = ((ListChunk)chunk).ItemsOf(row);
            return [.. Enumerable.Range(start, count).Select(item => children[0].ReadBoxed(((ListChunk)chunk).Items, item))];
        })
        : new UntypedMapping<IReadOnlyDictionary<string, object?>>(type, (chunk, row) =>
            children.Index().ToDictionary(child => type.Children[child.Index].Name, child => child.Item.ReadBoxed(((StructChunk)chunk).Fields[child.Index], row)));
}
