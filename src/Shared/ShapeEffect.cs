namespace TypedFrames.Shared;

/// <summary>What a verb does to the columns of its first argument, which is the frame. Its other arguments follow in the order given here.</summary>
internal enum ShapeEffect
{
    /// <summary>The columns stay as they are, and the rows may not.</summary>
    Keeps,

    /// <summary>The same, by a condition.</summary>
    Filters,

    /// <summary>The result's type says what it has.</summary>
    Projects,

    /// <summary>Names.</summary>
    Selects,

    /// <summary>Types, or none for the numbers.</summary>
    SelectsTypes,

    /// <summary>A pattern.</summary>
    SelectsMatches,

    /// <summary>Names.</summary>
    Drops,

    /// <summary>The old name, and the new.</summary>
    Renames,

    /// <summary>A name, and an expression.</summary>
    Computes,

    /// <summary>Adds the columns of its last type argument.</summary>
    Appends,

    /// <summary>A name, and a type.</summary>
    Casts,

    /// <summary>A name, and an expression.</summary>
    FillsNulls,

    /// <summary>Names, or none for all.</summary>
    DropsNulls,

    /// <summary>The other frame, and the keys; as for the four that follow.</summary>
    Joins,
    JoinsLeft,
    JoinsRight,
    JoinsFull,
    MatchesKeys,

    /// <summary>The other frames.</summary>
    Stacks,

    /// <summary>The keys.</summary>
    Groups,

    /// <summary>Its first argument is groups, and its second the aggregates.</summary>
    Aggregates,

    /// <summary>Names, or none for all.</summary>
    Counts,

    /// <summary>The keys, and then what makes columns that only the data can name.</summary>
    Pivots,

    /// <summary>The keys, and the two new names.</summary>
    Unpivots,

    /// <summary>Makes a frame of one int64 column, which its last argument names.</summary>
    Enumerates,

    /// <summary>Binds to its type argument, and then options.</summary>
    Validates,

    /// <summary>Binds to its type argument, and checks nothing else.</summary>
    Assumes,

    /// <summary>A name. A type argument is what the column is read as.</summary>
    Reads,

    /// <summary>Gives the same columns in another library's table.</summary>
    Exports,
}

/// <summary>How a member of Expr comes by its type. Its operands are its instance, and then its arguments.</summary>
internal enum ExprForm
{
    Column,
    Constant,

    /// <summary>A constant that takes the type of what it meets, if that can hold it.</summary>
    LooseConstant,
    Named,

    /// <summary>Leaves its first operand's type and name as they are.</summary>
    Same,
    Equality,
    Order,
    Among,
    Logic,
    NullTest,
    Choice,
    Fill,
    Cast,
    Add,
    Subtract,
    Multiply,
    Divide,

    /// <summary>Gives the type that its annotation names.</summary>
    Function,
    Rounding,
    Magnitude,
    Root,
    Sum,
    Average,

    /// <summary>The value in some other row.</summary>
    Element,

    /// <summary>The value less that in some other row.</summary>
    Difference,
}
