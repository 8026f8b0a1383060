using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Kernels;
using TypedFrames.Statistics;

namespace TypedFrames.Validation;

/// <summary>Collects each group's finite values in a first pass, and in the second fails those that are far from their median.</summary>
internal sealed class TwoPassRunner(PlannedCheck check, TwoPassForm form) : FirstPassRunner(check)
{
    private readonly Groups<Summary> groups = new(check.Rule!, () => new Summary(keepsValues: true));
    private (double Median, double Spread)[]? centres;

    public override ValueTask EndFirstPassAsync()
    {
        centres = [.. groups.States.Select(summary => Quantiles.Robust(summary.Sorted()))];
        groups.States.Clear();
        return ValueTask.CompletedTask;
    }

    public override Finding Inspect(ScopeRows rows) =>
        new(null, Prepared: (NumberCast.Run((FixedChunk)rows.Values.Columns[form.Column], ColumnType.Float64, CastMode.Checked, rows.Arena).Values, groups.KeysOf(rows)));

    public override Bitmap? Settle(ScopeRows rows, Finding finding)
    {
        (FixedChunk values, TextChunk? keys) = ((FixedChunk, TextChunk?))finding.Prepared!;
        Bitmap judged = Bitmap.Filled(rows.Length, true, rows.Arena).And(values.Validity, rows.Arena).And(rows.Checked(Check.Rule!.Needs), rows.Arena);
        ReadOnlySpan<int> numbers = groups.Number(rows, keys, judged.Not(rows.Arena)).As<int>();
        Bitmap failed = Bitmap.Filled(rows.Length, false, rows.Arena);
        foreach (int row in judged.SetRows())
        {
            double value = values.As<double>()[row];
            if (centres is not null)
            {
                (double median, double spread) = centres.ElementAtOrDefault(numbers[row]);
                failed[row] = !(Math.Abs(value - median) <= form.Limit * spread);
            }
            else if (double.IsFinite(value))
            {
                groups.States[numbers[row]].Add(value);
            }
        }

        return failed.NullIfNone();
    }
}
