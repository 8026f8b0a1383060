using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using TypedFrames.Data;
using TypedFrames.Shared;

namespace TypedFrames.IO;

/// <summary>Writes one JSON object a line, with every column in each. JSON has no NaN or infinity, so those are written as text.</summary>
internal sealed class JsonLinesWriter(Stream stream, Field[] fields) : TableWriter
{
    // This is data, not part of a page, so letters beyond ASCII may stay as they are.
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true };
    private readonly JsonEncodedText[] names = Array.ConvertAll(fields, field => JsonEncodedText.Encode(field.Name, Options.Encoder));

    public override Emit Encode(Batch batch) => EncodeText(stream, batch, text =>
    {
        var value = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(text, Options);
        for (int row = 0; row < batch.RowCount; row++)
        {
            json.WriteStartObject();
            for (int at = 0; at < names.Length; at++)
            {
                json.WritePropertyName(names[at]);
                WriteValue(json, batch.Columns[at], row, value);
            }

            json.WriteEndObject();
            json.Flush();
            json.Reset();
            text.Write("\n"u8);
        }
    });

    private static void WriteValue(Utf8JsonWriter json, Chunk column, int row, ArrayBufferWriter<byte> scratch)
    {
        if (column.IsNull(row))
        {
            json.WriteNullValue();
            return;
        }

        scratch.ResetWrittenCount();
        column.Format(row, scratch);
        ReadOnlySpan<byte> value = scratch.WrittenSpan;
        if (column.Type == ColumnType.Bool || (column.Type.Is(TypeFamilies.Number) && char.IsAsciiDigit((char)value[^1])))
        {
            json.WriteRawValue(value, skipInputValidation: true);
        }
        else
        {
            json.WriteStringValue(value);
        }
    }
}
