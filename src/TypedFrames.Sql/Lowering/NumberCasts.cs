using System.Numerics;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

/// <summary>Casts between number types as C# does, which may round.</summary>
internal sealed class NumberCasts(Dialect dialect, Integers integers, Decimals decimals, Floats floats)
{
    /// <summary>Up to here, a double holds every integer.</summary>
    public static readonly BigInteger SafeInteger = BigInteger.One << 53;

    private const int FloatScale = 12;

    public Value Cast(Value x, ColumnType to, bool wraps) => (x = x.Shared()).Type.Is(TypeFamilies.Float) switch
    {
        true when to.Is(TypeFamilies.Float) => to == ColumnType.Float32 ? floats.ToSingle(x) : x with { Type = to },
        true when to.Is(TypeFamilies.Integer) => wraps ? Saturated(x, to) : Whole(x.As(floats.Truncate(x.Sql)), to, Fault.Overflow),
        true => DecimalOf(x),
        _ when to.Is(TypeFamilies.Float) => FloatOf(x, to),
        _ when to.Is(TypeFamilies.Integer) => wraps ? integers.Wrap(x, to) : Integers.Narrow(decimals.Whole(Op.Truncate, x), to, Fault.Overflow),
        _ => x with { Type = to },
    };

    /// <summary>The double that is nearest to any number.</summary>
    public Value Nearest(Value x)
    {
        if (!x.IsExact)
        {
            return x with { Type = ColumnType.Float64 };
        }

        // A quotient of two exact doubles is rounded once. So is text, whereas a wide integer may be rounded by halves.
        Sql digits = (x = x.Shared()).Sql, written = dialect.AsDouble($"{dialect.AsText(digits)} || 'e-{x.Scale}'");
        Sql divided = x.Scale == 0 ? dialect.AsDouble(digits) : $"({dialect.AsDouble(digits)} / {dialect.Real((double)Decimals.Ten(x.Scale))})";
        Sql isPlain = x.Scale > 22 ? Sql.False : x.Scale == 0 ? Integers.IsWithin(x, long.MinValue, long.MaxValue) : Integers.IsWithin(x, -SafeInteger, SafeInteger);
        return Floats.Of(isPlain == Sql.True ? divided : $"CASE WHEN {isPlain} THEN {divided} ELSE {written} END", x);
    }

    /// <summary>A double with no fraction as an integer, with a fault beyond the type's limits.</summary>
    public Value Whole(Value x, ColumnType to, string reason)
    {
        (BigInteger low, BigInteger high) = Integers.Limits(to);
        Sql real = Sql.Share(x.Sql), half = dialect.Real(Math.ScaleB(1, 63));
        Sql whole = high <= long.MaxValue ? Sql.Of($"CAST({real} AS BIGINT)")
            : $"CASE WHEN {real} < {half} THEN {dialect.AsWide($"CAST({real} AS BIGINT)")} ELSE {dialect.AsWide($"CAST({real} - {half} AS BIGINT)")} + {BigInteger.One << 63} END";
        return (Integers.Of(whole, low, high).After(x) with { Type = to }).Requiring($"({real} >= {dialect.Real((double)low)} AND {real} < {dialect.Real((double)(high + 1))})", reason);
    }

    public Sql HasAtMost(int significantDigits, Value x) =>
        x.Largest < Decimals.Ten(significantDigits) ? Sql.True : $"(length(trim(BOTH '-0' FROM {dialect.AsText(x.Sql)})) <= {significantDigits})";

    private Value Saturated(Value x, ColumnType to)
    {
        (BigInteger low, BigInteger high) = Integers.Limits(to);
        Value whole = Whole(Floats.Of(floats.Truncate(x.Sql)), to, Fault.Overflow);
        return whole.As($"coalesce({whole.Sql}, CASE WHEN {dialect.IsNaN(x.Sql)} THEN 0 WHEN {x.Sql} < 0 THEN {low} WHEN {x.Sql} > 0 THEN {high} END)") with { Hazards = x.Hazards };
    }

    private Value FloatOf(Value x, ColumnType to)
    {
        if (x.Type.Is(TypeFamilies.Decimal))
        {
            // .NET rounds the digits first and then divides, which comes to the same only if there are few.
            Value nearest = Nearest(Decimals.Sure(x)).Doubting("a decimal of more than 15 digits is cast to a float", Sql.Not(HasAtMost(15, x)));
            return to == ColumnType.Float32 ? floats.ToSingle(nearest) : nearest;
        }

        // Without the sum, Spark would make one cast of the two.
        return to == ColumnType.Float64 ? Nearest(x) : Floats.Of(dialect.AsDouble($"CAST({(x.High > long.MaxValue ? dialect.AsText(x.Sql) : x.Sql)} AS REAL) + CAST(0 AS REAL)"), x) with { Type = to };
    }

    /// <summary>.NET keeps 15 digits of a double, and 7 of a float. Where that many spell it, those are the decimal's; else they are near.</summary>
    private Value DecimalOf(Value x)
    {
        int kept = x.Type == ColumnType.Float32 ? 7 : 15;
        x = x.Requiring($"(abs({x.Sql}) < {dialect.Real((double)decimal.MaxValue)})", Fault.Overflow).Shared();
        x = x.Trusting($"(abs({x.Sql}) < 1e15)", Decimals.TooManyDigits).Shared();
        Value digits = new WrittenNumber(dialect, dialect.ShortestDigits(x.Sql)).Cut(FloatScale, 15, out Sql isWhole).Shared();
        return digits.After(x) with
        {
            Type = ColumnType.AnyDecimal,
            Slack = $"CASE WHEN {Sql.And(isWhole, HasAtMost(kept, digits))} THEN 0 ELSE 2 + abs({dialect.AsDouble(digits.Sql)}) * {dialect.Real(Math.Pow(10, 1 - kept))} END",
        };
    }
}
