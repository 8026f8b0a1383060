using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using TypedFrames.Shared;

namespace TypedFrames.Data;

/// <summary>Writes values as JSON, which is also how lists and structs are spelt in text. JSON has no NaN or infinity, so those are strings.</summary>
internal static class JsonValues
{
    // This is data, not part of a page, so letters beyond ASCII may stay as they are.
    public static JsonWriterOptions Options { get; } = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true };

    public static void Write(Chunk column, int row, IBufferWriter<byte> target)
    {
        using var json = new Utf8JsonWriter(target, Options);
        Write(json, column, row, new ArrayBufferWriter<byte>());
    }

    public static void Write(Utf8JsonWriter json, Chunk column, int row, ArrayBufferWriter<byte> scratch)
    {
        if (column.IsNull(row))
        {
            json.WriteNullValue();
        }
        else if (column is ListChunk list)
        {
            json.WriteStartArray();
            for ((int item, int left) = list.ItemsOf(row); left > 0; item++, left--)
            {
                Write(json, list.Items, item, scratch);
            }

            json.WriteEndArray();
        }
        else if (column is StructChunk record)
        {
            json.WriteStartObject();
            for (int at = 0; at < record.Fields.Length; at++)
            {
                json.WritePropertyName(record.Type.Children[at].Name);
                Write(json, record.Fields[at], row, scratch);
            }

            json.WriteEndObject();
        }
        else
        {
            scratch.ResetWrittenCount();
            column.Format(row, scratch);
            WriteScalar(json, column.Type, scratch.WrittenSpan);
        }
    }

    private static void WriteScalar(Utf8JsonWriter json, ColumnType type, ReadOnlySpan<byte> value)
    {
        if (type.Kind == TypeKind.Bool || (type.Is(TypeFamilies.Number) && char.IsAsciiDigit((char)value[^1])))
        {
            json.WriteRawValue(value, skipInputValidation: true);
        }
        else
        {
            json.WriteStringValue(value);
        }
    }
}
