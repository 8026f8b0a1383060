using System.Numerics;
using TypedFrames.Expressions;

namespace TypedFrames.Databases;

/// <summary>
/// Arithmetic on decimals. It is exact, as .NET's is up to 28 digits. A quotient that does not end is cut short and given some slack;
/// a row whose answer turns on the digits that were cut, or that needs more than 38, is in doubt.
/// </summary>
internal sealed class Decimals(Dialect dialect, Integers integers)
{
    public const string TooManyDigits = "the result turns on more digits of a decimal than it computes with";

    private const int QuotientScale = 12, ProductScale = 18, MostPlaces = 28;

    private static readonly BigInteger Mantissa = (BigInteger)decimal.MaxValue;

    public static BigInteger Ten(int power) => BigInteger.Pow(10, power);

    /// <summary>The digits of a decimal without its point, and how many came after that.</summary>
    public static (BigInteger Digits, int Scale) Split(decimal number)
    {
        int[] bits = decimal.GetBits(number);
        (BigInteger digits, int scale) = (Math.Sign(number) * (BigInteger)new decimal(bits[0], bits[1], bits[2], false, 0), number.Scale);
        for (; scale > 0 && digits % 10 == 0; scale--)
        {
            digits /= 10;
        }

        return (digits, scale);
    }

    public static Value Sure(Value x) => x.Slack is null ? x : x.Doubting(TooManyDigits, $"({x.Slack} > 0)") with { Slack = null };

    /// <summary>Whether a decimal of .NET holds it: in 96 bits and 28 places, once zeros at its end are dropped.</summary>
    public Sql IsHeld(Value x) => Sql.Or(Enumerable.Range(0, x.Scale + 1)
        .Where(dropped => x.Scale - dropped <= MostPlaces && (dropped <= Math.Max(x.Scale - MostPlaces, 0) || Mantissa * Ten(dropped - 1) < x.Largest))
        .Select(dropped => Sql.And(
            Integers.IsWithin(x, -Mantissa * Ten(dropped), Mantissa * Ten(dropped)), dropped == 0 ? Sql.True : $"({integers.Remainder(x, Integers.Of(Ten(dropped))).Sql} = 0)")));

    /// <summary>The same number with more places.</summary>
    public Value Rescale(Value x, int scale)
    {
        if (scale == x.Scale)
        {
            return x;
        }

        BigInteger factor = Ten(scale - x.Scale) is var power && power <= Integers.Widest ? power : throw new NotInSqlException(TooManyDigits);
        Value product = integers.Compute(Op.Multiply, Within(x, Integers.Widest / factor), Integers.Of(factor));
        return product with { Type = x.Type, Scale = scale, Slack = x.Slack is null ? null : Sql.Of($"({x.Slack} * {dialect.Real((double)factor)})") };
    }

    /// <summary>Both with the same places, and small enough to be added.</summary>
    public (Value A, Value B) Align(Value a, Value b) => (Rescale(a, Math.Max(a.Scale, b.Scale)).Shared(), Rescale(b, Math.Max(a.Scale, b.Scale)).Shared());

    public Value Apply(Op op, Value[] x) => op switch
    {
        Op.Add or Op.Subtract => Sum(op, x[0], x[1]),
        Op.Multiply => Product(x[0].Shared(), x[1].Shared()),
        Op.Divide => Quotient(x[0].Shared(), Sure(x[1])),
        Op.Remainder when Align(Sure(x[0]), Sure(x[1])) is var (a, b) => Held(integers.Remainder(a, Integers.Divisor(b, a)), a.Scale, null),
        Op.Abs => integers.Magnitude(x[0]),
        _ => Whole(op, x[0].Shared()),
    };

    /// <summary>Rounds to no places.</summary>
    public Value Whole(Op op, Value x)
    {
        if (x.Scale == 0)
        {
            return Sure(x);
        }

        BigInteger unit = Ten(x.Scale);
        Value truncated = integers.Quotient(x, Integers.Of(unit)).Shared(), rest = integers.Remainder(x, Integers.Of(unit)).Shared();
        Sql step = op switch
        {
            Op.Floor => $"CASE WHEN {rest.Sql} < 0 THEN -1 ELSE 0 END",
            Op.Ceiling => $"CASE WHEN {rest.Sql} > 0 THEN 1 ELSE 0 END",
            Op.Round => $"CASE WHEN abs({rest.Sql}) > {unit / 2} OR abs({rest.Sql}) = {unit / 2} AND {truncated.Sql} % 2 <> 0 THEN sign({rest.Sql}) ELSE 0 END",
            _ => Sql.Raw("0"),
        };
        Sql distance = op == Op.Round ? Sql.Of($"abs(abs({rest.Sql}) - {unit / 2})") : $"least(abs({rest.Sql}), {unit} - abs({rest.Sql}))";
        return (integers.Compute(Op.Add, truncated, Integers.Of(step, -1, 1)) with { Type = x.Type })
            .Doubting(TooManyDigits, x.Slack is null ? Sql.False : $"({x.Slack} > 0 AND {dialect.AsDouble(distance)} <= {x.Slack})");
    }

    /// <summary>The slack of a result that is made of these without scaling them.</summary>
    public static Sql? SlackOf(params Value[] parts) =>
        parts.Select(part => part.Slack).OfType<Sql>().ToArray() is [_, ..] slacks ? Sql.Of($"({Sql.Join(" + ", slacks.Select(Sql (slack) => $"coalesce({slack}, 0)"))})") : null;

    private static Value Within(Value x, BigInteger most) =>
        (x = x.Shared()).Trusting(Integers.IsWithin(x, -most, most), TooManyDigits) with { Low = BigInteger.Clamp(x.Low, -most, most), High = BigInteger.Clamp(x.High, -most, most) };

    private Sql Size(Value x) => $"abs({dialect.AsDouble(x.Sql)})";

    private Value Sum(Op op, Value a, Value b)
    {
        (a, b) = Align(a, b);
        return Held(integers.Compute(op, Within(a, Integers.Widest / 2), Within(b, Integers.Widest / 2)), a.Scale, SlackOf(a, b));
    }

    private Value Product(Value a, Value b)
    {
        Sql fits = a.Largest * b.Largest <= Integers.Widest ? Sql.True : $"({Size(a)} * {Size(b)} < 9e37)";
        Sql? slack = (a.Slack ?? b.Slack) is null ? null : Sql.Of($"({Size(a)} * {b.Slack ?? $"0"} + ({Size(b)} + {b.Slack ?? $"0"}) * {a.Slack ?? $"0"})");
        Value product = Held(integers.Compute(Op.Multiply, a.Trusting(fits, TooManyDigits).Shared(), b), a.Scale + b.Scale, slack).Shared();

        // Fewer places leave room for another factor.
        int scale = Math.Max(ProductScale, Math.Max(a.Scale, b.Scale));
        return product.Scale <= scale ? product : Cut(product, Integers.Of(Ten(product.Scale - scale)), scale);
    }

    private Value Quotient(Value a, Value b)
    {
        int scale = Math.Max(QuotientScale, a.Scale - b.Scale);
        Value quotient = Cut(Rescale(a, scale + b.Scale).Shared(), Integers.Divisor(b, a).Shared(), scale);
        return Held(quotient, scale, quotient.Slack);
    }

    private Value Cut(Value x, Value divisor, int scale) => integers.Quotient(x, divisor) with
    {
        Type = ColumnType.AnyDecimal,
        Scale = scale,
        Slack = $"(CASE WHEN {integers.Remainder(x, divisor).Sql} = 0 THEN 0 ELSE 1 END + {x.Slack ?? $"0"} / {Size(divisor)})",
    };

    /// <summary>A result as .NET has it: a fault beyond its range, and rounded to 28 digits within it.</summary>
    private Value Held(Value result, int scale, Sql? slack)
    {
        BigInteger most = BigInteger.Min(Mantissa * Ten(scale), Integers.Widest), beyond = BigInteger.Min(most + Ten(scale) * 10, Integers.Widest);
        Value x = Within(Integers.Narrow(result with { Type = ColumnType.AnyDecimal, Scale = scale, Slack = null }, -beyond, beyond, Fault.Overflow), most).Shared();
        Sql isExact = Sql.And(IsHeld(x), slack is null ? Sql.True : $"({slack = Sql.Share(slack)} = 0)");
        Sql rounding = $"{Size(x)} * {dialect.Real(1e-27)} + {dialect.Real(Math.Pow(10, scale - MostPlaces))}";
        return isExact == Sql.True ? x : x with { Slack = $"CASE WHEN {isExact} THEN 0 ELSE {slack ?? $"0"} + {rounding} END" };
    }
}
