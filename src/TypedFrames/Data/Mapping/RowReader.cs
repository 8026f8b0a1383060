using System.ComponentModel;
using TypedFrames.Data;

namespace TypedFrames.CompilerServices;

/// <summary>For generated code: one row, to make a record from.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RowReader
{
    private readonly ColumnMapping[] mappings;
    private readonly Chunk[] columns;

    internal RowReader(ColumnMapping[] mappings, Chunk[] columns)
    {
        this.mappings = mappings;
        this.columns = columns;
    }

    internal int Row { get; set; }

    /// <summary>The value of a column, by its place in the schema.</summary>
    public TValue Get<TValue>(int column) => ((ColumnMapping<TValue>)mappings[column]).Read(columns[column], Row);
}
