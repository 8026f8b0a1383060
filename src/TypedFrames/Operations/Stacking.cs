using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>Puts tables end to end, sharing their memory.</summary>
internal static class Stacking
{
    /// <summary>Columns are matched by name, and come in the order in which they turn up. One that a frame lacks is null there.</summary>
    public static (ChunkLayout Layout, ColumnData[] Columns) Stack(IReadOnlyList<Frame> frames)
    {
        List<string> names = [];
        Dictionary<int, ColumnData>[] placed = [.. frames.Select(frame => Place(frame, names))];
        ChunkLayout layout = LayoutOf(frames.Select(frame => frame.Layout));
        return (layout, [.. names.Select((name, at) =>
        {
            ColumnData[] present = CommonType.Unify([.. placed.Where(columns => columns.ContainsKey(at)).Select(columns => columns[at])], $"Column {Wording.Quote(name)}");
            int next = 0;
            return Stack([.. frames.Select((frame, of) => placed[of].ContainsKey(at) ? present[next++] : ColumnData.Nulls(present[0].Field, frame.Layout))], layout);
        })]);
    }

    /// <summary>Columns of one type, as one that is named as the first is.</summary>
    public static ColumnData Stack(ColumnData[] columns, ChunkLayout layout) => new(
        columns[0].Field with { IsNullable = columns.Any(column => column.Field.IsNullable), LostSpelling = columns.Any(column => column.Field.LostSpelling), Type = Loosest(columns.Select(column => column.Type)) },
        layout,
        columns.SelectMany(column => column.AllChunks()).ToArray());

    public static ChunkLayout LayoutOf(IEnumerable<ChunkLayout> layouts) => new([.. layouts.SelectMany(layout => Enumerable.Range(0, layout.ChunkCount).Select(layout.LengthOf))]);

    /// <summary>Equal types may still differ in which of their parts can be null.</summary>
    private static ColumnType Loosest(IEnumerable<ColumnType> types)
    {
        ColumnType first = types.First();
        Field[] children = [.. first.Children.Select((child, at) =>
            child with { IsNullable = types.Any(type => type.Children[at].IsNullable), Type = Loosest(types.Select(type => type.Children[at].Type)) })];
        return first.Kind switch { TypeKind.List => ColumnType.ListOf(children[0]), TypeKind.Struct => ColumnType.StructOf(children), _ => first };
    }

    /// <summary>A frame's columns by their places among the names, which gain those that are new.</summary>
    private static Dictionary<int, ColumnData> Place(Frame frame, List<string> names)
    {
        ColumnData[] columns = frame.GetColumns();
        var placed = new Dictionary<int, ColumnData>();
        foreach ((int? known, int? own) in ColumnPairs.Of(names, frame.ColumnNames).Where(pair => pair.Second is not null))
        {
            placed[known ?? names.Count] = columns[own!.Value];
            names.AddRange(known is null ? [columns[own.Value].Name] : []);
        }

        return placed;
    }
}
