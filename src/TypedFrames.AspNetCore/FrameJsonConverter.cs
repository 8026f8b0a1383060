using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using TypedFrames.IO;

namespace TypedFrames.AspNetCore;

/// <summary>A frame as an array of objects, wherever the framework serializes one: inside another object, or on an endpoint that does not negotiate.</summary>
internal sealed class FrameJsonConverter : JsonConverterFactory
{
    private static readonly FrameWriteOptions AsJson = new() { Format = FrameFormat.Json };

    public override bool CanConvert(Type typeToConvert) => FrameType.IsFrame(typeToConvert);

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)Activator.CreateInstance(typeof(Of<>).MakeGenericType(typeToConvert))!;

    private sealed class Of<TFrame> : JsonConverter<TFrame>
        where TFrame : Frame
    {
        public override TFrame? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (Handover.TryTake(out Frame? handed))
            {
                // Unlike Skip, this works on a stream. It cannot fail, since a converter is given all of its value.
                _ = reader.TrySkip();
                return (TFrame?)handed;
            }

            FrameType type = FrameType.Require(typeToConvert, "A property of the request");
            using JsonDocument rows = JsonDocument.ParseValue(ref reader);
            using var text = new MemoryStream(JsonMarshal.GetRawUtf8Value(rows.RootElement).ToArray());
            try
            {
                var upload = new Upload("the array", FrameFormat.Json, Math.Max(text.Length, FrameRequests.UsualLimit));
                return (TFrame)type.Read(FrameSource.From(text, FrameRequests.UsualReading with { Upload = upload }), null);
            }
            catch (FrameException error) when (Refusal.For(error) is not null)
            {
                throw new JsonException(error.Problem, error);
            }
        }

        public override void Write(Utf8JsonWriter writer, TFrame value, JsonSerializerOptions options)
        {
            using var text = new MemoryStream();
            value.Write(text, AsJson);
            writer.WriteRawValue(text.GetBuffer().AsSpan(0, (int)text.Length).TrimEnd("\r\n"u8), skipInputValidation: true);
        }
    }
}
