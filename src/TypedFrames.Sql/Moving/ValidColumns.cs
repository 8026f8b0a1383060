using TypedFrames.Data;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

/// <summary>A contract's columns as a table stores them.</summary>
internal sealed class ValidColumns(BoundTable table)
{
    private readonly Dialect dialect = table.Dialect;

    /// <summary>Each column's name and value, followed by the extra columns if those are kept.</summary>
    /// <exception cref="NotInSqlException">The engine cannot make one.</exception>
    public IEnumerable<(string Name, Sql Value)> All() => table.Contract.Scope.Fields.Select((field, at) => (field.Name, Stored(field, at)))
        .Concat((table.Contract.ExtraColumns == ExtraColumns.Allow ? table.Binding.Extras : []).Select(extra => (table.Relation.Names[extra], table.Relation.Columns[extra])));

    /// <summary>For each column that is read from text into a time, the rows that have more than microseconds.</summary>
    public IEnumerable<(string Name, Sql Rows)> FinerThanStored() => table.Contract.Scope.Fields.Index()
        .Where(column => column.Item.Type.Kind is TypeKind.DateTime or TypeKind.Timestamp or TypeKind.Time or TypeKind.Duration && !IsKeptAsItIs(column.Item, column.Index))
        .Select(column => (column.Item.Name, Sql.Of($"({table.Top[column.Index].Value.Sql} % {TimeSpan.TicksPerMicrosecond} <> 0)")));

    private static bool IsPlain(Field field) => field.Default is null && field.NullValues.Length == 0 && Array.TrueForAll(field.Type.Children, IsPlain);

    private bool IsKeptAsItIs(Field field, int column) =>
        table.Binding.Sources[column] is >= 0 and var at && IsPlain(field) && table.Relation.Types[at].Own is var own && (own == field.Type || (own.Kind == field.Type.Kind && own.Is(TypeFamilies.Nested)));

    private Sql Stored(Field field, int column)
    {
        if (IsKeptAsItIs(field, column))
        {
            return table.Relation.Columns[table.Binding.Sources[column]];
        }

        Value x = table.Top[column].Value;
        Sql value = field.Type.Kind switch
        {
            _ when x.Constant is DBNull => $"NULL",
            TypeKind.List or TypeKind.Struct => throw new NotInSqlException($"it cannot put defaults or null values inside {field.Name}"),
            TypeKind.Decimal => $"{dialect.AsText(x.Sql)} || 'e-{x.Scale}'",
            TypeKind.Date => Dates.OfDays(x.Sql),
            _ when field.Type.Is(TypeFamilies.Temporal | TypeFamilies.Clock) => dialect.OfMicroseconds($"CAST({table.Lowerer.Integers.Floor(x, TimeSpan.TicksPerMicrosecond).Sql} AS BIGINT)", field.Type.Kind),
            _ => x.Sql,
        };
        return $"CAST({value} AS {Sql.Raw(dialect.Storing(field.Type).Declared)})";
    }
}
