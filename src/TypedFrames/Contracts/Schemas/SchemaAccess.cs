using System.ComponentModel;

namespace TypedFrames.CompilerServices;

/// <summary>For generated code: what typed keys and column properties are made of.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SchemaAccess
{
    /// <summary>The key of a column.</summary>
    public static ColumnKey<T, TValue> Key<T, TValue>(string name) => new(name);

    /// <summary>A frame's column, by its place in the schema.</summary>
    public static Column<TValue> Column<T, TValue>(Frame<T> frame, int column)
    {
        ArgumentNullException.ThrowIfNull(frame);
        return (Column<TValue>)frame.FrameColumns[column];
    }
}
