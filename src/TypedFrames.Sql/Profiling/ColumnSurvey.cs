using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Databases;

/// <summary>One column's part in the two scans that all columns share: first its counts and extremes, and then its spread around what those showed.</summary>
internal sealed class ColumnSurvey
{
    // The shares at which a column of many values is asked for them. A profile keeps a quarter as many points.
    private const int Points = 2000;

    private readonly Lowerer lowerer;
    private readonly Cell cell;
    private long count;
    private double sum, least, greatest;

    public ColumnSurvey(Lowerer lowerer, Field field, Cell cell)
    {
        (this.lowerer, Field, this.cell) = (lowerer, field, cell);
        Value value = cell.Value;
        Value = value.Type.Is(TypeFamilies.Nested) ? lowerer.Texts.Of(Sql.When(value.IsPresent, cell.Written)).Shared()
            : value.Type == ColumnType.Bool ? lowerer.Conversions.Convert(value, ColumnType.String).Shared()
            : value.As(Sql.Share(lowerer.Cells.Key(value))) with { Constant = value.Constant };
        long unit = value.Type.Is(TypeFamilies.Clock) ? TimeSpan.TicksPerSecond : value.Type.Is(TypeFamilies.Temporal) && value.Type != ColumnType.Date ? TimeSpan.TicksPerDay : 1;
        Real = !value.Type.Is(TypeFamilies.Ordered) ? null
            : Sql.Share(value.IsExact ? $"({lowerer.Casts.Nearest(value).Sql} / {Dialect.Real(unit)})" : Sql.When(Sql.Not(Dialect.IsNaN(Value.Sql)), Value.Sql));
        Facts = new ColumnFacts(field.Name, field.Type, 0, 0, new DistinctSample(0, IsExact: true, []));
    }

    public Field Field { get; }

    /// <summary>What can be grouped and sorted in its place.</summary>
    public Value Value { get; }

    /// <summary>As <see cref="OrderedValues"/> has it, with null for NaN. Null if the column has no order.</summary>
    public Sql? Real { get; }

    public ColumnFacts Facts { get; set; }

    /// <summary>How many values do not convert, and so count as null.</summary>
    public long Unconverted { get; private set; }

    public string? Doubt { get; private set; }

    private Dialect Dialect => lowerer.Dialect;

    public Chunk Read(IEnumerable<string?> texts) => Spelling.Read(texts, Value, Field.Type.Is(TypeFamilies.Nested) ? ColumnType.String : Field.Type);

    public Action<Row> JoinFirst(Query scan)
    {
        int[] counts = scan.AddAll([$"count(*)", Sql.CountOf(Value.IsNull), Sql.CountOf(cell.Fails), Sql.CountOf(Sql.Or(cell.Doubts.Select(doubt => doubt.Rows)))]);
        Sql ordered = Value.Type.Is(TypeFamilies.Float) ? Real! : Value.Sql;
        int[] ends = Field.Type.Is(TypeFamilies.Scalar) ? scan.AddAll([Dialect.AsText($"min({ordered})"), Dialect.AsText($"max({ordered})")]) : [];
        int[] reals = Real is null ? [] : scan.AddAll([$"count({Real})", $"sum({Sql.When($"abs({Real}) < {Dialect.Real(Ranks.Largest)}", Real)})", $"min({Real})", $"max({Real})"]);
        Sql OfLengths(Sql fold) => $"CAST({fold}(length({Value.Sql})) AS BIGINT)";
        int[] lengths = Field.Type.Is(TypeFamilies.Text) ? scan.AddAll([OfLengths($"min"), OfLengths($"max"), OfLengths($"sum")]) : [];
        return row =>
        {
            (Unconverted, Doubt) = (row.Count(counts[2]), row.Count(counts[3]) > 0 ? cell.Doubts[0].Reason : null);
            (count, sum, least, greatest) = reals.Length == 0 ? default : (row.Count(reals[0]), row.Real(reals[1]), row.Real(reals[2]), row.Real(reals[3]));
            Facts = Facts with
            {
                Rows = row.Count(counts[0]),
                Nulls = row.Count(counts[1]),
                Extremes = ends.Length == 0 || row.IsNull(ends[0]) ? null : Read(ends.Select(row.Text)),
                Moments = count == 0 ? default : new Moments(count, double.IsFinite(least + greatest) ? double.NaN : least + greatest, double.NaN, double.NaN),
                Text = lengths.Length == 0 || row.IsNull(lengths[0]) ? null
                    : TextFacts.None() with { Shortest = (int)row.Count(lengths[0]), Longest = (int)row.Count(lengths[1]), TotalLength = row.Count(lengths[2]) },
            };
        };
    }

    /// <summary>Follows the count of each value, which settles the distribution if they are few.</summary>
    public Action<Row>? JoinSecond(Query scan)
    {
        if (count == 0)
        {
            return null;
        }

        long[] places = Facts.Numbers is null ? Places() : [];
        int? quantiles = places.Length > 0 && Dialect.Quantiles(Real!, places.Select(place => (place + 0.5) / count)) is { } sketch ? scan.Add(sketch) : null;
        Action<Row>? readMoments = Math.Max(-least, greatest) < Ranks.Largest ? JoinMoments(scan) : null;
        return row =>
        {
            readMoments?.Invoke(row);
            Facts = quantiles is { } at ? Facts with { Numbers = Through(places, [.. row.Texts(at).Select(text => Spelling.Real(text!))]) } : Facts;
        };
    }

    /// <summary>Sorts the column, if nothing before has settled its distribution. A sort can spill, which an exact aggregate cannot.</summary>
    public async ValueTask RankAsync(Relation relation, Session session, Job job)
    {
        if (count == 0 || Facts.Numbers is not null)
        {
            return;
        }

        (Query ranked, long[] places) = (relation.Select(), Places());
        Sql rank = Sql.Stage($"row_number() OVER (ORDER BY {Real!} NULLS LAST) - 1");
        ranked.Add(Real!);
        (ranked.Where, ranked.Order) = ($"{rank} IN ({places.Select(Sql (place) => $"{place}")})", [rank]);
        double[] values = [.. (await session.RowsAsync(ranked.Build(), job).ConfigureAwait(false)).Where(row => !row.IsNull(0)).Select(row => row.Real(0))];
        Facts = values.Length == places.Length ? Facts with { Numbers = Through(places, values) } : throw new NotInSqlException("it gives other rows each time");
    }

    /// <summary>Distances from the mean are taken in units of the range, so that their cubes neither overflow nor vanish.</summary>
    private Action<Row> JoinMoments(Query scan)
    {
        (double centre, double unit) = (Math.Clamp(sum / count, least, greatest), least == greatest ? 1 : Math.ScaleB(1, Math.ILogB(greatest - least)));
        Sql distance = Sql.Share($"({Real!} - {Dialect.Real(centre)})");
        Sql step = Sql.Share($"CASE WHEN abs({distance}) <= {Dialect.Real(unit * 1e-90)} THEN 0 ELSE {distance} / {Dialect.Real(unit)} END");
        int[] sums = scan.AddAll([$"sum({step})", $"sum({step} * {step})", $"sum({step} * {step} * {step})"]);
        return row =>
        {
            (double shift, double squares, double cubes) = (row.Real(sums[0]) / count, row.Real(sums[1]), row.Real(sums[2]));
            Facts = Facts with
            {
                Moments = new Moments(
                    count, centre + shift * unit, Math.Max(squares - count * shift * shift, 0) * unit * unit, (cubes - 3 * shift * squares + 2 * count * shift * shift * shift) * unit * unit * unit),
            };
        };
    }

    /// <summary>Evenly spread, with those on either side of each quantile that a profile gives.</summary>
    private long[] Places() => [.. Enumerable.Range(0, Points + 1).Select(point => (long)((double)point / Points * (count - 1)))
        .Concat(ColumnFacts.Fractions.SelectMany(fraction => new[] { (long)Math.Floor(fraction * (count - 1)), (long)Math.Ceiling(fraction * (count - 1)) })).Distinct().Order()];

    /// <summary>Each value stands for the places that are nearest to its own.</summary>
    private Distribution Through(long[] places, double[] values)
    {
        (values[0], values[^1]) = (least, greatest);
        long Upto(int at) => at < 0 ? 0 : at == places.Length - 1 ? count : at == 0 ? 1 : at == places.Length - 2 ? count - 1 : (places[at] + places[at + 1] + 1) / 2;
        return Distribution.OfWeighted(Array.ConvertAll(values, Distribution.WordOf), [.. places.Select((_, at) => Upto(at) - Upto(at - 1))], isExact: places.Length == count);
    }
}
