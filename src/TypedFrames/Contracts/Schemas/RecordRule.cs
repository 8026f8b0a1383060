using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Contracts;

/// <summary>A <see cref="CheckAttribute"/> member of a record.</summary>
/// <param name="Check">Its name, severity and tolerance.</param>
/// <param name="Test">The member itself.</param>
/// <param name="Body">Its transcription, if it has one.</param>
internal sealed record RecordRule<T>(Check Check, Func<T, bool> Test, RuleSyntax? Body)
{
    private const int MostReasons = 16;

    public Check ToCheck(RowMapper<T> mapper) => Check with { Kind = new CodeKind(site => Lower(site, mapper)) };

    private Form Lower(CheckSite site, RowMapper<T> mapper)
    {
        string complaint = $"which breaks {Check.Name}";
        return Body is null
            ? new OpaqueForm((batch, skipped, allocator) => RunRowByRow(mapper, batch, skipped, allocator), complaint, [.. site.Columns.Select(column => column.Index)])
            : new RowForm(new CSharpLowering(property => site.Columns[Array.IndexOf(mapper.Properties, property)]).Lower(Body), complaint);
    }

    private Outcome RunRowByRow(RowMapper<T> mapper, Batch batch, Bitmap? skipped, Allocator allocator)
    {
        Func<RowReader, T> read = mapper.RequireReadRow();
        Bitmap passed = Bitmap.Filled(batch.RowCount, true, allocator);
        var faults = new List<Fault>();
        for (var reader = new RowReader(mapper.Mappings, batch.Columns); reader.Row < batch.RowCount; reader.Row++)
        {
            try
            {
                passed[reader.Row] = skipped?[reader.Row] == true || Test(read(reader));
            }
            catch (Exception error) when (error is not (OutOfMemoryException or OperationCanceledException))
            {
                // Messages may differ for every row, and each reason costs a bitmap.
                string reason = $"it threw {error.GetType().Name}{(faults.Count < MostReasons ? $": {error.Message.TrimEnd('.')}" : "")}";
                if (!faults.Exists(fault => fault.Reason == reason))
                {
                    faults.Add(new Fault(reason, Bitmap.Filled(batch.RowCount, false, allocator)));
                }

                faults.Find(fault => fault.Reason == reason).Rows[reader.Row] = true;
            }
        }

        return new Outcome(new BoolChunk(passed), [.. faults]);
    }
}
