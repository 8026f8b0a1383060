using System.Numerics;
using TypedFrames.Expressions;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Databases;

/// <summary>Turns an expression tree into SQL with the same values, nulls and faults.</summary>
internal sealed class Lowerer
{
    private readonly Dates dates;

    public Lowerer(Dialect dialect)
    {
        (Dialect, Integers, Floats, Texts) = (dialect, new Integers(dialect), new Floats(dialect), new Texts(dialect));
        (Decimals, dates) = (new Decimals(dialect, Integers), new Dates(Integers));
        (Comparisons, Casts) = (new ExactComparisons(dialect, Integers, Decimals), new NumberCasts(dialect, Integers, Decimals, Floats));
        Conversions = new Conversions(this);
        Cells = new Cells(this);
    }

    public Dialect Dialect { get; }

    public Integers Integers { get; }

    public Decimals Decimals { get; }

    public Floats Floats { get; }

    public Texts Texts { get; }

    public ExactComparisons Comparisons { get; }

    public NumberCasts Casts { get; }

    public Conversions Conversions { get; }

    public Cells Cells { get; }

    /// <exception cref="NotInSqlException">The engine cannot compute it.</exception>
    public Value Lower(Node node, Func<int, Value> column) => node switch
    {
        ColumnNode { Index: var index } => column(index),
        ConstantNode constant => Constant(constant.Type, constant.Value),
        CallNode { Op: <= Op.Require } call => Logic(call.Op, Array.ConvertAll(call.Operands, operand => Lower(operand, column).Shared())),
        CallNode call => Apply(call.Op, call.Type, Array.ConvertAll(call.Operands, operand => Lower(operand, column))),
        _ => throw new NotInSqlException("it is C#"),
    };

    public Value Null(ColumnType type)
    {
        Sql stored = type.Is(TypeFamilies.Float) ? Dialect.DoubleType : type.Is(TypeFamilies.Ordered) ? Sql.Raw("BIGINT") : type == ColumnType.Bool ? Sql.Raw("BOOLEAN") : Dialect.TextType;
        return new Value($"CAST(NULL AS {stored})", Nodes.Computed(type)) { Constant = DBNull.Value };
    }

    /// <summary>A value as a chunk holds it.</summary>
    public Value Constant(ColumnType type, object? value) => Untyped(type, value) with { Type = Nodes.Computed(type) };

    public Value Exact(BigInteger digits, int scale) => Integers.Of(Integers.Bound(digits), digits, digits) with { Type = ColumnType.AnyDecimal, Scale = scale, Constant = digits };

    /// <summary>An operation that is null wherever an operand is.</summary>
    public Value Apply(Op op, ColumnType result, params Value[] x)
    {
        ColumnType type = x[0].Type;
        return op switch
        {
            _ when Array.Exists(x, operand => operand.Constant is DBNull) => Null(result).After(x),
            Op.Cast or Op.WrappingCast => type.Is(TypeFamilies.Number) && result.Is(TypeFamilies.Number) ? Casts.Cast(x[0], result, op == Op.WrappingCast) : Conversions.Convert(x[0], result),
            Op.Count => Texts.Counted(type == ColumnType.Binary ? $"octet_length({x[0].Sql})" : Dialect.ItemCount(x[0].Sql), x),
            Op.AllDistinct => Cells.AllDistinct(x[0].Shared()),
            >= Op.Year => dates.Apply(op, x),
            _ when type.Is(TypeFamilies.Text | TypeFamilies.Guid | TypeFamilies.Bool) => type == ColumnType.Bool ? CompareFlags(op, x) : Texts.Apply(op, x),
            <= Op.GreaterOrEqual when type.Is(TypeFamilies.Ordered) => x[0].IsExact ? Comparisons.Compare(op, x[0], x[1]) : Floats.Compare(op, x[0], x[1]),
            _ when type.Is(TypeFamilies.Float) => Floats.Apply(op, x),
            _ when !x[0].IsExact => throw new NotInSqlException($"it has no {op} of {type}"),
            Op.Between => Comparisons.Between(x[0], x[1], x[2]),
            Op.In => Comparisons.In(x[0], x[1..]),
            Op.Min or Op.Max => Either(x[0], x[1], (a, b) => $"CASE WHEN {a} {Operators.Symbol(op == Op.Min ? Op.Less : Op.Greater)} {b} THEN {a} WHEN {a} IS NOT NULL THEN {b} END"),
            _ => type.Is(TypeFamilies.Decimal) ? Decimals.Apply(op, x) : Integers.Apply(op, x),
        };
    }

    /// <summary>A value that is one of two, which are brought to the same places first.</summary>
    public Value Either(Value a, Value b, Func<Sql, Sql, Sql> choose)
    {
        if (a.Type.Is(TypeFamilies.Nested | TypeFamilies.Binary))
        {
            throw new NotInSqlException($"it cannot choose between values of {a.Type.Kind.Name()}");
        }

        (a, b) = Decimals.Align(a, b);
        Sql chosen = choose(a.Sql, b.Sql);
        return new Value(a.Type.Is(TypeFamilies.Text) ? Dialect.Ordinal(chosen) : chosen, a.Type)
        {
            Low = BigInteger.Min(a.Low, b.Low),
            High = BigInteger.Max(a.High, b.High),
            Scale = a.Scale,
            Slack = Decimals.SlackOf(a, b),
        }.After(a, b);
    }

    private static Value CompareFlags(Op op, Value[] x) =>
        op == Op.In ? Operators.Among(x[0], Array.ConvertAll(x[1..], member => member.Sql)) : Operators.Test($"({x[0].Sql} {Operators.Symbol(op)} {x[1].Sql})", x);

    private Value Untyped(ColumnType type, object? value) => value switch
    {
        null => Null(type),
        bool flag => new Value(flag ? Sql.True : Sql.False, type) { Constant = flag },
        string text => Texts.Constant(text),
        UInt128 guid => Texts.Constant(GuidSyntax.Release(guid).ToString()),
        float or double => Floats.Constant(Convert.ToDouble(value, null)),
        IConvertible number when Decimals.Split(number.ToDecimal(null)) is var (digits, scale) => Exact(digits, scale),
        _ => throw new NotInSqlException($"it has no constants of {type}"),
    };

    private Value Logic(Op op, Value[] x) => op switch
    {
        Op.Not => Operators.Test(Sql.Not(x[0].Sql), x),
        Op.And => Operators.Test(Sql.And(x[0].Sql, x[1].Sql), x[0], x[1].UsedWhere(Sql.Unless(Sql.Not(x[0].Sql)))),
        Op.Or => Operators.Test(Sql.Or(x[0].Sql, x[1].Sql), x[0], x[1].UsedWhere(Sql.Unless(x[0].Sql))),
        Op.EagerAnd => Operators.Test(Sql.And(x[0].Sql, x[1].Sql), x),
        Op.EagerOr => Operators.Test(Sql.Or(x[0].Sql, x[1].Sql), x),
        Op.IsNull => Operators.Test(x[0].IsNull, x),
        Op.If => Either(x[1].UsedWhere(x[0].Sql), x[2].UsedWhere(Sql.Unless(x[0].Sql)), (a, b) => $"CASE WHEN {x[0].Sql} THEN {a} ELSE {b} END").After(x[0]),
        Op.Coalesce => Either(x[0], x[1].UsedWhere(x[0].IsNull), (a, b) => $"coalesce({a}, {b})"),
        _ => x[0].Faulting(Fault.NullValue, x[0].IsNull),
    };
}
