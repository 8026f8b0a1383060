using System.ComponentModel;
using TypedFrames.Data;

namespace TypedFrames.CompilerServices;

/// <summary>For generated code: one row, to make a record from.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RowReader
{
    private readonly ColumnMapping[] mappings;
    private readonly Chunk[] columns;
    private readonly (ColumnMapping Mapping, (string Name, int Column)[] Members)[] sets;

    internal RowReader(ColumnMapping[] mappings, Chunk[] columns, (ColumnMapping, (string, int)[])[] sets) => (this.mappings, this.columns, this.sets) = (mappings, columns, sets);

    internal int Row { get; set; }

    /// <summary>The value of a column, by its place in the schema.</summary>
    public TValue Get<TValue>(int column) => ((ColumnMapping<TValue>)mappings[column]).Read(columns[column], Row);

    internal object? GetBoxed(int column) => mappings[column].ReadBoxed(columns[column], Row);

    /// <summary>The values of a set of columns, by its place among the schema's sets.</summary>
    public Dictionary<string, TValue> GetSet<TValue>(int set) =>
        sets[set].Members.ToDictionary(member => member.Name, member => ((ColumnMapping<TValue>)sets[set].Mapping).Read(columns[member.Column], Row));
}
