using System.Buffers;
using System.Text;
using System.Text.Json;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

/// <summary>One column of a batch as one parameter: a JSON array of its texts. That needs nothing of a driver, and no file.</summary>
/// <param name="Json">The array. A list is an array, a struct an object, and a duration its microseconds.</param>
/// <param name="CutTimes">Whether a time was finer than the stored type.</param>
internal sealed record PackedColumn(string Json, bool CutTimes)
{
    public static PackedColumn Of(Chunk values, StoredType type)
    {
        bool cut = false;
        values = Fitted(values, type, ref cut);
        (var output, var scratch) = (new ArrayBufferWriter<byte>((int)Math.Min(values.Size * 2 + 64, 1 << 24)), new ArrayBufferWriter<byte>());
        using (var json = new Utf8JsonWriter(output, JsonValues.Options with { SkipValidation = true }))
        {
            WriteAll(json, values, 0, values.Length, scratch);
        }

        return new PackedColumn(Encoding.UTF8.GetString(output.WrittenSpan), cut);
    }

    private static Chunk Fitted(Chunk values, StoredType type, ref bool cut)
    {
        if (values is ListChunk list && type.Parts is [var item])
        {
            return list with { Items = Fitted(list.Items, item, ref cut) };
        }

        if (values is StructChunk record && type.Parts.Length > 0)
        {
            var fields = new Chunk[record.Fields.Length];
            for (int at = 0; at < fields.Length; at++)
            {
                fields[at] = Fitted(record.Fields[at], type.Parts[at], ref cut);
            }

            return record with { Fields = fields };
        }

        if (!type.Own.Is(TypeFamilies.Temporal | TypeFamilies.Clock) || type.Own == ColumnType.Date)
        {
            // A list or a struct goes into a column of JSON as its own text, in which numbers are numbers.
            return values.Type.Is(TypeFamilies.Nested) ? TextChunk.Of(values, Allocator.Heap) : values;
        }

        var times = (FixedChunk)values.CopyToHeap();
        Span<long> ticks = times.As<long>();
        bool isDuration = type.Own == ColumnType.Duration;
        for (int row = 0; row < ticks.Length; row++)
        {
            long rest = times.IsNull(row) ? 0 : ticks[row] % type.Resolution;
            ticks[row] = isDuration ? (ticks[row] - rest) / TimeSpan.TicksPerMicrosecond : ticks[row] - (rest < 0 ? rest + type.Resolution : rest);
            cut |= rest != 0;
        }

        return isDuration ? times with { Type = ColumnType.Int64 } : times;
    }

    private static void WriteAll(Utf8JsonWriter json, Chunk values, int start, int end, ArrayBufferWriter<byte> scratch)
    {
        json.WriteStartArray();
        for (int row = start; row < end; row++)
        {
            Write(json, values, row, scratch);
        }

        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, Chunk values, int row, ArrayBufferWriter<byte> scratch)
    {
        switch (values)
        {
            case var _ when values.IsNull(row):
                json.WriteNullValue();
                break;
            case ListChunk list:
                WriteAll(json, list.Items, list.Offsets.As<int>()[row], list.Offsets.As<int>()[row + 1], scratch);
                break;
            case StructChunk record:
                json.WriteStartObject();
                foreach ((Field field, Chunk part) in record.Type.Children.Zip(record.Fields))
                {
                    json.WritePropertyName(field.Name);
                    Write(json, part, row, scratch);
                }

                json.WriteEndObject();
                break;
            default:
                scratch.ResetWrittenCount();
                values.Format(row, scratch);
                json.WriteStringValue(scratch.WrittenSpan);
                break;
        }
    }
}
