using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Shared;

namespace TypedFrames.IO;

/// <summary>How a frame's columns look to ADO.NET. An enum is its name, a wrapper what it wraps, and a list or a struct its JSON.</summary>
internal static class AdoTypes
{
    [return: DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicFields | DynamicallyAccessedMemberTypes.PublicProperties)]
    public static Type ClrTypeOf(ColumnType type) => type.Kind switch
    {
        TypeKind.Bool => typeof(bool),
        TypeKind.Int8 => typeof(sbyte),
        TypeKind.Int16 => typeof(short),
        TypeKind.Int32 => typeof(int),
        TypeKind.Int64 => typeof(long),
        TypeKind.UInt8 => typeof(byte),
        TypeKind.UInt16 => typeof(ushort),
        TypeKind.UInt32 => typeof(uint),
        TypeKind.UInt64 => typeof(ulong),
        TypeKind.Float32 => typeof(float),
        TypeKind.Float64 => typeof(double),
        TypeKind.Decimal => typeof(decimal),
        TypeKind.Date => typeof(DateOnly),
        TypeKind.DateTime => typeof(DateTime),
        TypeKind.Timestamp => typeof(DateTimeOffset),
        TypeKind.Time => typeof(TimeOnly),
        TypeKind.Duration => typeof(TimeSpan),
        TypeKind.Guid => typeof(Guid),
        TypeKind.Binary => typeof(byte[]),
        _ => typeof(string),
    };

    /// <summary>Gives a column's value in a chunk, or <see cref="DBNull"/>.</summary>
    public static Func<Chunk, int, object> ValuesOf(ColumnType type) => ColumnMappings.Default(new Field("", type)) is var mapping && type.Is(TypeFamilies.Nested)
        ? (chunk, row) => (object?)chunk.TextAt(row) ?? DBNull.Value
        : (chunk, row) => mapping.ReadBoxed(chunk, row) ?? DBNull.Value;

    /// <summary>The columns in the old form, which <c>SqlBulkCopy</c> and <see cref="DataTable.Load(IDataReader)"/> ask for.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2111", Justification = "The table only holds types, and calls none of their members.")]
    public static DataTable SchemaTable(IEnumerable<DbColumn> columns)
    {
        var table = new DataTable("SchemaTable");
        Array.ForEach([SchemaTableColumn.ColumnName, SchemaTableColumn.BaseColumnName, SchemaTableColumn.BaseTableName, SchemaTableColumn.BaseSchemaName, nameof(DbColumn.DataTypeName)], name => table.Columns.Add(name, typeof(string)));
        Array.ForEach([SchemaTableColumn.ColumnOrdinal, SchemaTableColumn.ColumnSize], name => table.Columns.Add(name, typeof(int)));
        Array.ForEach([SchemaTableColumn.NumericPrecision, SchemaTableColumn.NumericScale], name => table.Columns.Add(name, typeof(short)));
        table.Columns.Add(SchemaTableColumn.DataType, typeof(Type));
        Array.ForEach(
            [
                SchemaTableColumn.AllowDBNull, SchemaTableColumn.IsKey, SchemaTableColumn.IsUnique, SchemaTableColumn.IsLong, SchemaTableColumn.IsAliased, SchemaTableColumn.IsExpression,
                SchemaTableOptionalColumn.IsReadOnly, SchemaTableOptionalColumn.IsAutoIncrement, SchemaTableOptionalColumn.IsHidden, nameof(DbColumn.IsIdentity),
            ],
            name => table.Columns.Add(name, typeof(bool)));
        foreach (DbColumn column in columns)
        {
            table.Rows.Add([.. table.Columns.Cast<DataColumn>().Select(fact => column[fact.ColumnName] ?? DBNull.Value)]);
        }

        return table;
    }

    public sealed class Column : DbColumn
    {
        public Column(Field field, int ordinal)
        {
            (ColumnName, BaseColumnName, ColumnOrdinal, AllowDBNull) = (field.Name, field.Name, ordinal, field.IsNullable);
            (DataType, DataTypeName) = (ClrTypeOf(field.Type), field.Type.ToString());
            ColumnSize = field.Type.Is(TypeFamilies.Text | TypeFamilies.Binary | TypeFamilies.Nested) ? -1 : field.Type == ColumnType.Bool ? 1 : FixedValues.Of(field.Type).Width;
            (NumericPrecision, NumericScale) = field.Type.Kind == TypeKind.Decimal ? (field.Type.Precision, field.Type.Scale) : ((int?)null, (int?)null);
            IsKey = IsUnique = IsLong = IsAliased = IsExpression = IsReadOnly = IsAutoIncrement = IsHidden = IsIdentity = false;
        }
    }
}
