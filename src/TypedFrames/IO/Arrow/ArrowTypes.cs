using Apache.Arrow.Types;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using ArrowField = Apache.Arrow.Field;
using Field = TypedFrames.Data.Field;

namespace TypedFrames.IO;

/// <summary>Which Arrow types stand for which of ours.</summary>
internal static class ArrowTypes
{
    private const string ExtensionKey = "ARROW:extension:name";
    private const string Uuid = "arrow.uuid";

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
        ArrowTypeId.Time32 or ArrowTypeId.Time64 => ColumnType.Time,
        ArrowTypeId.Duration => ColumnType.Duration,
        ArrowTypeId.Decimal32 or ArrowTypeId.Decimal64 or ArrowTypeId.Decimal128 or ArrowTypeId.Decimal256 => ToDecimal(DigitsOf(type)),
        ArrowTypeId.Binary or ArrowTypeId.LargeBinary or ArrowTypeId.BinaryView or ArrowTypeId.FixedSizedBinary => ColumnType.Binary,
        ArrowTypeId.List or ArrowTypeId.LargeList or ArrowTypeId.FixedSizeList or ArrowTypeId.Map =>
            ToField(((NestedType)type).Fields[0]) is { } item ? ColumnType.ListOf(item with { Name = Field.ItemName }) : null,
        ArrowTypeId.Struct => ((NestedType)type).Fields.Select(ToField).ToArray() is var fields && !fields.Contains(null) && fields.DistinctBy(field => field!.Name).Count() == fields.Length
            ? ColumnType.StructOf(fields!)
            : null,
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
        TypeKind.Time => new Time64Type(TimeUnit.Nanosecond),
        TypeKind.Duration => field.HasFineTimes ? DurationType.Nanosecond : DurationType.Microsecond,
        TypeKind.Decimal => new Decimal128Type(field.Type.Precision, field.Type.Scale),
        TypeKind.Guid => new FixedSizeBinaryType(16),
        TypeKind.Binary => BinaryType.Default,
        TypeKind.Enum => new DictionaryType(Int32Type.Default, StringType.Default, ordered: false),
        TypeKind.List => new ListType(ToArrowField(Child(field, 0))),
        TypeKind.Struct when field.Type.Children.Length == 0 => throw new FrameException(
            ErrorCodes.UnsupportedType, $"{Wording.Quote(field.Name)} is a struct with no fields, which cannot be written as Arrow or Parquet.", "Drop it, or write JSON Lines."),
        TypeKind.Struct => new StructType([.. field.Type.Children.Select((_, at) => ToArrowField(Child(field, at)))]),
        _ => StringType.Default,
    };

    /// <summary>A part of a list or struct. It is nullable, since anything may lie under a null, and it shares its column's unit of time.</summary>
    /// <remarks>An enum there is plain text, since the IPC writer loses a dictionary inside another type.</remarks>
    public static Field Child(Field field, int at)
    {
        Field child = field.Type.Children[at];
        return child with { Type = child.Type.Kind == TypeKind.Enum ? ColumnType.String : child.Type, IsNullable = true, HasFineTimes = field.HasFineTimes };
    }

    public static ArrowField ToArrowField(Field field) =>
        new(field.Name, ToArrowType(field), field.IsNullable, field.Type == ColumnType.Guid ? [KeyValuePair.Create(ExtensionKey, Uuid)] : null);

    /// <summary>Nullable whatever the schema says, since writers do not always keep that promise. Null if no column can hold the type.</summary>
    public static Field? ToField(ArrowField field)
    {
        bool isGuid = field.DataType is FixedSizeBinaryType { ByteWidth: 16 } && field.Metadata?.GetValueOrDefault(ExtensionKey) == Uuid;
        return (isGuid ? ColumnType.Guid : ToColumnType(field.DataType)) is { } type ? new Field(field.Name, type) { HasFineTimes = HasNanoseconds(field.DataType) } : null;
    }

    public static (int Precision, int Scale) DigitsOf(IArrowType type) => type switch
    {
        Decimal32Type small => (small.Precision, small.Scale),
        Decimal64Type medium => (medium.Precision, medium.Scale),
        Decimal256Type large => (large.Precision, large.Scale),
        _ => (((Decimal128Type)type).Precision, ((Decimal128Type)type).Scale),
    };

    private static ColumnType? ToDecimal((int Precision, int Scale) digits) =>
        ArgumentRules.DigitsProblem(digits.Precision, digits.Scale) is null ? ColumnType.Decimal(digits.Precision, digits.Scale) : null;

    private static bool HasNanoseconds(IArrowType type) => type switch
    {
        DictionaryType coded => HasNanoseconds(coded.ValueType),
        NestedType nested => nested.Fields.Any(field => HasNanoseconds(field.DataType)),
        _ => type is TimestampType { Unit: TimeUnit.Nanosecond } or DurationType { Unit: TimeUnit.Nanosecond },
    };
}
