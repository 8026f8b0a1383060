using System.Globalization;
using TypedFrames.Expressions;

namespace TypedFrames.Databases;

/// <summary>Floating-point numbers as IEEE 754 has them. To every engine here, NaN equals itself and is above infinity, and some throw where a result would be NaN or infinite.</summary>
internal sealed class Floats(Dialect dialect)
{
    public Sql Infinity => dialect.Real(double.PositiveInfinity);

    public Sql NaN => dialect.Real(double.NaN);

    public static Value Of(Sql sql, params IEnumerable<Value> operands) => new Value(sql, ColumnType.Float64).After(operands);

    /// <summary>A constant from a contract. It goes as text, which every driver can send, be it infinite.</summary>
    public Value Constant(double number) => Of(dialect.AsDouble(Sql.Bound(number.ToString("R", CultureInfo.InvariantCulture)))) with { Constant = number };

    public Sql IsFinite(Sql x) => $"(abs({x}) < {Infinity})";

    /// <summary>With one zero in place of two, for lookups and groups that go by bits.</summary>
    public Sql Key(Sql x) => $"({x} + {dialect.Real(0)})";

    // No engine here has signbit, and zeros are equal.
    public Sql IsMinusZero(Sql x) => $"({dialect.AsText(x)} LIKE '-%')";

    public Value Compare(Op op, Value a, Value b)
    {
        (a, b) = (a.Shared(), b.Shared());
        if (op is Op.Greater or Op.GreaterOrEqual || (op == Op.Equal && a.Constant is double && b.Constant is null))
        {
            return Compare(Operators.Mirrored(op), b, a).After(a);
        }

        return op == Op.NotEqual && Compare(Op.Equal, a, b) is var equal ? equal.As(Sql.Not(equal.Sql))
            : Operators.Test(Sql.And($"({a.Sql} {Operators.Symbol(op)} {b.Sql})", b.Constant is double and not double.NaN ? Sql.True : Sql.Or(a.IsNull, Sql.Not(dialect.IsNaN(b.Sql)))), a, b);
    }

    public Value Apply(Op op, Value[] operands)
    {
        Value[] x = Array.ConvertAll(operands, operand => operand.Shared());
        Sql a = x[0].Sql;
        return op switch
        {
            Op.Between => Operators.Test($"({a} BETWEEN {x[1].Sql} AND {x[2].Sql})", x),
            Op.In => Operators.Among(x[0].As(Key(a)), [.. x[1..].Select(member => (double)member.Constant!).Where(member => !double.IsNaN(member)).Select(member => Constant(member + 0.0).Sql)]),
            Op.IsNaN => Operators.Test(dialect.IsNaN(a), x),
            Op.IsFinite => Operators.Test(IsFinite(a), x),
            _ when x[0].Type == ColumnType.Float32 && op is Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Sqrt => ToSingle(Of(Compute(op, a, x[^1]), x)),
            _ => Of(Compute(op, a, x[^1]), x) with { Type = x[0].Type },
        };
    }

    /// <summary>Rounds to a float32. A double has so many more bits that computing in one first changes nothing.</summary>
    public Value ToSingle(Value value)
    {
        Sql x = Sql.Share(value.Sql);
        Sql rounded = $"""
            CASE WHEN abs({x}) >= {dialect.Real(float.MaxValue + Math.ScaleB(1, 103))} THEN {x} * {Infinity} WHEN abs({x}) > {dialect.Real(float.MaxValue)} THEN sign({x}) * {dialect.Real(float.MaxValue)}
            WHEN abs({x}) <= {dialect.Real(float.Epsilon / 2.0)} THEN {x} * 0 ELSE {dialect.AsDouble($"CAST({x} AS REAL)")} END
            """;
        return value.As(rounded) with { Type = ColumnType.Float32 };
    }

    public Sql Truncate(Sql x) => $"CASE WHEN {x} < 0 THEN -{Floor(Sql.Share($"(-{x})"))} ELSE {Floor(x)} END";

    // Spark's own floor gives an integer.
    private Sql Floor(Sql x)
    {
        Sql nearest = Sql.Share(dialect.Nearest(x));
        return $"CASE WHEN {nearest} > {x} THEN {nearest} - 1 ELSE {nearest} END";
    }

    private Sql Compute(Op op, Sql a, Value second) => (op, second.Sql) switch
    {
        (Op.Abs, _) => $"abs({a})",
        (Op.Sqrt, _) => $"CASE WHEN {a} < 0 THEN {NaN} ELSE sqrt({a}) END",
        (Op.Round, _) => dialect.Nearest(a),
        (Op.Floor, _) => Floor(a),
        (Op.Ceiling, _) => $"(-{Floor(Sql.Share($"(-{a})"))})",
        (Op.Truncate, _) => Truncate(a),
        (Op.Min or Op.Max, var b) => $"""
            CASE WHEN {a} IS NULL OR {b} IS NULL THEN NULL WHEN {dialect.IsNaN(a)} OR {dialect.IsNaN(b)} THEN {NaN}
            WHEN {a} = 0 AND {b} = 0 THEN CASE WHEN {IsMinusZero(op == Op.Min ? a : b)} THEN {a} ELSE {b} END WHEN {a} {Operators.Symbol(op == Op.Min ? Op.Less : Op.Greater)} {b} THEN {a} ELSE {b} END
            """,
        (Op.Divide, var b) when second.Constant is not (double and not 0.0) =>
            $"CASE WHEN {b} = 0 THEN {a} * CASE WHEN {IsMinusZero(b)} THEN -{Infinity} ELSE {Infinity} END ELSE {dialect.Arithmetic(op, a, b)} END",
        (Op.Remainder, var b) => $"CASE WHEN {b} = 0 THEN {a} * {NaN} ELSE {dialect.Arithmetic(op, a, b)} END",
        (_, var b) => dialect.Arithmetic(op, a, b),
    };
}
