using System.Globalization;
using System.Text.Json;
using TypedFrames.Foundation;
using TypedFrames.Profiling;

namespace TypedFrames.Testing;

/// <summary>What a checkpoint's file holds. Files go by number, so a checkpoint may have any name.</summary>
/// <param name="Number">Its place in the run, from 1.</param>
/// <param name="Name">Its name, numbered if it was reached before.</param>
/// <param name="File">The caller's file.</param>
/// <param name="Line">The caller's line.</param>
/// <param name="HasData">Whether its rows are in a file beside it.</param>
/// <param name="HasOrder">Whether those were in an order, which a database's are not.</param>
/// <param name="Profile">Its shape and profile.</param>
internal sealed record CheckpointRecord(int Number, string Name, string File, int Line, bool HasData, bool HasOrder, ProfileReport Profile)
{
    private const string Kind = "checkpoint", Ending = ".checkpoint.json", DataEnding = ".checkpoint.arrow", Code = "bad-checkpoint";

    public static string[] FilesIn(string folder, bool withData = false) =>
        Directory.Exists(folder) ? [.. Directory.EnumerateFiles(folder).Where(path => path.EndsWith(Ending, StringComparison.Ordinal) || (withData && path.EndsWith(DataEnding, StringComparison.Ordinal)))] : [];

    public static async ValueTask<CheckpointRecord> LoadAsync(string path, Job job)
    {
        string text = await TextFile.ReadAsync(path, "checkpoint", megabytes: 512, job).ConfigureAwait(false);
        try
        {
            JsonElement root = JsonElement.Parse(text);
            StoredFormat.RequireReadable(root, path);
            return new CheckpointRecord(
                root.GetProperty("number").GetInt32(),
                root.GetProperty("name").GetString() ?? throw new KeyNotFoundException(),
                root.GetProperty("file").GetString() ?? "",
                root.GetProperty("line").GetInt32(),
                root.GetProperty("hasData").GetBoolean(),
                root.GetProperty("hasOrder").GetBoolean(),
                ProfileFile.Parse(root.GetProperty("profile").GetRawText(), path));
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new FrameException(Code, $"{path}: this is not a whole checkpoint.", "Restore it, or record the run again.", error);
        }
    }

    public string DataIn(string folder) => PathIn(folder, DataEnding);

    public ValueTask<bool> SaveAsync(string folder, Job job) => TextFile.WriteAsync(PathIn(folder, Ending), JsonOutput.Write(Kind, [], json =>
    {
        json.WriteNumber("number", Number);
        json.WriteString("name", Name);
        json.WriteString("file", File);
        json.WriteNumber("line", Line);
        json.WriteBoolean("hasData", HasData);
        json.WriteBoolean("hasOrder", HasOrder);
        json.WritePropertyName("profile");
        JsonElement.Parse(Profile.ToJson()).WriteTo(json);
    }) + "\n", job);

    private string PathIn(string folder, string ending) => Path.Combine(folder, Number.ToString("000", CultureInfo.InvariantCulture) + ending);
}
