using System.ComponentModel;
using TypedFrames.Contracts;
using TypedFrames.Data;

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

    /// <summary>A frame's set of columns, by its place among the schema's sets.</summary>
    public static IReadOnlyDictionary<string, Column<TValue>> Set<T, TValue>(Frame<T> frame, int set)
    {
        ArgumentNullException.ThrowIfNull(frame);
        ColumnSet wanted = frame.Mapper.Sets[set];
        return frame.FrameColumns.Where(column => column.Data.Field.Set == wanted.Field.Name).ToDictionary(column => column.Name, column => (Column<TValue>)wanted.Mapping.Wrap(column.Data));
    }

    /// <summary>The mapping of a schema record that is a column of another.</summary>
    public static ColumnMapping<T> Record<T>()
        where T : IFrameSchema<T> => new RecordMapping<T>(FrameContract.Of<T>());
}
