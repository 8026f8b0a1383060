using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Validation;

/// <summary>Sums up each group as its rows go by, and at the end holds a statistic of each against its bounds.</summary>
internal sealed class AggregateRunner(PlannedCheck check, AggregateForm form, DateTimeOffset now) : Runner(check)
{
    private readonly Groups<Summary[]> groups = new(check.Rule!, () => Array.ConvertAll(form.Samples, _ => new Summary(keepsValues: form.Statistic is Statistic.Quantile)));

    public override Finding Inspect(ScopeRows rows) =>
        new(null, Prepared: (Array.ConvertAll(form.Evaluate, evaluate => Held(evaluate(rows.Values, rows.Arena).Values, rows)), groups.KeysOf(rows)));

    public override Bitmap? Settle(ScopeRows rows, Finding finding)
    {
        (Chunk[] samples, TextChunk? keys) = ((Chunk[], TextChunk?))finding.Prepared!;

        // A malformed row has no values, but it is a row.
        int[] needs = Check.Rule!.Needs;
        Bitmap? skipped = needs.Length == 0 && Check.Scope.Path.Length == 0 ? null : rows.Skipped(needs);
        FixedChunk numbers = groups.Number(rows, keys, skipped);
        for (int at = 0; at < samples.Length; at++)
        {
            Bitmap? repeats = form.Statistic is Statistic.DistinctCount
                ? (Keys ??= new KeySet(0)).Add(KeyColumn.Of([samples[at].NullAt(skipped, rows.Arena), numbers], rows.Arena), rows.Arena)
                : null;
            Add(samples[at], at, numbers.As<int>(), skipped, repeats);
        }

        return null;
    }

    public override Verdict Finish()
    {
        IEnumerable<(string?, string)?> problems = groups.States.Select((samples, group) => FigureVerdict.Problem(form, form.Statistic.Of(samples, now), groups.LabelOf(group)));
        return new Verdict(groups.States.Count, [.. problems.OfType<(string?, string)>()]);
    }

    /// <summary>Numbers as decimals where they are summed and can be exact, and else as doubles.</summary>
    private Chunk Held(Chunk values, ScopeRows rows) => form.Statistic is Statistic.RowCount or Statistic.NullRate or Statistic.DistinctCount or Statistic.Age ? values : NumberCast.Run(
        (FixedChunk)values,
        form.Statistic is Statistic.Sum or Statistic.Mean && !values.Type.Is(TypeFamilies.Float) ? ColumnType.AnyDecimal : ColumnType.Float64,
        CastMode.Checked,
        rows.Arena).Values;

    private void Add(Chunk values, int sample, ReadOnlySpan<int> numbers, Bitmap? skipped, Bitmap? repeats)
    {
        var held = values as FixedChunk;
        bool onlyCounts = form.Statistic is Statistic.RowCount or Statistic.NullRate or Statistic.DistinctCount;
        TypeKind kind = values.Type.Kind;
        for (int row = 0; row < numbers.Length; row++)
        {
            if (skipped?[row] == true)
            {
                continue;
            }

            Summary summary = groups.States[numbers[row]][sample];
            if (values.IsNull(row))
            {
                summary.Nulls++;
            }
            else if (onlyCounts)
            {
                summary.AddValue();
                summary.Distinct += repeats?[row] == false ? 1 : 0;
            }
            else if (kind == TypeKind.Float64)
            {
                summary.Add(held!.As<double>()[row]);
            }
            else if (kind == TypeKind.Decimal)
            {
                summary.Add(held!.As<decimal>()[row]);
            }
            else
            {
                summary.AddTime(kind == TypeKind.Date ? held!.As<int>()[row] * TimeSpan.TicksPerDay : held!.As<long>()[row]);
            }
        }
    }
}
