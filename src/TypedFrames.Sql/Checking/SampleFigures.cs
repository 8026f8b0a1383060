using System.Globalization;
using System.Numerics;
using TypedFrames.Expressions;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Databases;

/// <summary>The aggregates of one sample that a statistic needs, as columns of a query.</summary>
internal sealed class SampleFigures
{
    /// <summary>Squares of more than this could overflow.</summary>
    public const double LargestSquared = 1e140;

    private readonly Lowerer lowerer;
    private readonly Statistic statistic;
    private readonly Value sample;
    private readonly int rows, count;
    private readonly int? distinct, latest, exactSum, realSum, variance, quantile;

    /// <param name="query">Takes the columns.</param>
    /// <param name="title">What they are called when they are printed.</param>
    /// <param name="statistic">The statistic.</param>
    /// <param name="sample">The values.</param>
    /// <param name="counts">True for the rows that are not passed over.</param>
    /// <param name="lowerer">The lowerer.</param>
    /// <param name="ranks">Has the groups.</param>
    public SampleFigures(Query query, string title, Statistic statistic, Value sample, Sql counts, Lowerer lowerer, Ranks ranks)
    {
        (this.lowerer, this.statistic, this.sample) = (lowerer, statistic, sample);
        Dialect dialect = lowerer.Dialect;
        int Add(Sql figure, string name) => query.Add(figure, $"{title} ({name})");
        Sql x = Sql.Share(Sql.When(counts, sample.Sql));
        (rows, count) = (Add(Sql.CountOf(counts), "rows"), Add(Sql.CountOf(Sql.And(counts, sample.IsPresent)), "values"));
        distinct = statistic is Statistic.DistinctCount ? Add($"count(DISTINCT {lowerer.Cells.Key(sample.As(x))})", "distinct") : null;
        latest = statistic is Statistic.Age ? Add($"CAST(max({x}) AS BIGINT)", sample.Type == ColumnType.Date ? "latest, in days" : "latest, in ticks") : null;
        exactSum = statistic is Statistic.Sum or Statistic.Mean && sample.IsExact ? Add(dialect.AsText($"sum({dialect.AsWide(x)})"), "sum, with no point") : null;
        if (exactSum is not null || statistic is Statistic.RowCount or Statistic.NullRate or Statistic.DistinctCount or Statistic.Age)
        {
            return;
        }

        Sql real = Sql.Share(lowerer.Casts.Nearest(sample.As(x)).Sql);
        if (statistic is Statistic.Quantile { Fraction: var fraction })
        {
            (Sql low, Sql high, Sql place) = ranks.Around(real, fraction);
            quantile = Add($"CASE WHEN {dialect.IsNaN($"max({real})")} THEN {lowerer.Floats.NaN} ELSE max({low}) END", "value below");
            query.AddAll([$"max({high})", $"max({place} - floor({place}))"]);
            return;
        }

        Sql usual = Sql.Share(Sql.When($"abs({real}) < {dialect.Real(statistic is Statistic.Sum or Statistic.Mean ? Ranks.Largest : LargestSquared)}", real));
        Sql endless = $"sum({Sql.When(Sql.Not(lowerer.Floats.IsFinite(real)), real)})";
        Doubts = sample.IsExact ? [] : [new Hazard(Ranks.TooLarge, $"({usual} IS NULL AND {lowerer.Floats.IsFinite(real)})", IsDoubt: true)];
        realSum = Add($"coalesce({endless}, {CarefulSum(usual)}, {dialect.Real(0)})", "sum");
        variance = statistic is Statistic.Sum or Statistic.Mean ? null
            : Add($"CASE WHEN {endless} IS NOT NULL THEN {lowerer.Floats.NaN} WHEN min({usual}) = max({usual}) THEN {dialect.Real(0)} ELSE var_samp({usual}) END", "variance");
    }

    public Hazard[] Doubts { get; } = [];

    public Summary Read(Row row)
    {
        string? digits = exactSum is { } at ? Spelling.Pointed(row.Text(at) ?? "0", sample.Scale) : null;
        Figure sum = digits is null ? new Figure(realSum is { } real ? row.Real(real) : 0)
            : decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal exact) ? new Figure(exact)
            : new Figure(Spelling.Real(digits));
        return new Summary(row.Count(count), sum, variance is { } spread ? row.Real(spread) : 0, latest is { } last ? row.Count(last) * TicksPerUnit : 0)
        {
            Nulls = row.Count(rows) - row.Count(count),
            Distinct = distinct is { } different ? row.Count(different) : 0,
        };
    }

    /// <summary>The statistic, if it is a quantile, which a <see cref="Summary"/> would need every value for.</summary>
    public Figure? ReadQuantile(Row row) =>
        quantile is { } at && row.Count(count) > 0 ? new Figure(Quantiles.Of([row.Real(at), row.Real(at + 1)], row.Real(at + 2))) : null;

    /// <summary>In a query on the groups, true for those whose statistic is out of bounds.</summary>
    public Value IsOutside(Literal? least, Literal? greatest, DateTimeOffset now)
    {
        Value Counted(int place) => Integers.Of(Query.Column(place), 0, 1L << 53) with { Type = ColumnType.AnyDecimal };
        Value Real(int place) => Floats.Of(Query.Column(place));
        Value Compute(Op op, params Value[] x) => lowerer.Apply(op, x[0].Type, x);
        Value Sum() => Integers.Of($"coalesce({lowerer.Dialect.AsWide(Query.Column(exactSum!.Value))}, 0)", -Integers.Widest / 2, Integers.Widest / 2) with { Type = ColumnType.AnyDecimal, Scale = sample.Scale };

        // A share or a mean is held against its bounds times its count, which takes no division.
        Value Exactly(Value figure, Value? times = null) => Outside(figure, bound => lowerer.Constant(ColumnType.AnyDecimal, bound.Exact) is var edge && times is null ? edge : Compute(Op.Multiply, edge, times));
        Value Roughly(Value figure, int fewest) => Outside(figure.As(Sql.When($"{Query.Column(count)} >= {fewest}", figure.Sql)), bound => lowerer.Floats.Constant(bound.Real));
        Value Outside(Value figure, Func<Literal, Value> edge)
        {
            figure = figure.Shared();
            Value[] tests = [.. new[] { (Op: Op.GreaterOrEqual, Bound: least), (Op: Op.LessOrEqual, Bound: greatest) }
                .Where(end => end.Bound is not null).Select(end => lowerer.Apply(end.Op, ColumnType.Bool, figure, edge(end.Bound!.Value)))];
            return Operators.Test(Sql.Not(Sql.And(tests.Select(test => test.Sql))), tests);
        }

        return statistic switch
        {
            Statistic.RowCount => Exactly(Counted(rows)),
            Statistic.DistinctCount => Exactly(Counted(distinct!.Value)),
            Statistic.NullRate => Exactly(Compute(Op.Subtract, Counted(rows), Counted(count)), Counted(rows)),
            Statistic.Sum => exactSum is null ? Roughly(Real(realSum!.Value), 0) : Exactly(Sum()),
            Statistic.Mean => exactSum is null ? Roughly(Compute(Op.Divide, Real(realSum!.Value), lowerer.Casts.Nearest(Counted(count))), 1) : Exactly(Sum(), Counted(count)),
            Statistic.Deviation => Roughly(Compute(Op.Sqrt, Real(variance!.Value)), 2),
            Statistic.Quantile when (Real(quantile!.Value), Real(quantile.Value + 1)) is var (low, high) =>
                Roughly(Floats.Of($"CASE WHEN {low.Sql} = {high.Sql} THEN {low.Sql} ELSE {Compute(Op.Add, low, Compute(Op.Multiply, Compute(Op.Subtract, high, low), Real(quantile.Value + 2))).Sql} END"), 1),
            Statistic.Age age when ((age.InDays ? now.UtcDateTime.Date : now.UtcDateTime) - DateTime.UnixEpoch).Ticks is var today =>
                Operators.Test(Sql.Unless($"({Query.Column(latest!.Value)} * {TicksPerUnit} >= {lowerer.Integers.Bound(today - (BigInteger)greatest!.Value.Exact)})")),
            _ => throw new InvalidOperationException($"{statistic} is judged on the client."),
        };
    }

    private long TicksPerUnit => sample.Type == ColumnType.Date ? TimeSpan.TicksPerDay : 1;

    /// <summary>Each value is cut into pieces on ever finer grids. Pieces on a grid add up exactly, in whatever order the engine takes them.</summary>
    private Sql CarefulSum(Sql x)
    {
        List<Sql> pieces = [];
        foreach (Sql step in new[] { 40, 0, -20 }.Select(power => lowerer.Dialect.Real(Math.ScaleB(1, power))))
        {
            pieces.Add(Sql.Share($"CASE WHEN abs({x}) < {step} / 2 THEN 0 ELSE {lowerer.Dialect.Nearest($"({x} / {step})")} * {step} END"));
            x = Sql.Share($"({x} - {pieces[^1]})");
        }

        return Sql.Join(" + ", pieces.Append(x).Select(Sql (piece) => $"sum({piece})"));
    }
}
