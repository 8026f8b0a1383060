using System.ComponentModel;

namespace TypedFrames.CompilerServices;

/// <summary>For generated code: one row, to put a record's values in.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RowWriter
{
    private readonly Array[] columns;

    internal RowWriter(Array[] columns) => this.columns = columns;

    internal int Row { get; set; }

    /// <summary>Sets the value of a column, by its place in the schema.</summary>
    public void Set<TValue>(int column, TValue value) => ((TValue[])columns[column])[Row] = value;
}
