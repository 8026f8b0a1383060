using System.Globalization;
using System.Numerics;
using TypedFrames.Expressions;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Databases;

/// <summary>Arithmetic on integers. Each result is computed in a type that must hold it, and only then held against the limits of its own.</summary>
internal sealed class Integers(Dialect dialect)
{
    public static readonly BigInteger Widest = BigInteger.Pow(10, 38) - 1;

    private static readonly BigInteger Half = BigInteger.One << 32;

    public static (BigInteger Low, BigInteger High) Limits(ColumnType type) => type.Kind switch
    {
        TypeKind.Date => (Epoch.FirstDay, Epoch.LastDay),
        TypeKind.DateTime or TypeKind.Timestamp => (Epoch.FirstTick, Epoch.LastTick),
        TypeKind.Time => (0, TimeSpan.TicksPerDay - 1),
        _ => ((BigInteger)ValueRange.Whole(type.Kind).Low.Exact, (BigInteger)ValueRange.Whole(type.Kind).High.Exact),
    };

    public static Value Of(Sql sql, BigInteger low, BigInteger high) => new(sql, ColumnType.Int64) { Low = low, High = high };

    /// <summary>A constant of our own.</summary>
    public static Value Of(BigInteger number) => Of($"{number}", number, number) with { Constant = number };

    public static Sql IsWithin(Value x, BigInteger low, BigInteger high) => x.Low >= low && x.High <= high ? Sql.True : $"({x.Sql} BETWEEN {low} AND {high})";

    /// <summary>With a fault where it is outside the limits.</summary>
    public static Value Narrow(Value x, BigInteger low, BigInteger high, string reason) =>
        (x = x.Shared()).Requiring(IsWithin(x, low, high), reason) with { Low = BigInteger.Clamp(x.Low, low, high), High = BigInteger.Clamp(x.High, low, high) };

    public static Value Narrow(Value x, ColumnType type, string reason) => Narrow(x, Limits(type).Low, Limits(type).High, reason) with { Type = type };

    /// <summary>A constant from a contract.</summary>
    public Sql Bound(BigInteger number) => IsNarrow(number, number) ? Sql.Bound((long)number) : dialect.AsWide(Sql.Bound(number.ToString(CultureInfo.InvariantCulture)));

    /// <summary>The sum, the difference or the product, which the caller knows to be within <see cref="Widest"/>.</summary>
    public Value Compute(Op op, Value a, Value b)
    {
        BigInteger[] ends = op switch
        {
            Op.Add or Op.WrappingAdd => [a.Low + b.Low, a.High + b.High],
            Op.Subtract or Op.WrappingSubtract => [a.Low - b.High, a.High - b.Low],
            _ => [a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High],
        };
        (BigInteger low, BigInteger high) = (BigInteger.Clamp(ends.Min(), -Widest, Widest), BigInteger.Clamp(ends.Max(), -Widest, Widest));
        bool isWide = !IsNarrow(low, high, a.Low, a.High, b.Low, b.High);
        return Of($"({Typed(a, isWide)} {Operators.Symbol(op)} {Typed(b, isWide)})", low, high).After(a, b);
    }

    /// <summary>Towards zero, by a divisor that is never zero.</summary>
    public Value Quotient(Value a, Value b)
    {
        (a, b) = (a.Shared(), b.Shared());
        if (a.Largest / BigInteger.Max(b.Low, 1) > dialect.LargestQuotient)
        {
            a = a.Trusting($"(abs({dialect.AsDouble(a.Sql)} / {dialect.AsDouble(b.Sql)}) < {dialect.Real(0.9 * (double)dialect.LargestQuotient)})", Decimals.TooManyDigits).Shared();
        }

        bool isWide = !IsNarrow(a.Largest, b.Low, b.High);
        Sql quotient = dialect.Quotient(Typed(a, isWide), Typed(b, isWide), isWide);
        return (b.Low > 0 ? Of(quotient, BigInteger.Min(a.Low / b.Low, 0), BigInteger.Max(a.High / b.Low, 0)) : Of(quotient, -a.Largest, a.Largest)).After(a, b);
    }

    /// <summary>With the sign of the dividend, by a divisor that is never zero.</summary>
    public Value Remainder(Value a, Value b)
    {
        (bool isWide, BigInteger most) = (!IsNarrow(a.Largest, b.Low, b.High), BigInteger.Min(a.Largest, BigInteger.Max(b.Largest - 1, 0)));
        return Of($"({Typed(a, isWide)} % {Typed(b, isWide)})", a.Low < 0 ? -most : 0, most).After(a, b);
    }

    /// <summary>From zero up to the modulus.</summary>
    public Value Modulo(Value a, BigInteger modulus) => a.Low >= 0 ? Remainder(a, Of(modulus)) : Remainder(Compute(Op.Add, Remainder(a, Of(modulus)), Of(modulus)), Of(modulus));

    /// <summary>Towards minus infinity.</summary>
    public Value Floor(Value a, BigInteger divisor) =>
        Compute(Op.Subtract, Quotient(a = a.Shared(), Of(divisor)), Of($"CASE WHEN {Remainder(a, Of(divisor)).Sql} < 0 THEN 1 ELSE 0 END", 0, 1));

    public Value Magnitude(Value a) => a.As($"abs({Typed(a, !IsNarrow(a.Largest))})") with { Low = 0, High = a.Largest };

    /// <summary>A divisor, with a fault where it is zero and its dividend is not null.</summary>
    public static Value Divisor(Value b, Value dividend) =>
        b.Low > 0 || b.High < 0 ? b : (b = b.Shared()).As($"nullif({b.Sql}, 0)").Faulting(Fault.DivisionByZero, Sql.And($"({b.Sql} = 0)", dividend.IsPresent));

    /// <summary>The low bits of an integer, as one of the type.</summary>
    public Value Wrap(Value x, ColumnType type)
    {
        (BigInteger low, BigInteger high) = Limits(type);
        return (x.Low >= low && x.High <= high ? x : Compute(Op.Add, Modulo(Compute(Op.Subtract, x, Of(low)), high - low + 1), Of(low))) with { Type = type };
    }

    public Value Apply(Op op, Value[] x) => op switch
    {
        Op.Add or Op.Subtract => Narrow(Compute(op, x[0], x[1]), x[0].Type, Fault.Overflow),
        Op.Multiply => Narrow(Product(x[0], x[1], wraps: false), x[0].Type, Fault.Overflow),
        Op.WrappingAdd or Op.WrappingSubtract => Wrap(Compute(op, x[0], x[1]), x[0].Type),
        Op.WrappingMultiply => Wrap(Product(x[0], x[1], wraps: true), x[0].Type),
        Op.Abs => Narrow(Magnitude(x[0]), x[0].Type, Fault.Overflow),
        Op.Divide or Op.Remainder => Divide(op, x[0].Shared(), x[1].Shared()),
        _ => throw new NotInSqlException($"it has no {op} of {x[0].Type}"),
    };

    private static bool IsNarrow(params BigInteger[] ends) => Array.TrueForAll(ends, end => end >= long.MinValue && end <= long.MaxValue);

    private Sql Typed(Value x, bool isWide) => isWide ? dialect.AsWide(x.Sql) : $"CAST({x.Sql} AS BIGINT)";

    // In C#, the least value divided by -1 overflows, and so does its remainder.
    private Value Divide(Op op, Value a, Value b)
    {
        BigInteger least = Limits(a.Type).Low;
        Value divisor = Divisor(b, a), result = (op == Op.Divide ? Quotient(a, divisor) : Remainder(a, divisor)) with { Type = a.Type };
        return a.Low > least || least == 0 || b.Low >= 0 ? result
            : result.Requiring($"({a.Sql} <> {least} OR {b.Sql} <> -1)", Fault.Overflow) with { High = BigInteger.Min(result.High, -least - 1) };
    }

    /// <summary>Two unsigned longs may make 39 digits, so one is taken in halves, and what is beyond 64 bits is dropped or faults.</summary>
    private Value Product(Value a, Value b, bool wraps)
    {
        if (a.Largest * b.Largest <= Widest)
        {
            return Compute(Op.Multiply, a, b);
        }

        (a, b) = (a.Shared(), b.Shared());
        Value upper = Compute(Op.Multiply, Quotient(a, Of(Half)), b);
        upper = wraps ? Modulo(upper, Half) : Narrow(upper, 0, Half - 1, Fault.Overflow);
        return Compute(Op.Add, Compute(Op.Multiply, upper, Of(Half)), Compute(Op.Multiply, Remainder(a, Of(Half)), b));
    }
}
