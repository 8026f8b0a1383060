using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;

namespace TypedFrames.Parquet;

/// <summary>
/// Reads Parquet a morsel at a time. The columns of a row group are split among several cursors, so
/// that threads share the decoding even of a file that is one row group.
/// </summary>
internal sealed class ParquetReader : ArrowTableReader
{
    private const int CursorsPerThread = 2;
    private readonly Input input;
    private readonly ParquetFile file;
    private readonly List<GroupCursor> opened = [];

    // Null is every column.
    private HashSet<int>? wanted;

    private ParquetReader(Input input, ParquetFile file)
        : base(input.Name, file.Schema, ErrorCodes.BrokenParquet, input.Job, file.RequireRoom) => (this.input, this.file) = (input, file);

    public override string? Path => input.Path;

    public override long ExpectedRows => file.GroupRows.Sum();

    private IEnumerable<int> ColumnsToRead => Enumerable.Range(0, ColumnNames.Count).Where(column => CanRead(column) && wanted?.Contains(column) != false);

    public static async ValueTask<TableReader> OpenAsync(Input input, FrameReadOptions options)
    {
        var bytes = new WatchedInput(await input.MakeSeekableAsync(mustStartAtZero: true).ConfigureAwait(false), input.Name, input.Job.Cancellation);
        return new ParquetReader(input, ParquetFile.Open(bytes, input.Name, options));
    }

    public override ValueTask BindAsync((int Column, Field Field)[] bound, bool readsOthers)
    {
        wanted = readsOthers ? null : [.. bound.Select(read => read.Column)];
        return ValueTask.CompletedTask;
    }

    public override ValueTask<Field?[]> DescribeAsync(int[] columns, ReadPurpose purpose)
    {
        wanted?.UnionWith(columns);
        return base.DescribeAsync(columns, purpose);
    }

    public override IAsyncEnumerable<RawBatch> CutAsync(ReadPurpose purpose) => Cut(purpose).ToAsyncEnumerable();

    public override void Finish()
    {
        base.Finish();
        if (ColumnsToRead.Where(file.HasInt96).Select(column => Wording.Quote(ColumnNames[column])).ToArray() is [_, ..] names)
        {
            input.Job.Notice(NoticeCodes.PrecisionLost, $"{Name}: the INT96 times in {string.Join(", ", names)} are read to the microsecond, and with no zone.");
        }
    }

    public override void Dispose()
    {
        opened.ForEach(cursor => cursor.Dispose());
        file.Dispose();
        input.Dispose();
    }

    private IEnumerable<RawBatch> Cut(ReadPurpose purpose)
    {
        int[] columns = [.. ColumnsToRead];
        (long done, double total) = (0, ExpectedRows);
        foreach ((int group, long rows) in file.GroupRows.Index().Where(group => group.Item > 0))
        {
            GroupCursor[] cursors = file.Cursors(group, columns, input.Job.Scheduler.Threads * CursorsPerThread, purpose.KeepsRows);
            opened.RemoveAll(cursor => cursor.IsDone);
            opened.AddRange(cursors);
            for (long start = 0; start < rows; start += ChunkLayout.MorselRows)
            {
                int length = (int)Math.Min(ChunkLayout.MorselRows, rows - start);
                yield return new Morsel(this, cursors, start / ChunkLayout.MorselRows, length, purpose.KeepsRows) { Fraction = (done += length) / total };
            }
        }
    }

    private sealed class Morsel(ParquetReader reader, GroupCursor[] cursors, long number, int length, bool keepsRows) : TypedBatch
    {
        private readonly Dictionary<int, Converted> columns = [];

        public override int RowCount => length;

        // The collector does not feel native memory, so that is copied and freed at once.
        public override RawBatch Decoded()
        {
            // A cursor that another thread is at is left until the others are done.
            foreach (GroupCursor busy in Array.FindAll(cursors, cursor => !TryImport(cursor, waits: false)))
            {
                TryImport(busy, waits: true);
            }

            return this;
        }

        protected override Converted Import(int column, Allocator allocator)
        {
            // This says why a column of a type that no frame can hold was not decoded.
            _ = reader.WrittenField(column);
            Converted read = columns[column];
            return keepsRows || allocator == Arena ? read : new Converted(read.Values.CopyToHeap(), read.Failed is { } failed ? Bitmap.Copy(failed.Buffer.Span, 0, length, allocator) : null);
        }

        private bool TryImport(GroupCursor cursor, bool waits)
        {
            if (cursor.Take(number, waits) is not { } rows)
            {
                return false;
            }

            using (rows.Memory)
            {
                foreach ((int at, int column) in cursor.Columns.Index())
                {
                    columns[column] = reader.Import(rows.Columns[at], column, 0, length, keepsRows ? Allocator.Heap : Arena);
                }
            }

            return true;
        }
    }
}
