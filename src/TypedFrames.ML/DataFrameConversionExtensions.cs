using Microsoft.Data.Analysis;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.ML;
using TypedFrames.Operations;
using TypedFrames.Repair;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Frames as Microsoft.Data.Analysis data frames, and back. Both ways copy, and keep nulls apart from NaN and from empty text.</summary>
public static class DataFrameConversionExtensions
{
    /// <summary>A data frame with the same columns. Dates become <see cref="DateTime"/>, and enums text.</summary>
    /// <exception cref="FrameException">A column holds lists, structs or bytes.</exception>
    public static DataFrame ToDataFrame(this Frame frame)
    {
        Frame finished = Arguments.Given(frame).Finished();
        return new DataFrame(finished.FrameColumns.Select(column => Export(finished, column.Name)));
    }

    /// <summary>A frame with the same columns. Characters become text, and vectors lists.</summary>
    /// <exception cref="FrameException">A column's type has no counterpart in a frame.</exception>
    public static Frame ToFrame(this DataFrame data)
    {
        ChunkLayout layout = ChunkLayout.InMorsels(Arguments.Given(data).Rows.Count);
        return Frame.Of(layout, [.. data.Columns.Select(column => Import(column, layout))]);
    }

    private static DataFrameColumn Export(Frame frame, string name) => frame[name].Type.Kind switch
    {
        TypeKind.Bool => new BooleanDataFrameColumn(name, frame.Get<bool?>(name)),
        TypeKind.Int8 => new SByteDataFrameColumn(name, frame.Get<sbyte?>(name)),
        TypeKind.Int16 => new Int16DataFrameColumn(name, frame.Get<short?>(name)),
        TypeKind.Int32 => new Int32DataFrameColumn(name, frame.Get<int?>(name)),
        TypeKind.Int64 => new Int64DataFrameColumn(name, frame.Get<long?>(name)),
        TypeKind.UInt8 => new ByteDataFrameColumn(name, frame.Get<byte?>(name)),
        TypeKind.UInt16 => new UInt16DataFrameColumn(name, frame.Get<ushort?>(name)),
        TypeKind.UInt32 => new UInt32DataFrameColumn(name, frame.Get<uint?>(name)),
        TypeKind.UInt64 => new UInt64DataFrameColumn(name, frame.Get<ulong?>(name)),
        TypeKind.Float32 => new SingleDataFrameColumn(name, frame.Get<float?>(name)),
        TypeKind.Float64 => new DoubleDataFrameColumn(name, frame.Get<double?>(name)),
        TypeKind.Decimal => new DecimalDataFrameColumn(name, frame.Get<decimal?>(name)),
        TypeKind.String or TypeKind.Enum => new StringDataFrameColumn(name, frame.Get<string?>(name)),
        TypeKind.Date => new DateTimeDataFrameColumn(name, frame.Get<DateOnly?>(name).Select(date => date?.ToDateTime(TimeOnly.MinValue))),
        TypeKind.DateTime => new DateTimeDataFrameColumn(name, frame.Get<DateTime?>(name)),
        TypeKind.Timestamp => new PrimitiveDataFrameColumn<DateTimeOffset>(name, frame.Get<DateTimeOffset?>(name)),
        TypeKind.Time => new PrimitiveDataFrameColumn<TimeOnly>(name, frame.Get<TimeOnly?>(name)),
        TypeKind.Duration => new PrimitiveDataFrameColumn<TimeSpan>(name, frame.Get<TimeSpan?>(name)),
        TypeKind.Guid => new PrimitiveDataFrameColumn<Guid>(name, frame.Get<Guid?>(name)),
        _ => throw new FrameException(ErrorCodes.UnsupportedType, $"Column {Wording.Quote(name)} holds {frame[name].Type}, which a data frame cannot.", "Drop it, or take it apart first."),
    };

    private static ColumnData Import(DataFrameColumn column, ChunkLayout layout)
    {
        if (column.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == typeof(VBufferDataFrameColumn<>))
        {
            return ColumnEdits.Recut(ViewReader.Read(new DataFrame(column), null, keepsKeys: false, CancellationToken.None).FrameColumns[0].Data, layout);
        }

        TypeKind kind = column.DataType == typeof(char) ? TypeKind.String : TypeKinds.FromClrName(column.DataType.Name)
            ?? throw new FrameException(ErrorCodes.UnsupportedType, $"Column {Wording.Quote(column.Name)} holds {column.DataType.Name}, which a frame cannot.", "Remove it, or convert it first.");
        var field = new Field(column.Name, ColumnType.Of(kind));
        object?[] ValuesIn(int chunk) => [.. Enumerable.Range(0, layout.LengthOf(chunk)).Select(row => column[layout.StartOf(chunk) + row] is var value && value is char letter ? letter.ToString() : value)];
        var read = new ColumnData(field, layout, (Chunk[])[.. Enumerable.Range(0, layout.ChunkCount).Select(chunk => ColumnMappings.Default(field).WriteBoxed(ValuesIn(chunk)))]);
        return column is PrimitiveDataFrameColumn<decimal> amounts ? WithDigits(read, amounts.Max(amount => amount?.Scale) ?? 0) : read;
    }

    // The usual nine decimals would round finer values without a word.
    private static ColumnData WithDigits(ColumnData decimals, int scale)
    {
        ColumnType type = ColumnType.Decimal(38, scale);
        return ColumnData.Make(decimals.Field with { Type = type }, decimals.Layout, chunk => Conversion.Convert(decimals.Chunks[chunk], type, Allocator.Heap) is { Failed: null } exact
            ? exact.Values
            : throw new FrameException(ErrorCodes.UnsupportedType, $"Column {Wording.Quote(decimals.Name)} needs more than 38 digits to hold all its decimals.", "Round them first."));
    }
}
