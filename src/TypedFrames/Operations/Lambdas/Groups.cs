using TypedFrames.Data;

namespace TypedFrames.Operations;

/// <summary>The groups of a GroupBy or a GroupJoin.</summary>
/// <param name="Grouping">Which group each element is in.</param>
/// <param name="Elements">The elements.</param>
/// <param name="Keys">Each group's key, if it has one.</param>
/// <param name="Make">Makes a group as an object, from its number and its elements' rows.</param>
internal sealed record Groups(Grouping Grouping, ColumnData Elements, ColumnData? Keys, Func<int, int[], object> Make) : INumberedGroups
{
    public object Read(int number) => Make(number, Grouping.Members[number].ToArray());

    /// <summary>A column of numbers, as a column of these groups.</summary>
    public ColumnData Numbered(ColumnData numbers)
    {
        ColumnType type = ColumnType.NumbersOf(this);
        return new ColumnData(new Field("Group", type, IsNullable: false), numbers.Layout, Array.ConvertAll(numbers.AllChunks(), chunk => chunk with { Type = type }));
    }

    /// <summary>One value of a column, as an object.</summary>
    public static T ReadAt<T>(ColumnData column, int row)
    {
        (int chunk, int within) = column.Layout.Locate(row);
        return (T)ClrType.Of(typeof(T)).Mapping!.ReadBoxed(column.Chunks[chunk], within)!;
    }
}

/// <summary>A group as <c>Rows</c> gives it.</summary>
internal sealed class Group<TKey, T>(TKey key, IEnumerable<T> elements) : List<T>(elements), IGrouping<TKey, T>
{
    public TKey Key => key;
}
