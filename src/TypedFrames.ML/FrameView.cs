using Microsoft.ML;
using Microsoft.ML.Data;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.ML;

/// <summary>A frame under a schema, whose columns it has by name. Values are converted when they are first read.</summary>
internal sealed class FrameView(Frame frame, DataViewSchema schema) : IDataView
{
    public bool CanShuffle => true;

    public DataViewSchema Schema => schema;

    public long? GetRowCount() => frame.RowCount;

    public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null)
    {
        int[]? order = rand is null ? null : [.. Enumerable.Range(0, frame.Layout.NumberedRows)];
        rand?.Shuffle(order!);
        return new Cursor(frame, schema, [.. (columnsNeeded ?? []).Select(column => column.Index)], order);
    }

    public DataViewRowCursor[] GetRowCursorSet(IEnumerable<DataViewSchema.Column> columnsNeeded, int n, Random? rand = null) => [GetRowCursor(columnsNeeded, rand)];

    private sealed class Cursor(Frame frame, DataViewSchema schema, HashSet<int> active, int[]? order) : DataViewRowCursor
    {
        private long position = -1;
        private bool hasEnded;

        public override long Position => position;

        public override long Batch => 0;

        public override DataViewSchema Schema => schema;

        private long Row => position < 0 ? throw new InvalidOperationException("The cursor is on no row.") : order?[position] ?? position;

        public override bool MoveNext()
        {
            hasEnded |= position + 1 >= frame.RowCount;
            position = hasEnded ? -1 : position + 1;
            return !hasEnded;
        }

        public override bool IsColumnActive(DataViewSchema.Column column) => active.Contains(column.Index);

        public override ValueGetter<DataViewRowId> GetIdGetter() => (ref DataViewRowId id) => id = new((ulong)Row, 0);

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column)
        {
            DataViewSchema.Column own = IsColumnActive(column) ? schema[column.Index] : throw new InvalidOperationException($"Column {Wording.Quote(column.Name)} was not asked of this cursor.");
            if (NameMatching.Find(own.Name, frame.ColumnNames) < 0)
            {
                // A transform may ask for the getter of a label that it never calls.
                return (ref TValue _) => frame.PlaceOf(own.Name);
            }

            ColumnData data = frame[own.Name].Data;
            return ViewTypes.Of(own.Type, own.Name).Getter(data, own.Type, () => Row) as ValueGetter<TValue>
                ?? throw new InvalidOperationException($"Column {Wording.Quote(own.Name)} is {own.Type}, which is not read as {typeof(TValue).Name}.");
        }
    }
}
