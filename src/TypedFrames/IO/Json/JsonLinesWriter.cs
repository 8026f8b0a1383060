using System.Buffers;
using System.Text.Json;
using TypedFrames.Data;

namespace TypedFrames.IO;

/// <summary>Writes one JSON object a line, with every column in each.</summary>
internal sealed class JsonLinesWriter(Stream stream, Field[] fields) : TableWriter
{
    private readonly JsonEncodedText[] names = Array.ConvertAll(fields, field => JsonEncodedText.Encode(field.Name, JsonValues.Options.Encoder));

    public override Emit Encode(Batch batch) => EncodeText(stream, batch, text =>
    {
        var value = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(text, JsonValues.Options);
        for (int row = 0; row < batch.RowCount; row++)
        {
            json.WriteStartObject();
            for (int at = 0; at < names.Length; at++)
            {
                json.WritePropertyName(names[at]);
                JsonValues.Write(json, batch.Columns[at], row, value);
            }

            json.WriteEndObject();
            json.Flush();
            json.Reset();
            text.Write("\n"u8);
        }
    });
}
