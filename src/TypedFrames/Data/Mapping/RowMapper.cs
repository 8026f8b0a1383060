using TypedFrames.CompilerServices;
using TypedFrames.Foundation;

namespace TypedFrames.Data;

/// <summary>Turns rows of columns into <typeparamref name="T"/>, and back.</summary>
/// <param name="Fields">The columns.</param>
/// <param name="Properties">The property behind each column.</param>
/// <param name="Mappings">How each column is held.</param>
/// <param name="ReadRow">Makes a record. Null if the type is abstract.</param>
/// <param name="WriteRow">Takes a record apart.</param>
internal sealed record RowMapper<T>(Field[] Fields, string[] Properties, ColumnMapping[] Mappings, Func<RowReader, T>? ReadRow, Action<T, RowWriter> WriteRow)
{
    private const int RowsPerChunk = 16_384;

    public Func<RowReader, T> RequireReadRow() => ReadRow ?? throw new FrameException(
        ErrorCodes.BadContract, $"'{typeof(T).Name}' is abstract, so no row of it can be made.", "Use a record that derives from it.");

    public IEnumerable<T> Read(Batch batch)
    {
        Func<RowReader, T> read = RequireReadRow();
        for (var reader = new RowReader(Mappings, batch.Columns); reader.Row < batch.RowCount; reader.Row++)
        {
            yield return read(reader);
        }
    }

    public Frame<T> Write(IEnumerable<T> rows)
    {
        var batches = new List<Batch>();
        long first = 0;
        foreach (T[] some in rows.Chunk(RowsPerChunk))
        {
            batches.Add(Write(some, first));
            first += some.Length;
        }

        return new Frame<T>(this, Fields, batches);
    }

    /// <param name="rows">The records.</param>
    /// <param name="first">The number of the first, for messages.</param>
    public Batch Write(ReadOnlySpan<T> rows, long first)
    {
        int count = rows.Length;
        Array[] values = Array.ConvertAll(Mappings, mapping => mapping.NewArray(count));
        for (var writer = new RowWriter(values); writer.Row < count; writer.Row++)
        {
            WriteRow(rows[writer.Row] ?? throw new ArgumentException($"Row {first + writer.Row} is null.", nameof(rows)), writer);
        }

        Chunk[] columns = [.. Mappings.Select((mapping, at) => mapping.Write(values[at], count))];
        for (int at = 0; at < columns.Length; at++)
        {
            if (!Fields[at].IsNullable && columns[at].Validity is { } validity)
            {
                throw new FrameException(
                    ErrorCodes.WrongType,
                    $"Row {first + validity.Not(Allocator.Heap).Next(0)}: {typeof(T).Name}.{Properties[at]} is null, but its type is not nullable.",
                    "Give it a value, or declare the property as nullable.");
            }
        }

        return new Batch(count, columns);
    }
}
