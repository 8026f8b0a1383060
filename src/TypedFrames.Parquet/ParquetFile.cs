using Apache.Arrow;
using Apache.Arrow.Ipc;
using ParquetSharp;
using ParquetSharp.Arrow;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Parquet;

/// <summary>An open Parquet file: what its footer says, held against the limits, and a way to its row groups.</summary>
internal sealed class ParquetFile : IDisposable
{
    private const int BufferBytes = 64 * 1024;
    private readonly WatchedInput bytes;
    private readonly string name;
    private readonly FrameReadOptions options;
    private readonly FileReader file;
    private readonly Lock opening = new();

    // Parquet stores a column for each leaf of a list or struct.
    private readonly int[][] leaves;
    private readonly bool[] isLeafInt96;

    // For a column that is inside no list or struct, whether it is optional.
    private readonly bool?[] flatColumns;
    private readonly ChunkMap chunks;

    private ParquetFile(WatchedInput bytes, string name, FrameReadOptions options)
    {
        (this.bytes, this.name, this.options) = (bytes, name, options);
        chunks = new ChunkMap(Footer.Read(bytes, name, options));
        file = OpenNative(bytes);
        try
        {
            using ParquetFileReader stored = file.ParquetReader;
            FileMetaData footer = stored.FileMetaData;
            if (footer.NumColumns == 0)
            {
                throw new FrameException(ErrorCodes.EmptyFile, $"{name}: the Parquet file has no columns.", "Check the step that wrote it.");
            }

            Limits.RequireColumns(footer.NumColumns, name, options);
            leaves = [.. file.SchemaManifest.SchemaFields.Select(field => LeavesOf(field, 1).ToArray())];
            isLeafInt96 = [.. Enumerable.Range(0, footer.NumColumns).Select(leaf => footer.Schema.Column(leaf).PhysicalType == PhysicalType.Int96)];
            flatColumns = [.. file.SchemaManifest.SchemaFields.Select(field =>
                field.ColumnIndex >= 0 && footer.Schema.Column(field.ColumnIndex) is { MaxRepetitionLevel: 0, MaxDefinitionLevel: <= 1 and var level } ? level == 1 : (bool?)null)];
            (long Rows, long Bytes)[] groups = [.. Enumerable.Range(0, footer.NumRowGroups).Select(group => Measure(stored, group))];
            Limits.RequireExpansion(bytes.Length, groups.Sum(group => group.Bytes), name, options);
            (GroupRows, Schema) = (System.Array.ConvertAll(groups, group => group.Rows), file.Schema);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public Schema Schema { get; }

    /// <summary>The number of rows in each row group.</summary>
    public long[] GroupRows { get; }

    public static ParquetFile Open(WatchedInput bytes, string name, FrameReadOptions options) => Guarded(bytes, name, "the Parquet footer", () =>
    {
        Span<byte> end = stackalloc byte[4];
        bytes.Seek(-end.Length, SeekOrigin.End);
        bytes.ReadExactly(end);
        return end.SequenceEqual("PAR1"u8) ? new ParquetFile(bytes, name, options) : throw new FrameException(
            ErrorCodes.BrokenParquet,
            $"{name}: the Parquet file is cut short: it ends after {Wording.Count(bytes.Length, "byte")}, without its footer.",
            "Wait until it is complete, or write or copy it again from its source.");
    });

    public bool HasInt96(int column) => leaves[column].Any(leaf => isLeafInt96[leaf]);

    /// <inheritdoc cref="Limits.RequireRoom"/>
    public void RequireRoom(long held) => Limits.RequireRoom(bytes.Length, held, name, options);

    /// <summary>Cursors that between them have these columns of a row group.</summary>
    /// <param name="group">The row group.</param>
    /// <param name="columns">The columns.</param>
    /// <param name="nativeCursors">About how many are to share those that need the native library.</param>
    /// <param name="keepsRows">Whether the rows outlive their batch.</param>
    public GroupCursor[] Cursors(int group, int[] columns, int nativeCursors, bool keepsRows) => Guarded(group, GroupCursor[] () =>
    {
        ThriftStruct[] stored = chunks.ChunksOf(group);
        (int Column, FlatChunk? Chunk)[] all = System.Array.ConvertAll(columns, column =>
            (column, flatColumns[column] is { } isOptional ? ChunkMap.Describe(stored[leaves[column][0]], Schema.FieldsList[column].DataType, isOptional) : null));
        int[] others = [.. all.Where(read => read.Chunk is null).Select(read => read.Column)];
        foreach (int leaf in others.SelectMany(column => leaves[column]))
        {
            ChunkSurvey.RequireSound(stored[leaf], GroupRows[group], bytes, RequireRoom);
        }

        return
        [
            .. others.Chunk(Math.Max(1, others.Length / nativeCursors)).Select(share => new NativeCursor(this, group, share)),
            .. all.Where(read => read.Chunk is not null).Select(read => new FlatCursor(this, group, read.Column, read.Chunk!, bytes, keepsRows)),
        ];
    });

    /// <summary>Some columns of a row group, a morsel at a time. Several of these may be read at once.</summary>
    public IArrowArrayStream ReadGroup(int group, int[] columns)
    {
        lock (opening)
        {
            return file.GetRecordBatchReader([group], [.. columns.SelectMany(column => leaves[column])]);
        }
    }

    /// <summary>Words whatever goes wrong in reading a row group.</summary>
    public T Guarded<T>(int group, Func<T> read) =>
        Guarded(bytes, name, $"row group {group + 1} of {GroupRows.Length} in the Parquet file", read);

    public void Dispose() => file.Dispose();

    private static T Guarded<T>(WatchedInput bytes, string name, string part, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (FrameException or DllNotFoundException or TypeInitializationException))
        {
            bytes.ThrowIfFailed();
            throw error is OutOfMemoryException ? Limits.OutOfMemory(name, error) : new FrameException(
                ErrorCodes.BrokenParquet, $"{name}: {part} is damaged, encrypted or of a kind that cannot be read ({NativeErrors.Reason(error)}).", "Write or copy it again from its source, without encryption.", error);
        }
    }

    private static FileReader OpenNative(Stream bytes)
    {
        // Unbuffered, a column's whole share of a row group would be read at once.
        using ReaderProperties reading = ReaderProperties.GetDefaultReaderProperties();
        reading.EnableBufferedStream();
        reading.BufferSize = BufferBytes;
        reading.EnablePageChecksumVerification();

        using ArrowReaderProperties arrow = ArrowReaderProperties.GetDefault();
        (arrow.BatchSize, arrow.UseThreads, arrow.PreBuffer, arrow.ArrowExtensionEnabled) = (ChunkLayout.MorselRows, false, false, true);

        // In nanoseconds, a date such as 9999-12-31 would wrap around unseen.
        arrow.CoerceInt96TimestampUnit = Apache.Arrow.Types.TimeUnit.Microsecond;
        return new FileReader(bytes, reading, arrow, leaveOpen: true);
    }

    private static (long Rows, long Bytes) Measure(ParquetFileReader stored, int group)
    {
        using RowGroupReader reader = stored.RowGroup(group);
        return reader.MetaData is { NumRows: >= 0, TotalByteSize: >= 0 } size ? (size.NumRows, size.TotalByteSize) : throw new InvalidDataException("a row group has a negative size");
    }

    private IEnumerable<int> LeavesOf(SchemaField field, int depth) => depth > options.MaxDepth
        ? throw Limits.ColumnsTooDeep(name, options)
        : field.ColumnIndex >= 0 ? [field.ColumnIndex] : field.Children.SelectMany(child => LeavesOf(child, depth + 1));
}
