using System.Collections;
using TypedFrames.CompilerServices;
using TypedFrames.Data;

namespace TypedFrames;

/// <summary>A column of <typeparamref name="T"/>. It is immutable.</summary>
/// <typeparam name="T">The type of its values, nullable if it may hold nulls.</typeparam>
public sealed class Column<T> : FrameColumn, IEnumerable<T>
{
    private readonly ColumnMapping<T> mapping;

    internal Column(ColumnData data, ColumnMapping<T> mapping)
        : base(data) => this.mapping = mapping;

    /// <summary>The value in a row, counted from 0.</summary>
    public new T this[long row]
    {
        get
        {
            (int chunk, int within) = Data.Layout.Locate(row);
            return mapping.Read(Data.Chunks[chunk], within);
        }
    }

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator()
    {
        foreach (Chunk chunk in Data.Chunks)
        {
            for (int row = 0; row < chunk.Length; row++)
            {
                yield return mapping.Read(chunk, row);
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private protected override object? BoxedAt(long row) => this[row];
}
