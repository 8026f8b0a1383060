using System.ComponentModel;
using TypedFrames.Foundation;

namespace TypedFrames.CompilerServices;

/// <summary>For generated code: one row, to put a record's values in.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RowWriter
{
    private readonly List<Array> columns;
    private readonly List<(int Set, string Name)> members;
    private readonly int length;

    /// <param name="columns">An array for each column, and then for each member of a set.</param>
    /// <param name="members">The members of the sets. The table's first row adds them, and the others must have the same.</param>
    /// <param name="length">The number of rows.</param>
    internal RowWriter(List<Array> columns, List<(int Set, string Name)> members, int length) => (this.columns, this.members, this.length) = (columns, members, length);

    internal int Row { get; set; }

    internal bool IsFirstOfTable { get; set; }

    /// <summary>Sets the value of a column, by its place in the schema.</summary>
    public void Set<TValue>(int column, TValue value) => ((TValue[])columns[column])[Row] = value;

    /// <summary>Sets the values of a set of columns, by its place among the schema's sets.</summary>
    public void SetAll<TValue>(int set, IReadOnlyDictionary<string, TValue>? values)
    {
        foreach (string name in IsFirstOfTable ? values?.Keys ?? [] : [])
        {
            members.Add((set, name));
            columns.Add(new TValue[length]);
        }

        int found = 0;
        for (int at = 0; at < members.Count; at++)
        {
            if (members[at].Set == set)
            {
                found += values?.TryGetValue(members[at].Name, out ((TValue[])columns[columns.Count - members.Count + at])[Row]!) == true ? 1 : throw Uneven();
            }
        }

        if (found != (values?.Count ?? 0))
        {
            throw Uneven();
        }
    }

    internal void SetBoxed(int column, object? value) => columns[column].SetValue(value, Row);

    private static FrameException Uneven() => new(
        ErrorCodes.WrongType, "The rows do not all have the same keys in a set of columns.", "Give each row every key, with null where it has no value.");
}
