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
    private readonly List<Rows> kept = [];
    private bool keepsAll;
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

    /// <summary>
    /// Where the reader does not say enough, the values must, which takes keeping them all. What it does say is
    /// tested on all the rows if they are to be held anyway, and else on the first batch.
    /// </summary>
    public override async ValueTask<Field?[]> DescribeAsync(int[] wanted, ReadPurpose purpose)
    {
        keepsAll |= purpose.HoldsTable || Array.Exists(wanted, column => columns[column].NeedsValues);
        while ((keepsAll || kept.Count == 0) && await FetchAsync().ConfigureAwait(false) is { } batch)
        {
            // Columns take far less memory than the objects that they are made from.
            Array.ForEach(batch.Columns, values => _ = values.Value);
            kept.Add(batch);
        }

        return Array.ConvertAll(wanted, Field? (column) => columns[column].Describe([.. kept.Select(batch => batch.Columns[column].Value)]));
    }

    /// <summary>Only text can hold a value that is not of its column's declared type.</summary>
    public override Field WrittenField(int column) => new(ColumnNames[column], ColumnType.String);

    public override Field DeclaredField(int column) => columns[column].Declared;

    public override bool RereadsFromMemory => true;

    public override ValueTask PrepareToRereadAsync()
    {
        keepsAll = true;
        return ValueTask.CompletedTask;
    }

    public override void Dispose()
    {
        if (ownsSource)
        {
            source.Dispose();
        }
    }

    public override async IAsyncEnumerable<RawBatch> CutAsync(ReadPurpose purpose)
    {
        for (int at = 0; (at < kept.Count ? kept[at] : await FetchAsync().ConfigureAwait(false)) is { } batch; at++)
        {
            kept.AddRange(keepsAll && at == kept.Count ? [batch] : []);
            yield return new Morsel(batch);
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
    private async ValueTask<Rows?> FetchAsync()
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

        return values is [{ Count: > 0 }, ..] ? new Rows(values[0].Count, [.. columns.Zip(values, (column, own) => column.Hold([.. own]))]) : null;
    }

    private sealed record Rows(int Count, Lazy<AdoValues>[] Columns);

    private sealed class Morsel(Rows rows) : RawBatch
    {
        public override int RowCount => rows.Count;

        public override Converted Read(int column, Field field, Allocator allocator) => rows.Columns[column].Value.Read(field, allocator);

        public override Converted ReadOwn(int column, Field field, Allocator allocator) => rows.Columns[column].Value.ReadOwn(field, allocator);

        public override Chunk AsWritten(int column, Allocator allocator) => TextChunk.Of(rows.Columns[column].Value.Held, allocator);
    }
}
