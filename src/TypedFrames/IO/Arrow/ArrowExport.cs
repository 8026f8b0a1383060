using Apache.Arrow;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using Field = TypedFrames.Data.Field;

namespace TypedFrames.IO;

/// <summary>Wraps chunks as Arrow arrays. All but times, decimals and some dictionaries share their memory.</summary>
internal sealed class ArrowExport(Field[] fields)
{
    public Schema Schema { get; } = new(fields.Select(ArrowTypes.ToArrowField), null);

    public RecordBatch Wrap(Batch batch) => new(Schema, batch.Columns.Select((chunk, at) => ArrowArrayFactory.BuildArray(Wrap(chunk, fields[at]))), batch.RowCount);

    private static ArrayData Wrap(Chunk chunk, Field field) => new(
        ArrowTypes.ToArrowType(field),
        chunk.Length,
        chunk.NullCount,
        0,
        (ArrowBuffer[])[chunk.Validity is null ? ArrowBuffer.Empty : new ArrowBuffer(chunk.Validity.Buffer.Memory), .. Buffers(chunk, field)],
        chunk switch
        {
            ListChunk list => [Wrap(list.Items, ArrowTypes.Child(field, 0))],
            StructChunk record => [.. record.Fields.Select((child, at) => Wrap(child, ArrowTypes.Child(field, at)))],
            _ => (ArrayData[]?)null,
        },
        field.Type.Kind == TypeKind.Enum ? Wrap(((DictionaryChunk)chunk).Entries, new Field("", ColumnType.String)) : null);

    private static ArrowBuffer[] Buffers(Chunk chunk, Field field) => chunk switch
    {
        BoolChunk flags => [new(flags.Values.Buffer.Memory)],
        FixedChunk times when ArrowTimes.CountsTicks(field.Type) => [new(Rescale(times, field).Values.Memory)],
        FixedChunk { Type.Kind: TypeKind.Time } times => [new(Rescale(times, field with { HasFineTimes = true }).Values.Memory)],
        FixedChunk { Type.Kind: TypeKind.Decimal } decimals => [new(ArrowDecimals.Write(decimals, field.Type.Scale).Memory)],
        FixedChunk values => [new(values.Values.Memory)],
        DictionaryChunk coded when field.Type.Kind == TypeKind.Enum => [new(coded.Indices.Values.Memory)],
        ListChunk list => [new(list.Offsets.Memory)],
        StructChunk => [],
        _ => TextBuffers(DictionaryChunk.Expand(chunk, Allocator.Heap)),
    };

    // A slice's offsets are made to start at zero, or a writer would take the bytes before it too.
    private static ArrowBuffer[] TextBuffers(TextChunk text)
    {
        (int first, int end) = (text.View.Offsets[0], text.View.Offsets[^1]);
        ByteBuffer offsets = first == 0 ? text.Offsets : new ByteBuffer(text.Offsets.Span.ToArray());
        foreach (ref int offset in first == 0 ? [] : offsets.As<int>())
        {
            offset -= first;
        }

        return [new(offsets.Memory), new(text.Bytes.Memory[first..end])];
    }

    private static FixedChunk Rescale(FixedChunk times, Field field)
    {
        const long MostTicks = long.MaxValue / TimeSpan.NanosecondsPerTick;
        FixedChunk result = FixedChunk.Zeros(times.Type, times.Length, Allocator.Heap);
        Span<long> ticks = times.As<long>(), target = result.As<long>();
        for (int row = 0; row < ticks.Length; row++)
        {
            bool fits = field.HasFineTimes ? ticks[row] is >= -MostTicks and <= MostTicks : ticks[row] % TimeSpan.TicksPerMicrosecond == 0;
            target[row] = times.IsNull(row) ? 0
                : !fits ? throw CannotHold(field)
                : field.HasFineTimes ? ticks[row] * TimeSpan.NanosecondsPerTick : ticks[row] / TimeSpan.TicksPerMicrosecond;
        }

        return result;
    }

    private static FrameException CannotHold(Field field) => new(
        ErrorCodes.UnsupportedType,
        $"Column {Wording.Quote(field.Name)} has times finer than a microsecond, and "
            + (field.HasFineTimes ? "Arrow and Parquet hold those only for the years 1678 to 2261." : "its first rows were already written in microseconds."),
        "Round the times to microseconds, or write CSV.");
}
