using System.ComponentModel;
using TypedFrames.Data;

namespace TypedFrames.CompilerServices;

/// <summary>For generated code: how a C# type is held in a column.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ColumnMapping
{
    private protected ColumnMapping(ColumnType type) => Type = type;

    internal ColumnType Type { get; }

    /// <summary>The mapping underneath any wrapper or nullable.</summary>
    internal virtual ColumnMapping Core => this;

    /// <summary>The C# type.</summary>
    internal abstract Type ValueType { get; }

    internal abstract FrameColumn Wrap(ColumnData data);

    internal abstract object? ReadBoxed(Chunk chunk, int row);

    /// <summary>An array for <see cref="Write(Array, int)"/> to take values from.</summary>
    internal abstract Array NewArray(int length);

    internal abstract Chunk Write(Array values, int count);

    internal Chunk WriteBoxed(IReadOnlyList<object?> values)
    {
        Array typed = NewArray(values.Count);
        for (int row = 0; row < values.Count; row++)
        {
            typed.SetValue(values[row], row);
        }

        return Write(typed, values.Count);
    }
}

/// <summary>For generated code: how <typeparamref name="T"/> is held in a column.</summary>
/// <typeparam name="T">The type of a property.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ColumnMapping<T> : ColumnMapping
{
    private protected ColumnMapping(ColumnType type)
        : base(type)
    {
    }

    internal override Type ValueType => typeof(T);

    internal abstract T Read(Chunk chunk, int row);

    internal abstract Chunk Write(ReadOnlySpan<T> values);

    internal sealed override FrameColumn Wrap(ColumnData data) => new Column<T>(data, this);

    internal sealed override object? ReadBoxed(Chunk chunk, int row) => chunk.IsNull(row) ? null : Read(chunk, row);

    internal sealed override Array NewArray(int length) => new T[length];

    internal sealed override Chunk Write(Array values, int count) => Write(new ReadOnlySpan<T>((T[])values, 0, count));
}
