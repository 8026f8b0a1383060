using System.Diagnostics;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>A column whose type is known only at run time. It is immutable.</summary>
[DebuggerDisplay("{ToString(),nq}"), DebuggerTypeProxy(typeof(ColumnDebugView))]
public abstract class FrameColumn
{
    private protected FrameColumn(ColumnData data) => Data = data;

    /// <summary>The column's name.</summary>
    public string Name => Data.Field.Name;

    /// <summary>What the column holds.</summary>
    public ColumnType Type => Data.Field.Type;

    /// <summary>The number of rows.</summary>
    public long Length => Data.Layout.RowCount;

    /// <summary>The number of rows that are null.</summary>
    public long NullCount => Data.AllChunks().Sum(chunk => (long)chunk.NullCount);

    /// <summary>The value in a row, counted from 0.</summary>
    public object? this[long row] => BoxedAt(row);

    internal ColumnData Data { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Type}, {Wording.Count(Length, "row")}";

    private protected abstract object? BoxedAt(long row);
}
