using System.Collections.Concurrent;
using Microsoft.ML;

namespace TypedFrames.ML;

/// <summary>A view that is read and repaired when a cursor first needs it, and kept, since a trainer goes over it many times.</summary>
internal sealed class RepairedView(RepairTransformer repair, IDataView input) : IDataView
{
    private readonly ConcurrentDictionary<string, FrameView> repaired = new();

    public bool CanShuffle => true;

    public DataViewSchema Schema { get; } = repair.GetOutputSchema(input.Schema);

    public long? GetRowCount() => repair.IsRowToRowMapper ? input.GetRowCount() : null;

    public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null)
    {
        DataViewSchema.Column[] wanted = [.. columnsNeeded ?? []];
        string[] names = Array.ConvertAll(repair.Needs(input.Schema, wanted), column => column.Name);
        return repaired.GetOrAdd(string.Join('\0', names), _ => new FrameView(repair.Apply(ViewReader.Read(input, names, keepsKeys: true, CancellationToken.None)), Schema)).GetRowCursor(wanted, rand);
    }

    public DataViewRowCursor[] GetRowCursorSet(IEnumerable<DataViewSchema.Column> columnsNeeded, int n, Random? rand = null) => [GetRowCursor(columnsNeeded, rand)];
}
