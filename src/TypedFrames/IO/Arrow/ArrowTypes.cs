using Apache.Arrow.Types;
using TypedFrames.Shared;
using Field = TypedFrames.Data.Field;

namespace TypedFrames.IO;

/// <summary>Which Arrow types stand for which of ours.</summary>
internal static class ArrowTypes
{
    /// <summary>Null if no column can hold the type.</summary>
    public static ColumnType? ToColumnType(IArrowType type) => type.TypeId switch
    {
        ArrowTypeId.Boolean => ColumnType.Bool,
        ArrowTypeId.Int8 => ColumnType.Int8,
        ArrowTypeId.Int16 => ColumnType.Int16,
        ArrowTypeId.Int32 => ColumnType.Int32,
        ArrowTypeId.Int64 => ColumnType.Int64,
        ArrowTypeId.UInt8 => ColumnType.UInt8,
        ArrowTypeId.UInt16 => ColumnType.UInt16,
        ArrowTypeId.UInt32 => ColumnType.UInt32,
        ArrowTypeId.UInt64 => ColumnType.UInt64,
        ArrowTypeId.HalfFloat or ArrowTypeId.Float => ColumnType.Float32,
        ArrowTypeId.Double => ColumnType.Float64,
        ArrowTypeId.String or ArrowTypeId.LargeString or ArrowTypeId.StringView or ArrowTypeId.Null => ColumnType.String,
        ArrowTypeId.Date32 or ArrowTypeId.Date64 => ColumnType.Date,
        ArrowTypeId.Timestamp => string.IsNullOrEmpty(((TimestampType)type).Timezone) ? ColumnType.DateTime : ColumnType.Timestamp,
        ArrowTypeId.Dictionary => ToColumnType(((DictionaryType)type).ValueType),
        _ => null,
    };

    public static IArrowType ToArrowType(Field field) => field.Type.Kind switch
    {
        TypeKind.Bool => BooleanType.Default,
        TypeKind.Int8 => Int8Type.Default,
        TypeKind.Int16 => Int16Type.Default,
        TypeKind.Int32 => Int32Type.Default,
        TypeKind.Int64 => Int64Type.Default,
        TypeKind.UInt8 => UInt8Type.Default,
        TypeKind.UInt16 => UInt16Type.Default,
        TypeKind.UInt32 => UInt32Type.Default,
        TypeKind.UInt64 => UInt64Type.Default,
        TypeKind.Float32 => FloatType.Default,
        TypeKind.Float64 => DoubleType.Default,
        TypeKind.Date => Date32Type.Default,
        TypeKind.DateTime or TypeKind.Timestamp =>
            new TimestampType(field.HasFineTimes ? TimeUnit.Nanosecond : TimeUnit.Microsecond, field.Type == ColumnType.Timestamp ? "UTC" : null),
        _ => StringType.Default,
    };
}
