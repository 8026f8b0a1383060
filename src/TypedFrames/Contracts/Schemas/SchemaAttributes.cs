namespace TypedFrames;

/// <summary>Names some columns together. The name can then stand for them in a list of columns, and <c>frame.Group</c> gives them.</summary>
/// <param name="name">The group's name.</param>
/// <param name="columns">Its properties.</param>
[AttributeUsage(FrameCheckAttribute.OnTable, AllowMultiple = true)]
public sealed class ColumnGroupAttribute(string name, params string[] columns) : Attribute
{
    internal (string Name, string[] Columns) Group => (name, columns);
}

/// <summary>
/// Borrows the names, settings and checks of another schema for the properties that this record declares too,
/// and those of its rules on columns that need no others.
/// </summary>
/// <typeparam name="TSchema">The other record.</typeparam>
[AttributeUsage(FrameCheckAttribute.OnTable, AllowMultiple = true, Inherited = false)]
public sealed class ColumnsFromAttribute<TSchema> : Attribute
    where TSchema : IFrameSchema<TSchema>;
