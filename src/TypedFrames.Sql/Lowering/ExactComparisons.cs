using System.Numerics;
using TypedFrames.Expressions;

namespace TypedFrames.Databases;

/// <summary>Compares integers, decimals and times. A constant is brought to the other side's places and bounds, so that it never overflows anything.</summary>
internal sealed class ExactComparisons(Dialect dialect, Integers integers, Decimals decimals)
{
    public Value Compare(Op op, Value a, Value b)
    {
        if (a.Constant is BigInteger && b.Constant is null)
        {
            return Compare(Operators.Mirrored(op), b, a);
        }

        if (b.Constant is BigInteger && a.Slack is null)
        {
            (BigInteger below, BigInteger above) = Around(b, a.Scale);
            return op switch
            {
                Op.Equal => In(a, [b]),
                Op.NotEqual when In(a, [b]) is var equal => equal.As(Sql.Not(equal.Sql)),
                Op.Less => Within(a, a.Low, above - 1),
                Op.LessOrEqual => Within(a, a.Low, below),
                Op.Greater => Within(a, below + 1, a.High),
                _ => Within(a, above, a.High),
            };
        }

        (a, b) = decimals.Align(a, b);
        Value result = Operators.Test($"({a.Sql} {Operators.Symbol(op)} {b.Sql})", a, b);
        return Decimals.SlackOf(a, b) is { } slack ? result.Doubting(Decimals.TooManyDigits, IsNear(a, b, Sql.Share(slack))) : result;
    }

    public Value Between(Value x, Value low, Value high)
    {
        (BigInteger least, BigInteger greatest) = (Around(low, x.Scale).Above, Around(high, x.Scale).Below);
        return Doubting(Within(x = x.Shared(), least, greatest), x, [least, greatest]);
    }

    public Value In(Value x, Value[] members)
    {
        (BigInteger Below, BigInteger Above)[] places = [.. members.Select(member => Around(member, x.Scale)).Where(place => place.Above >= x.Low && place.Below <= x.High)];
        Value result = Operators.Among(x = x.Shared(), [.. places.Where(place => place.Below == place.Above).Select(place => integers.Bound(place.Below))]);
        return Doubting(result, x, places.Select(place => place.Below));
    }

    /// <summary>The nearest integers to a constant, when it has so many places.</summary>
    private static (BigInteger Below, BigInteger Above) Around(Value constant, int scale)
    {
        (BigInteger quotient, BigInteger rest) = BigInteger.DivRem((BigInteger)constant.Constant! * Decimals.Ten(scale), Decimals.Ten(constant.Scale));
        return (rest < 0 ? quotient - 1 : quotient, rest > 0 ? quotient + 1 : quotient);
    }

    private Value Within(Value x, BigInteger low, BigInteger high) => (low > x.Low, high < x.High) switch
    {
        _ when low > high || low > x.High || high < x.Low => Operators.Always(false, x),
        (true, true) => Operators.Test($"({x.Sql} BETWEEN {integers.Bound(low)} AND {integers.Bound(high)})", x),
        (true, false) => Operators.Test($"({x.Sql} >= {integers.Bound(low)})", x),
        (false, true) => Operators.Test($"({x.Sql} <= {integers.Bound(high)})", x),
        _ => Operators.Always(true, x),
    };

    private Value Doubting(Value result, Value x, IEnumerable<BigInteger> edges) => x.Slack is null ? result : result.Doubting(
        Decimals.TooManyDigits, Sql.Or(edges.Where(edge => BigInteger.Abs(edge) <= Integers.Widest).Select(edge => IsNear(x, Integers.Of(integers.Bound(edge), edge, edge), x.Slack))));

    // As doubles, since the difference may have 39 digits. Their own rounding widens the margin.
    private Sql IsNear(Value a, Value b, Sql slack) =>
        $"({slack} > 0 AND abs({dialect.AsDouble(a.Sql)} - {dialect.AsDouble(b.Sql)}) <= {slack} + 1 + abs({dialect.AsDouble(a.Sql)}) * {dialect.Real(1e-15)})";
}
