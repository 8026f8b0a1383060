using System.Data.Common;
using System.Runtime.InteropServices;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Databases;

/// <summary>Makes batches of a result whose columns are booleans, longs, doubles and text, with no value boxed.</summary>
internal static class AdoBatches
{
    private const int CellsPerBatch = 256 * 1024, LettersPerBatch = 16 << 20;

    /// <summary>Null at the end.</summary>
    public static async ValueTask<Batch?> NextAsync(DbDataReader reader, Job job)
    {
        Builder[] columns = [.. Enumerable.Range(0, reader.FieldCount).Select(at => BuilderFor(reader, at))];
        (int most, int rows, long letters) = (Math.Clamp(CellsPerBatch / Math.Max(columns.Length, 1), 1, ChunkLayout.MorselRows), 0, 0);
        for (; rows < most && letters < LettersPerBatch && (job.IsAsync ? await reader.ReadAsync(job.Cancellation).ConfigureAwait(false) : reader.Read()); rows++)
        {
            foreach (Builder column in columns)
            {
                letters += column.Take();
            }
        }

        return rows == 0 ? null : new Batch(rows, Array.ConvertAll(columns, column => column.Build()));
    }

    private static Builder BuilderFor(DbDataReader reader, int at) => Type.GetTypeCode(reader.GetFieldType(at)) switch
    {
        TypeCode.Boolean => new Builder<bool?>(ColumnType.Bool, () => reader.IsDBNull(at) ? null : reader.GetBoolean(at)),
        TypeCode.Int64 or TypeCode.Int32 => new Builder<long?>(ColumnType.Int64, () => reader.IsDBNull(at) ? null : reader.GetInt64(at)),
        TypeCode.Double => new Builder<double?>(ColumnType.Float64, () => reader.IsDBNull(at) ? null : reader.GetDouble(at)),
        _ => new Builder<string?>(ColumnType.String, () => reader.IsDBNull(at) ? null : reader.GetString(at)),
    };

    private abstract class Builder
    {
        /// <summary>Takes the current row's value, and gives its length if it is text.</summary>
        public abstract int Take();

        public abstract Chunk Build();
    }

    private sealed class Builder<T>(ColumnType type, Func<T> read) : Builder
    {
        private readonly List<T> values = [];

        public override int Take()
        {
            values.Add(read());
            return typeof(T) == typeof(string) ? (values[^1] as string)?.Length ?? 0 : 0;
        }

        public override Chunk Build() => ColumnMappings.Of<T>(type).Write(CollectionsMarshal.AsSpan(values));
    }
}
