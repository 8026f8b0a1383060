using System.Buffers;
using System.Text.Json;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Writes one JSON object a line, with every column in each: as JSON Lines, or inside one array.</summary>
internal sealed class JsonRowWriter(Stream stream, Field[] fields, bool isArray) : TableWriter
{
    private readonly JsonEncodedText[] names = Array.ConvertAll(fields, field => JsonEncodedText.Encode(field.Name, JsonValues.Options.Encoder));
    private bool hasRows;

    public override Emit Encode(Batch batch)
    {
        Emit rows = EncodeRows(batch);
        return async job =>
        {
            await job.WriteAsync(stream, !isArray ? default : hasRows ? ",\n"u8.ToArray() : "[\n"u8.ToArray()).ConfigureAwait(false);
            hasRows = true;
            await rows(job).ConfigureAwait(false);
        };
    }

    public override ValueTask FinishAsync(Job job)
    {
        if (!hasRows)
        {
            job.Notice(NoticeCodes.ColumnDropped, "With no rows, JSON cannot name the columns.");
        }

        return job.WriteAsync(stream, !isArray ? default : hasRows ? "\n]\n"u8.ToArray() : "[]\n"u8.ToArray());
    }

    private Emit EncodeRows(Batch batch) => EncodeText(stream, batch, text =>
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
            text.Write(!isArray ? "\n"u8 : row < batch.RowCount - 1 ? ",\n"u8 : []);
        }
    });
}
