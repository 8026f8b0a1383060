using Microsoft.ML;
using Microsoft.ML.Data;
using TypedFrames.Data;

namespace TypedFrames.ML;

/// <summary>Repairs one row at a time, as a table of its own.</summary>
internal sealed class RepairMapper(RepairTransformer repair, DataViewSchema inputSchema) : IRowToRowMapper
{
    public DataViewSchema InputSchema => inputSchema;

    public DataViewSchema OutputSchema { get; } = repair.GetOutputSchema(inputSchema);

    public IEnumerable<DataViewSchema.Column> GetDependencies(IEnumerable<DataViewSchema.Column> dependingColumns) => repair.Needs(inputSchema, dependingColumns);

    public DataViewRow GetRow(DataViewRow input, IEnumerable<DataViewSchema.Column> activeColumns) => new Row(repair, input, OutputSchema, [.. activeColumns]);

    private sealed class Row(RepairTransformer repair, DataViewRow input, DataViewSchema schema, DataViewSchema.Column[] active) : DataViewRow
    {
        private readonly Collector[] collectors = ViewReader.Collectors(input, repair.Needs(input.Schema, active), keepsKeys: true);
        private DataViewRowCursor? repaired;
        private long repairedAt;

        public override long Position => input.Position;

        public override long Batch => input.Batch;

        public override DataViewSchema Schema => schema;

        public override bool IsColumnActive(DataViewSchema.Column column) => Array.Exists(active, other => other.Index == column.Index);

        public override ValueGetter<DataViewRowId> GetIdGetter() => input.GetIdGetter();

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column) => (ref TValue value) => Current().GetGetter<TValue>(column)(ref value);

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                input.Dispose();
                repaired?.Dispose();
            }

            base.Dispose(disposing);
        }

        private DataViewRowCursor Current()
        {
            if (repaired is null || repairedAt != Position)
            {
                Array.ForEach(collectors, collector => collector.Take());
                var row = new Frame(Array.ConvertAll(collectors, collector => collector.Field), [new Batch(1, Array.ConvertAll(collectors, collector => collector.Flush()))]);
                (repaired, repairedAt) = (new FrameView(repair.Apply(row), schema).GetRowCursor(active), Position);
                repaired.MoveNext();
            }

            return repaired;
        }
    }
}
