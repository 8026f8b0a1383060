using TypedFrames.Expressions;

namespace TypedFrames.Databases;

/// <summary>Exact order statistics of doubles, as windows over each group.</summary>
internal sealed class Ranks(Lowerer lowerer, GroupKeys groups)
{
    /// <summary>Beyond this, a sum of distances could overflow, which PostgreSQL does not allow.</summary>
    public const double Largest = 1e290;

    public const string TooLarge = "a number is so large that its sums may overflow";

    private readonly Dialect dialect = lowerer.Dialect;

    /// <summary>On the one or two rows around a quantile's place, the value; null on the others.</summary>
    public (Sql Low, Sql High, Sql Place) Around(Sql x, double fraction)
    {
        Sql rank = Sql.Stage($"row_number() OVER ({groups.Partition} ORDER BY {x} NULLS LAST) - 1");
        Sql place = Sql.Share($"({lowerer.Floats.Constant(fraction).Sql} * ({Over($"count({x})")} - 1))");
        return (Sql.When($"{rank} = floor({place})", x), Sql.When($"{rank} = ceil({place})", x), place);
    }

    /// <summary>True for each number that is more than so many spreads from its group's median, as <see cref="Statistics.Quantiles.Robust"/> has those.</summary>
    public Value IsOutlier(Relation relation, Sql number, double limit)
    {
        Floats floats = lowerer.Floats;
        Sql usual = Sql.Share(Sql.When($"abs({number}) < {dialect.Real(Largest)}", number));
        Sql median = Median(usual), distance = Sql.Share($"abs({usual} - {median})"), deviation = Median(distance);
        Sql meanDeviation = dialect.Arithmetic(Op.Divide, $"({dialect.Real(1.253314)} * {Over($"sum({distance})")})", dialect.AsDouble($"nullif({Over($"count({distance})")}, 0)"));
        Sql[] centre = [median, $"CASE WHEN {deviation} > 0 THEN {deviation} / {dialect.Real(0.6745)} ELSE {meanDeviation} END"];
        if (groups.Keys.Length == 0)
        {
            // One window over whole rows would gather them all in one place.
            Query once = relation.Select();
            once.AddAll(centre.Select(Sql (figure) => $"max({figure})"));
            centre = Sql.Lookup(once.Build(), centre.Length, _ => Sql.True);
        }

        Sql reach = dialect.Arithmetic(Op.Multiply, floats.Constant(limit).Sql, centre[1]);
        return Operators.Test($"({number} IS NOT NULL AND ({usual} IS NULL OR abs({usual} - {centre[0]}) > {reach}))").Doubting(TooLarge, $"({usual} IS NULL AND {floats.IsFinite(number)})");
    }

    private Sql Over(Sql aggregate) => Sql.Stage($"{aggregate} OVER ({groups.Partition})");

    private Sql Median(Sql x)
    {
        (Sql lowRow, Sql highRow, _) = Around(x, 0.5);
        (Sql low, Sql high) = (Over($"max({lowRow})"), Over($"max({highRow})"));
        return Sql.Share($"({low} + {dialect.Arithmetic(Op.Multiply, $"({high} - {low})", dialect.Real(0.5))})");
    }
}
