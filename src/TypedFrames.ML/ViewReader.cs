using Microsoft.ML;
using Microsoft.ML.Data;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.ML;

/// <summary>Reads a data view into a frame.</summary>
internal static class ViewReader
{
    /// <param name="view">The view.</param>
    /// <param name="names">Its columns to read, or null for all.</param>
    /// <param name="keepsKeys">Whether keys stay the numbers that ML.NET holds, to be handed back to it.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Frame Read(IDataView view, IReadOnlyList<string>? names, bool keepsKeys, CancellationToken cancellation)
    {
        DataViewSchema.Column[] visible = [.. view.Schema.Where(column => !column.IsHidden)];
        string[] known = Array.ConvertAll(visible, column => column.Name);
        DataViewSchema.Column[] columns = names is null ? visible : [.. names.Select(name => NameMatching.Find(name, known) is >= 0 and var at
            ? visible[at]
            : throw new FrameException(ErrorCodes.UnknownColumn, $"The view has no column {Wording.Quote(name)}.", NameMatching.Suggest(name, known, "columns"))).DistinctBy(column => column.Index)];
        using DataViewRowCursor cursor = view.GetRowCursor(columns);
        Collector[] collectors = Collectors(cursor, columns, keepsKeys);
        List<Batch> batches = [];
        for (int rows = ChunkLayout.MorselRows; rows == ChunkLayout.MorselRows;)
        {
            cancellation.ThrowIfCancellationRequested();
            for (rows = 0; rows < ChunkLayout.MorselRows && cursor.MoveNext(); rows++)
            {
                Array.ForEach(collectors, collector => collector.Take());
            }

            batches.Add(new Batch(rows, Array.ConvertAll(collectors, collector => collector.Flush())));
        }

        return new Frame(Array.ConvertAll(collectors, collector => collector.Field), batches);
    }

    public static Collector[] Collectors(DataViewRow row, IEnumerable<DataViewSchema.Column> columns, bool keepsKeys) =>
        [.. columns.Select(column => ViewTypes.Of(column.Type, column.Name).Collect(row, column) is var plain && column.Type is KeyDataViewType && !keepsKeys ? Decoding(plain, column) : plain)];

    /// <summary>Keys count from 1, and 0 is a missing one. Those that stand for no values stay numbers.</summary>
    private static Collector Decoding(Collector keys, DataViewSchema.Column column)
    {
        Chunk? values = column.Annotations.Schema.GetColumnOrNull("KeyValues") is { } meaning ? ViewTypes.Of(meaning.Type, column.Name).KeyValues(column) : null;
        return new Collector(new Field(column.Name, values?.Type ?? keys.Field.Type), keys.Take, () =>
        {
            Chunk held = keys.Flush();
            ulong[] numbers = ((FixedChunk)Conversion.Convert(held, ColumnType.UInt64, Allocator.Heap).Values).As<ulong>()[..held.Length].ToArray();
            Bitmap present = Bitmap.Filled(held.Length, true, Allocator.Heap);
            Array.ForEach([.. Enumerable.Range(0, held.Length).Where(row => numbers[row] == 0)], row => present[row] = false);
            return values is null ? held.NullAt(present.Not(Allocator.Heap), Allocator.Heap)
                : values.Gather([.. numbers.Where(key => key > 0).Select(key => (int)key - 1)], Allocator.Heap).Scatter(present, Allocator.Heap);
        });
    }
}
