using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Validation;

namespace TypedFrames.Databases;

/// <summary>Loads sources into a table. Values are converted to its types here, since an engine would round or cut what does not fit.</summary>
internal sealed class Loader(Session session, IAsyncEnumerable<FrameSource> sources, string table, TableWrite write)
{
    private readonly TableName name = TableName.Parse(table);
    private readonly AdoSession target = session as AdoSession
        ?? throw new FrameException(ErrorCodes.Usage, $"Rows cannot be loaded into {session.Dialect.Name} from here.", "Write Parquet to a place that it can read.");

    private StoredShape? shape;
    private long rows;

    public ValueTask<TableLoadResult> RunAsync(Job job) => target.WithinAsync(writes: true, job, async () =>
    {
        bool exists = await TableDefinition.FindAsync(target, name, write, job).ConfigureAwait(false);
        shape = exists ? await DescribeAsync(job).ConfigureAwait(false) : null;
        if (exists && write == TableWrite.Replace)
        {
            await target.ExecuteAsync($"DELETE FROM {name.In(target.Dialect)}", job).ConfigureAwait(false);
        }

        await foreach (FrameSource source in sources.WithCancellation(job.Cancellation).ConfigureAwait(false))
        {
            await TakeAsync(source, job).ConfigureAwait(false);
        }

        return shape is not null ? new TableLoadResult(rows, [.. job.Notices])
            : throw new FrameException(ErrorCodes.EmptyFile, $"There is no table {Wording.Quote(table)}, and no frame to take its columns from.", "Create it first, as with ToCreateTable.");
    });

    /// <summary>What a table's column takes. The engine reads a decimal with no declared digits from its text.</summary>
    private static ColumnType Taken(StoredType stored) => stored switch
    {
        { IsLooseDecimal: true, Places: null or > DecimalDigits.Most } => ColumnType.String,
        { IsLooseDecimal: true, Places: >= 0 and var places } => ColumnType.Decimal(DecimalDigits.Most, places),
        { IsLooseDecimal: true } => throw new FrameException(ErrorCodes.UnsupportedType, "The table has a numeric that is rounded before its point.", "Load another table, and insert from that."),
        _ => stored.Own.HasLooseDecimal ? stored.Own.WithParts((_, at) => Taken(stored.Parts[at])) : stored.Own,
    };

    private ValueTask<StoredShape> DescribeAsync(Job job) => target.DescribeAsync(name.In(target.Dialect), null, job);

    private ValueTask TakeAsync(FrameSource source, Job job) => source.Engine is DatabaseTable own && own.Session.Link == target.Link
        ? throw new FrameException(ErrorCodes.Usage, "The rows would be read over the connection that writes them.", "Use INSERT INTO ... SELECT, Split, or a second connection.")
        : shape is null ? CreateAsync(source, job) : AppendAsync(source, job);

    private async ValueTask CreateAsync(FrameSource source, Job job)
    {
        using TableReader reader = await source.OpenAsync(job).ConfigureAwait(false);
        (Field[] fields, IAsyncEnumerable<Batch> batches) = await UntypedRead.StreamAsync(reader, job).ConfigureAwait(false);
        await target.ExecuteAsync(TableDefinition.Of(fields, name, target.Dialect), job).ConfigureAwait(false);
        shape = await DescribeAsync(job).ConfigureAwait(false);
        await InsertAsync([.. Enumerable.Range(0, fields.Length)], batches, job).ConfigureAwait(false);
    }

    /// <summary>The table is the source's contract. A column that the source lacks is left to its default.</summary>
    private async ValueTask AppendAsync(FrameSource source, Job job)
    {
        var contract = new FrameContract(new ContractSpec(name.ToString())
        {
            ExtraColumns = ExtraColumns.Forbid,
            Columns = [.. shape!.Names.Zip(shape.Types, (column, type) => ColumnSpec.ShapeOf(new Field(column, Taken(type))).With(field => field with { IsOptional = true }))],
        });
        using ValidationRun run = await Verbs.StartKeepingAsync(contract, source, null, RunMode.Read, job).ConfigureAwait(false);
        int[] columns = [.. Enumerable.Range(0, shape.Names.Length).Where(column => run.Binding.Sources[column] >= 0)];
        await InsertAsync(columns, Verbs.ValuesAsync(run).Where(_ => !run.HasFailedForGood), job).ConfigureAwait(false);
        if (run.Report() is { Passed: false } report)
        {
            throw new FrameValidationException(report, "Nothing is kept of this load. The report has the columns and the values that the table cannot take.");
        }
    }

    private async ValueTask InsertAsync(int[] columns, IAsyncEnumerable<Batch> batches, Job job)
    {
        Sql names = $"{columns.Select(column => target.Dialect.Quote(shape!.Names[column]))}";
        Sql values = $"{columns.Select(column => target.Parse($"c{column}", shape!.Types[column]))}";
        (Batch Batch, PackedColumn[] Packed) Pack(Batch batch) => (batch, Array.ConvertAll(columns, column => PackedColumn.Of(batch.Columns[column], shape!.Types[column])));
        await foreach ((Batch batch, PackedColumn[] packed) in job.MapAsync(batches.Where(batch => batch.RowCount > 0), Pack).ConfigureAwait(false))
        {
            IEnumerable<Sql> texts = columns.Zip(packed, Sql (column, own) => $"{target.Unpack(Sql.Bound(own.Json))} AS c{column}");
            await target.ExecuteAsync($"INSERT INTO {name.In(target.Dialect)} ({names}) SELECT {values} FROM (SELECT {texts}) AS s", job).ConfigureAwait(false);
            rows += batch.RowCount;
            foreach (int column in columns.Where((_, at) => packed[at].CutTimes))
            {
                job.Notice(NoticeCodes.PrecisionLost, $"{name}: times in {Wording.Quote(shape!.Names[column])} were cut to what its type, {shape.Types[column].Declared}, holds.");
            }
        }
    }
}
