using System.Collections.ObjectModel;
using System.Data.Common;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Reads the current result of a <see cref="DbDataReader"/>. Rows are fetched in order, and made into columns on any thread.</summary>
internal sealed class AdoReader : TableReader
{
    private const int CellsPerBatch = 256 * 1024;

    private readonly DbDataReader source;
    private readonly bool ownsSource;
    private readonly Job job;
    private readonly AdoColumn[] columns;
    private List<object?[][]>? kept;
    private bool isExhausted;

    public AdoReader(DbDataReader source, bool ownsSource, Job job)
    {
        (this.source, this.ownsSource, this.job) = (source, ownsSource, job);
        if (source.IsClosed)
        {
            throw new FrameException(ErrorCodes.Usage, "The data reader is closed.", "Read it before it or its connection is disposed of.");
        }

        ColumnNames = UniqueNames.Of([.. Enumerable.Range(0, source.FieldCount).Select(at => source.GetName(at) ?? "")], source.FieldCount, Name, job);
        ReadOnlyCollection<DbColumn> schema = SchemaOf(source);
        columns = [.. ColumnNames.Select((name, at) => new AdoColumn(name, source.GetFieldType(at), schema.ElementAtOrDefault(at)))];
    }

    public override string Name => "the data reader";

    public override IReadOnlyList<string> ColumnNames { get; }

    /// <summary>Where the reader does not say enough, the values must, which takes keeping them all.</summary>
    public override async ValueTask<Field?[]> DescribeAsync(int[] wanted, ReadPurpose purpose)
    {
        if (Array.Exists(wanted, column => columns[column].NeedsValues))
        {
            await PrepareToRereadAsync().ConfigureAwait(false);
            while (await FetchAsync().ConfigureAwait(false) is not null)
            {
            }
        }

        return Array.ConvertAll(wanted, Field? (column) => columns[column].NeedsValues ? columns[column].Describe(kept!.SelectMany(batch => batch[column])) : DeclaredField(column));
    }

    /// <summary>Only text can hold a value that is not of its column's declared type.</summary>
    public override Field WrittenField(int column) => new(ColumnNames[column], ColumnType.String);

    public override Field DeclaredField(int column) => columns[column].Declared;

    public override ValueTask PrepareToRereadAsync()
    {
        kept ??= [];
        return ValueTask.CompletedTask;
    }

    public override void Dispose()
    {
        if (ownsSource)
        {
            source.Dispose();
        }
    }

    protected override async IAsyncEnumerable<RawBatch> CutAsync(ReadPurpose purpose)
    {
        for (int at = 0; (at < kept?.Count ? kept[at] : await FetchAsync().ConfigureAwait(false)) is { } batch; at++)
        {
            yield return new Morsel(columns, batch);
        }
    }

    private static ReadOnlyCollection<DbColumn> SchemaOf(DbDataReader source)
    {
        try
        {
            return source.GetColumnSchema();
        }
        catch (Exception error) when (error is NotSupportedException or NotImplementedException or InvalidOperationException)
        {
            return [];
        }
    }

    /// <summary>The next rows, column by column, or null at the end.</summary>
    private async ValueTask<object?[][]?> FetchAsync()
    {
        int most = Math.Clamp(CellsPerBatch / Math.Max(columns.Length, 1), 1, ChunkLayout.MorselRows);
        List<object?>[] values = Array.ConvertAll(columns, _ => new List<object?>());
        for (int count = 0; count < most && !isExhausted && columns.Length > 0; count++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            isExhausted = !(job.IsAsync ? await source.ReadAsync(job.Cancellation).ConfigureAwait(false) : source.Read());
            for (int at = 0; at < values.Length && !isExhausted; at++)
            {
                values[at].Add(AdoColumn.Detach(source.GetValue(at)));
            }
        }

        object?[][]? batch = values is [{ Count: > 0 }, ..] ? Array.ConvertAll(values, column => column.ToArray()) : null;
        kept?.AddRange(batch is null ? [] : [batch]);
        return batch;
    }

    private sealed class Morsel(AdoColumn[] columns, object?[][] values) : RawBatch
    {
        public override int RowCount => values[0].Length;

        public override Converted Read(int column, Field field, Allocator allocator) => columns[column].Read(values[column], field, allocator);

        public override Converted ReadOwn(int column, Field field, Allocator allocator) => columns[column].ReadOwn(values[column], field, allocator);

        public override Chunk AsWritten(int column, Allocator allocator) => columns[column].AsText(values[column], allocator);
    }
}
