using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using Google.Protobuf;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using ArrowField = Apache.Arrow.Field;

namespace TypedFrames.Databases;

internal sealed class SparkSession(ConnectClient client) : Session(SparkDialect.Instance)
{
    public override async IAsyncEnumerable<Batch> ReadAsync(Sql query, Job job)
    {
        await foreach (ByteString stream in RunAsync(query, job).ConfigureAwait(false))
        {
            using var reader = new ArrowStreamReader(stream.Memory);
            while (reader.ReadNextRecordBatch() is { } rows)
            {
                for (int start = 0; start < rows.Length; start += ChunkLayout.MorselRows)
                {
                    int length = Math.Min(ChunkLayout.MorselRows, rows.Length - start);
                    yield return new Batch(length, [.. rows.Arrays.Select(column => Import(column.Data, start, length))]);
                }
            }
        }
    }

    public override async ValueTask ExecuteAsync(Sql statement, Job job) => await RunAsync(statement, job).CountAsync().ConfigureAwait(false);

    // DESCRIBE does not quote the names of a struct's fields.
    public override async ValueTask<StoredShape> DescribeAsync(Sql from, TableName? table, Job job)
    {
        using var reader = new ArrowStreamReader((await RunAsync($"SELECT * FROM {from} AS s LIMIT 0", job).ToListAsync().ConfigureAwait(false))[0].Memory);
        IReadOnlyList<ArrowField> columns = reader.Schema.FieldsList;
        return new StoredShape([.. columns.Select(column => column.Name)], [.. columns.Select(column => Stored(column.DataType))], []);
    }

    // Tables that are not there yet are named too, since no transaction would stop the second from replacing the first.
    public override async ValueTask<string[]> ResolveAsync(TableName table, Job job)
    {
        Row current = await RowAsync($"SELECT current_catalog(), current_schema()", job).ConfigureAwait(false);
        return [string.Join('.', new[] { current.Text(0), current.Text(1) }.Take(3 - table.Parts.Length).Concat(table.Parts)).ToUpperInvariant()];
    }

    public override async ValueTask<bool> ExistsAsync(TableName table, Job job)
    {
        try
        {
            await ExecuteAsync($"SELECT 1 FROM {table.In(Dialect)} LIMIT 0", job).ConfigureAwait(false);
            return true;
        }
        catch (FrameException refusal) when (refusal.Problem.Contains("[TABLE_OR_VIEW_NOT_FOUND]", StringComparison.Ordinal))
        {
            return false;
        }
    }

    private static Chunk Import(ArrayData column, int start, int length) =>
        new ArrowImport().Read(column, ArrowTypes.ToColumnType(column.DataType)!, start, length, Allocator.Heap).Values is var own && own.Type == ColumnType.Int32
            ? Conversion.Convert(own, ColumnType.Int64, Allocator.Heap).Values
            : own;

    private StoredType Stored(IArrowType type) => type switch
    {
        MapType map => StoredType.ListOf(StoredType.StructOf([("key", Stored(map.KeyField.DataType)), ("value", Stored(map.ValueField.DataType))], ""), "") with { Adapt = value => $"map_entries({value})" },
        ListType list => StoredType.ListOf(Stored(list.ValueDataType), ""),

        // Arrow has no variant, which comes as a struct with a mark on one field.
        StructType record when !record.Fields.Any(field => field.Metadata?.ContainsKey("variant") == true) => StoredType.StructOf([.. record.Fields.Select(field => (field.Name, Stored(field.DataType)))], ""),
        StructType => Dialect.Storing(ColumnType.String) with { Adapt = value => $"to_json({value})" },
        _ => Dialect.Storing(ArrowTypes.ToColumnType(type) ?? ColumnType.String),
    };

    /// <summary>gRPC has no blocking stream, so a blocking job waits for each reply.</summary>
    private async IAsyncEnumerable<ByteString> RunAsync(Sql query, Job job)
    {
        IAsyncEnumerator<ByteString> replies = client.RunAsync(Statement.Of(query, Dialect), job.Cancellation).GetAsyncEnumerator();
        ValueTask AwaitAsync(Func<Task> step) => job.Either(() => Task.Run(step).GetAwaiter().GetResult(), step);
        try
        {
            for (bool hasMore = true; hasMore;)
            {
                await AwaitAsync(async () => hasMore = await replies.MoveNextAsync().ConfigureAwait(false)).ConfigureAwait(false);
                if (hasMore)
                {
                    yield return replies.Current;
                }
            }
        }
        finally
        {
            await AwaitAsync(() => replies.DisposeAsync().AsTask()).ConfigureAwait(false);
        }
    }
}
