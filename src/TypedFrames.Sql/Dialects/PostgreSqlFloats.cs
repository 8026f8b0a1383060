using TypedFrames.Expressions;

namespace TypedFrames.Databases;

/// <summary>PostgreSQL raises an error where IEEE 754 overflows or underflows, and has no remainder of doubles. Its numerics have neither limit, so they settle the rare cases.</summary>
internal static class PostgreSqlFloats
{
    // From the first on, a result rounds to infinity; up to the inverse of the second, to zero.
    private static readonly Sql Overflow = $"(power(2::numeric, 1024) - power(2::numeric, 970))", Underflow = $"power(2::numeric, 1075)";

    private static Dialect Dialect => PostgreSqlDialect.Instance;

    private static Sql Infinity => Dialect.Real(double.PositiveInfinity);

    public static Sql Arithmetic(Op op, Sql a, Sql b)
    {
        (a, b) = (Sql.Share(a), Sql.Share(b));
        Sql plain = $"{a} {Operators.Symbol(op)} {b}";
        if (op is Op.Add or Op.Subtract)
        {
            // Less than half a step of the largest double cannot carry it over, and halving anything more is exact.
            Sql half = $"({a} / 2 {Operators.Symbol(op)} {b} / 2)";
            return $"CASE WHEN abs({a}) < 1e291 OR abs({b}) < 1e291 THEN {plain} WHEN abs({half}) > {Dialect.Real(double.MaxValue / 2)} THEN {half} * {Infinity} ELSE {plain} END";
        }

        if (op == Op.Remainder)
        {
            return $"""
                CASE WHEN {a} IS NULL OR {b} IS NULL THEN NULL WHEN abs({a}) >= {Infinity} OR {Dialect.IsNaN(b)} THEN {Dialect.Real(double.NaN)} WHEN abs({a}) < abs({b}) THEN {a}
                ELSE sign({a}) * {Dialect.AsDouble($"mod({Magnitude(a)}, {Magnitude(b)})")} END
                """;
        }

        (Sql above, Sql below) = op == Op.Multiply ? (Sql.Of($"{Magnitude(a)} * {Magnitude(b)}"), Sql.Of($"1")) : (Magnitude(a), Magnitude(b));
        return $"""
            CASE WHEN abs({a}) BETWEEN 1e-150 AND 1e150 AND abs({b}) BETWEEN 1e-150 AND 1e150 OR {a} = 0 OR {b} = 0 OR abs({a}) >= {Infinity} OR abs({b}) >= {Infinity} THEN {plain}
            WHEN {above} >= {Overflow} * {below} THEN sign({a}) * sign({b}) * {Infinity} WHEN {above} * {Underflow} <= {below} THEN sign({a}) * sign({b}) * 0 ELSE {plain} END
            """;
    }

    /// <summary>A finite double's size, exactly. A cast would keep 15 digits.</summary>
    private static Sql Magnitude(Sql value)
    {
        Sql bits = $"CAST(CAST('x' || encode(float8send(abs({value})), 'hex') AS bit(64)) AS bigint)";
        Sql exponent = $"greatest({bits} >> 52, 1)";
        return $"(({bits} - (({exponent} - 1) << 52)) * trunc(power(2::numeric, {exponent})) * trunc(power(5::numeric, 1075)) * 1e-1075)";
    }
}
