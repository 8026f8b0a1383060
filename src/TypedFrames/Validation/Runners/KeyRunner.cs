using TypedFrames.Data;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>Finds the rows that repeat an earlier one's key, within their group if there are groups.</summary>
internal sealed class KeyRunner(PlannedCheck check, long expectedRows) : Runner(check)
{
    public static KeyColumn KeysOf(PlannedCheck check, ScopeRows rows)
    {
        int[] per = check.Rule!.Per;
        Chunk[] parts = rows.Columns(check.Reads);
        return KeyColumn.Of(per.Length == 0 ? parts : [.. parts, SortKeys.Of(rows.Columns(per), rows.Length, rows.Arena)], rows.Arena).Only(rows.Checked(per), rows.Arena);
    }

    public override Finding Inspect(ScopeRows rows) => new(null, Prepared: KeysOf(Check, rows));

    public override Bitmap? Settle(ScopeRows rows, Finding finding) => (Keys ??= new KeySet(expectedRows)).Add((KeyColumn)finding.Prepared!, rows.Arena).NullIfNone();
}
