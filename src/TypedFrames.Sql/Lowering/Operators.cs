using TypedFrames.Expressions;

namespace TypedFrames.Databases;

internal static class Operators
{
    public static Sql Symbol(Op op) => Sql.Raw(op switch
    {
        Op.Equal => "=",
        Op.NotEqual => "<>",
        Op.Less => "<",
        Op.LessOrEqual => "<=",
        Op.Greater => ">",
        Op.GreaterOrEqual => ">=",
        Op.Add or Op.WrappingAdd => "+",
        Op.Subtract or Op.WrappingSubtract => "-",
        Op.Multiply or Op.WrappingMultiply => "*",
        Op.Divide => "/",
        Op.Remainder => "%",
        _ => throw new ArgumentOutOfRangeException(nameof(op), op, "It has no symbol."),
    });

    /// <summary>The comparison that gives the same with its operands swapped.</summary>
    public static Op Mirrored(Op op) => op switch
    {
        Op.Less => Op.Greater,
        Op.Greater => Op.Less,
        Op.LessOrEqual => Op.GreaterOrEqual,
        Op.GreaterOrEqual => Op.LessOrEqual,
        _ => op,
    };

    public static Value Test(Sql test, params IEnumerable<Value> operands) => new Value(test, ColumnType.Bool).After(operands);

    /// <summary>The same answer for every value, and null for a null.</summary>
    public static Value Always(bool answer, Value operand) => Test($"CASE WHEN {operand.IsPresent} THEN {(answer ? Sql.True : Sql.False)} END", operand);

    public static Value Among(Value operand, Sql[] members) => members.Length == 0 ? Always(false, operand) : Test($"({operand.Sql} IN ({members}))", operand);
}
