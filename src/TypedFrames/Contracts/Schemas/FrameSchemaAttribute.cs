namespace TypedFrames;

/// <summary>Declares a partial record as a table: each property that holds data is a column.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class FrameSchemaAttribute : Attribute
{
    /// <summary>How a property's name becomes its column's. Unless set, as in the base record, or else as declared.</summary>
    public ColumnNaming Naming { get; init; }

    /// <summary>What becomes of columns that the record does not name. Unless set, as in the base record, or else they are allowed.</summary>
    public ExtraColumns ExtraColumns { get; init; }

    /// <summary>A delimited file among the project's <c>AdditionalFiles</c>. The build fails if it plainly does not fit the record.</summary>
    public string? Sample { get; init; }

    /// <summary>A contract file among the project's <c>AdditionalFiles</c>. The build fails if the record changes in a way that breaks those who rely on it.</summary>
    public string? Lock { get; init; }
}

/// <summary>How a property's name becomes its column's.</summary>
public enum ColumnNaming
{
    /// <summary><c>OrderId</c>.</summary>
    AsDeclared,

    /// <summary><c>order_id</c>.</summary>
    SnakeCase,

    /// <summary><c>orderId</c>.</summary>
    CamelCase,

    /// <summary><c>order-id</c>.</summary>
    KebabCase,
}
