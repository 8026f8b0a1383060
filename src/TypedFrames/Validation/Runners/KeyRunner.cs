using TypedFrames.Data;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>Finds the rows that repeat an earlier one's key, within their group if there are groups.</summary>
internal sealed class KeyRunner(PlannedCheck check, long expectedRows) : Runner(check)
{
    public override Finding Inspect(ScopeRows rows)
    {
        int[] per = Check.Rule!.Per;
        Chunk[] parts = rows.Columns(Check.Reads);
        KeyColumn keys = KeyColumn.Of(per.Length == 0 ? parts : [.. parts, SortKeys.Of(rows.Columns(per), rows.Length, rows.Arena)], rows.Arena);
        return new Finding(null, Prepared: keys with { Present = Bitmap.Intersect(keys.Present, rows.Checked(per), rows.Arena) });
    }

    public override Bitmap? Settle(ScopeRows rows, Finding finding) => (Keys ??= new KeySet(expectedRows)).Add((KeyColumn)finding.Prepared!, rows.Arena).NullIfNone();
}
