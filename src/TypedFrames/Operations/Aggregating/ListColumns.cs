using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Operations;

/// <summary>Turns a column of lists into rows of items, and groups of rows into lists.</summary>
internal static class ListColumns
{
    /// <summary>Every item, with the row that it is in.</summary>
    public static (ColumnData Owners, ColumnData Items) Split(ColumnData lists)
    {
        (ListChunk Lists, int Start)[] filled = [.. lists.AllChunks().Select((chunk, at) => ((ListChunk)chunk, (int)lists.Layout.StartOf(at))).Where(chunk => chunk.Item1.Items.Length > 0)];
        var layout = new ChunkLayout(Array.ConvertAll(filled, chunk => chunk.Lists.Items.Length));
        ColumnData owners = ColumnData.Make(Grouping.NumberField, layout, chunk =>
        {
            FixedChunk rows = filled[chunk].Lists.Owners(Allocator.Heap);
            foreach (ref int row in rows.As<int>())
            {
                row += filled[chunk].Start;
            }

            return rows;
        });
        return (owners, new ColumnData(lists.Type.Children[0], layout, Array.ConvertAll(filled, chunk => chunk.Lists.Items)));
    }

    /// <summary>For each row of a column of group numbers, that group's items.</summary>
    public static ColumnData Collect(ColumnData numbers, Grouping groups, ColumnData items)
    {
        GroupMembers members = groups.Members;
        ColumnData source = items with { Chunks = items.AllChunks() };
        ColumnType type = ColumnType.ListOf(new Field(Field.ItemName, items.Type, items.Field.IsNullable));
        return ColumnData.Make(new Field("", type, IsNullable: false), numbers.Layout, chunk =>
        {
            int[][] rows = Array.ConvertAll(Selection.NumbersIn(numbers.Chunks[chunk]), group => members[group].ToArray());
            return ListChunk.OfLengths(type, Array.ConvertAll(rows, list => list.Length), ScatteredGather.Run(source, [.. rows.SelectMany(list => list)]), Allocator.Heap);
        });
    }
}
