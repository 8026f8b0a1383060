namespace TypedFrames.Expressions;

/// <summary>
/// An expression over a row, with SQL's logic for nulls. Its operands already have the types that
/// their operation needs; <see cref="Nodes"/> makes them so.
/// </summary>
internal abstract record Node(ColumnType Type, bool IsNullable)
{
    /// <summary>This node and all those below it.</summary>
    public IEnumerable<Node> Walk() => ((this as CallNode)?.Operands ?? (this as FunctionNode)?.Operands ?? []).SelectMany(operand => operand.Walk()).Prepend(this);
}

internal sealed record ColumnNode(int Index, string Name, ColumnType Type, bool IsNullable) : Node(Type, IsNullable);

/// <summary>A value as a chunk holds it: a string, a bool or a boxed number; for any other type, a chunk of one row.</summary>
internal sealed record ConstantNode(ColumnType Type, object? Value) : Node(Type, Value is null);

internal sealed record CallNode(Op Op, ColumnType Type, bool IsNullable, Node[] Operands) : Node(Type, IsNullable);

/// <summary>A function that brings its own kernel, and may fault. It has no form as text or SQL, so operations on frames use it and contracts never do.</summary>
internal sealed record FunctionNode(Function Function, ColumnType Type, bool IsNullable, Node[] Operands) : Node(Type, IsNullable);

/// <summary>An operation is null if any operand is, unless it says otherwise. A fault is what C# would throw.</summary>
internal enum Op
{
    Not,

    /// <summary>False if either is. Faults on the right count only where the left is not false.</summary>
    And,

    /// <summary>True if either is. Faults on the right count only where the left is not true.</summary>
    Or,

    /// <summary>As <see cref="And"/>, but faults on the right always count.</summary>
    EagerAnd,

    /// <summary>As <see cref="Or"/>, but faults on the right always count.</summary>
    EagerOr,
    IsNull,

    /// <summary>The second operand where the first is true, else the third. Only the side taken can fault.</summary>
    If,
    Coalesce,

    /// <summary>The operand, with a fault where it is null.</summary>
    Require,

    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,

    /// <summary>Within two constants, both included.</summary>
    Between,

    /// <summary>Equal to one of the constants that follow, none of which is null.</summary>
    In,

    // On integers these fault on overflow and on division by zero.
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Abs,
    Cast,

    WrappingAdd,
    WrappingSubtract,
    WrappingMultiply,
    WrappingCast,
    Min,
    Max,
    Floor,
    Ceiling,

    /// <summary>To the nearest whole number, and to the even one from halfway.</summary>
    Round,
    Truncate,
    Sqrt,
    IsNaN,
    IsFinite,

    /// <summary>In code points.</summary>
    Length,
    Utf16Length,
    Trim,
    Upper,
    Lower,
    StartsWith,
    EndsWith,
    Contains,

    /// <summary>The whole value against a constant pattern.</summary>
    Matches,

    /// <summary>The items of a list, or the bytes of a binary value.</summary>
    Count,

    /// <summary>Whether no item of a list repeats another of the same list.</summary>
    AllDistinct,

    Year,
    Month,
    Day,

    /// <summary>Sunday is 0.</summary>
    DayOfWeek,
    DayOfYear,
    Hour,
    Minute,
    Second,
    AddDays,

    /// <summary>The first date less the second.</summary>
    DaysBetween,

    /// <summary>The first time less the second, as a duration.</summary>
    Elapsed,
}
