using Microsoft.ML;
using Microsoft.ML.Data;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.ML;

/// <summary>Which of ML.NET's types stands for which of ours.</summary>
internal static class ViewTypes
{
    private static readonly ViewType[] Plain =
    [
        new ViewType<bool>(BooleanDataViewType.Instance, ColumnType.Bool),
        new ViewType<sbyte>(NumberDataViewType.SByte, ColumnType.Int8),
        new ViewType<short>(NumberDataViewType.Int16, ColumnType.Int16),
        new ViewType<int>(NumberDataViewType.Int32, ColumnType.Int32),
        new ViewType<long>(NumberDataViewType.Int64, ColumnType.Int64),
        new ViewType<byte>(NumberDataViewType.Byte, ColumnType.UInt8),
        new ViewType<ushort>(NumberDataViewType.UInt16, ColumnType.UInt16),
        new ViewType<uint>(NumberDataViewType.UInt32, ColumnType.UInt32),
        new ViewType<ulong>(NumberDataViewType.UInt64, ColumnType.UInt64),
        new ViewType<float>(NumberDataViewType.Single, ColumnType.Float32),
        new ViewType<double>(NumberDataViewType.Double, ColumnType.Float64),
        new ViewType<ReadOnlyMemory<char>>(TextDataViewType.Instance, ColumnType.String),
        new ViewType<DateTime>(DateTimeDataViewType.Instance, ColumnType.DateTime),
        new ViewType<DateTimeOffset>(DateTimeOffsetDataViewType.Instance, ColumnType.Timestamp),
        new ViewType<TimeSpan>(TimeSpanDataViewType.Instance, ColumnType.Duration),
    ];

    /// <summary>That of a column's values, or of a vector's items. A key goes by its number.</summary>
    public static ViewType Of(DataViewType type, string column) => Array.Find(Plain, plain => plain.Theirs.RawType == ((type as VectorDataViewType)?.ItemType ?? type).RawType)
        ?? throw new FrameException(ErrorCodes.UnsupportedType, $"Column {Wording.Quote(column)} is {type}, which a frame cannot hold.", "Leave it out of the view.");

    public static DataViewSchema SchemaOf(Frame frame, bool numbersAsFloats)
    {
        var schema = new DataViewSchema.Builder();
        Array.ForEach(frame.GetColumns(), column => schema.AddColumn(column.Name, column.Type.Kind == TypeKind.List ? VectorFor(column, numbersAsFloats) : For(column.Type, column.HasNulls, numbersAsFloats, column.Name)));
        return schema.ToSchema();
    }

    /// <summary>Without the columns that a later one of the same name hides.</summary>
    public static DataViewSchema Visible(DataViewSchema schema)
    {
        var visible = new DataViewSchema.Builder();
        visible.AddColumns(schema.Where(column => !column.IsHidden));
        return visible.ToSchema();
    }

    // ML.NET's integers and booleans have no missing value, and would take a null for 0.
    private static PrimitiveDataViewType For(ColumnType type, bool hasNulls, bool numbersAsFloats, string column) => type.Kind switch
    {
        _ when (numbersAsFloats && type.Is(TypeFamilies.Number)) || (hasNulls && type.Is(TypeFamilies.Bool)) => NumberDataViewType.Single,
        _ when type.Is(TypeFamilies.Decimal) || (hasNulls && type.Is(TypeFamilies.Integer)) => NumberDataViewType.Double,
        TypeKind.Enum or TypeKind.Guid => TextDataViewType.Instance,
        TypeKind.Date => DateTimeDataViewType.Instance,
        TypeKind.Time => TimeSpanDataViewType.Instance,
        _ => Array.Find(Plain, plain => plain.Ours == type)?.Theirs
            ?? throw new FrameException(ErrorCodes.UnsupportedType, $"Column {Wording.Quote(column)} holds {type}, which ML.NET has no type for.", "Drop it, or take it apart first."),
    };

    // Trainers need the size, which is known if every list has the same.
    private static VectorDataViewType VectorFor(ColumnData column, bool numbersAsFloats)
    {
        ListChunk[] lists = [.. column.AllChunks().Cast<ListChunk>()];
        int[] sizes = [.. lists.SelectMany(list => Enumerable.Range(0, list.Length).Where(row => !list.IsNull(row)).Select(row => list.ItemsOf(row).Count)).Distinct().Take(2)];
        return new VectorDataViewType(For(column.Type.Children[0].Type, Array.Exists(lists, list => list.Items.NullCount > 0), numbersAsFloats, column.Name), sizes is [var size] ? size : 0);
    }
}
