using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using TypedFrames.Foundation;
using TypedFrames.Reports;

namespace TypedFrames.Workspace;

/// <summary>Reads and writes a workspace's records, in the envelope that every JSON result has.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(Word<Tone>), typeof(Word<ScanOutcome>), typeof(Word<DriftSeverity>), typeof(Word<CheckSeverity>), typeof(Word<KeyReuse>), typeof(Word<FrameReadMode>), typeof(Word<TextFaults>)])]
[JsonSerializable(typeof(BaselineRecord))]
[JsonSerializable(typeof(RunRecord))]
[JsonSerializable(typeof(Checkpoint))]
[JsonSerializable(typeof(RunTrace))]
internal sealed partial class StoredJson : JsonSerializerContext
{
    public static string Write<T>(string kind, T record, JsonTypeInfo<T> shape, IEnumerable<FrameNotice> notices) => JsonOutput.Write(kind, notices, json => WriteFields(json, record, shape)) + "\n";

    public static void WriteFields<T>(Utf8JsonWriter json, T record, JsonTypeInfo<T> shape)
    {
        foreach (JsonProperty field in JsonSerializer.SerializeToElement(record, shape).EnumerateObject())
        {
            field.WriteTo(json);
        }
    }

    /// <exception cref="FrameException">The file cannot be read, is damaged, or is from a later release.</exception>
    public static async ValueTask<(T Record, FrameNotice[] Notices)> ReadAsync<T>(string path, string kind, JsonTypeInfo<T> shape, Job job)
    {
        string name = Folders.Shown(path), text = await TextFile.ReadAsync(name, kind, megabytes: 256, job).ConfigureAwait(false);
        try
        {
            using JsonDocument document = JsonDocument.Parse(text);
            JsonElement root = document.RootElement;
            StoredFormat.RequireReadable(root, name);
            FrameNotice[] notices = [.. root.GetProperty("notices").EnumerateArray().Select(notice => new FrameNotice($"{notice.GetProperty("code")}", $"{notice.GetProperty("message")}"))];
            return root.GetProperty("kind").ValueEquals(kind) ? (root.Deserialize(shape)!, notices) : throw new FormatException();
        }
        catch (Exception error) when (error is JsonException or FormatException or InvalidOperationException or KeyNotFoundException)
        {
            string where = error switch { JsonException { Path: [_, _, .. var field] } => $" at {field}", JsonException { LineNumber: { } line } => $" at line {line + 1}", _ => "" };
            throw new FrameException(WorkspaceCodes.BadRecord, $"{name}: the file is damaged{where}.", "Correct it, or restore it from version control.", error);
        }
    }

    internal sealed class Word<TEnum>() : JsonStringEnumConverter<TEnum>(JsonNamingPolicy.CamelCase, allowIntegerValues: false)
        where TEnum : struct, Enum;
}
