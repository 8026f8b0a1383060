using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Shared;

namespace TypedFrames.Profiling;

/// <summary>Reads a saved profile.</summary>
internal static partial class ProfileFile
{
    private const string Remake = "Make it again with Profile().Save(), or typedframes profile -o.";

    public static async ValueTask<ProfileReport> LoadAsync(string path, Job job) => Parse(await TextFile.ReadAsync(path, "profile", megabytes: 512, job).ConfigureAwait(false), path);

    /// <summary>Null unless the source is a file that starts as a profile does.</summary>
    public static async ValueTask<ProfileReport?> TryLoadAsync(FrameSource source, Job job)
    {
        // A pipe has no length, and what is read from it would be lost.
        if (source.Path is not { } path || !File.Exists(path) || new FileInfo(path).Length == 0)
        {
            return null;
        }

        using FileStream file = FileErrors.OpenRead(path, job.IsAsync);
        byte[] head = new byte[256];
        using var text = new StreamReader(new MemoryStream(head, 0, file.CanSeek ? await job.FillAsync(file, head).ConfigureAwait(false) : 0), Encoding.UTF8);
        return Start().IsMatch(text.ReadToEnd()) ? await LoadAsync(path, job).ConfigureAwait(false) : null;
    }

    /// <summary>For a command that needs rows, and would take a profile's JSON for one row.</summary>
    public static async ValueTask<FrameSource> RequireTableAsync(FrameSource source, string purpose, Job job) => await TryLoadAsync(source, job).ConfigureAwait(false) is null
        ? source
        : throw new FrameException(ErrorCodes.Usage, $"{source.Path}: a saved profile has no rows to {purpose}.", "Give the table itself.");

    public static ProfileReport Parse(string text, string name)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(text);
            JsonElement root = document.RootElement;
            if (!root.TryGetProperty("kind", out JsonElement kind) || kind.GetString() != "profile")
            {
                throw new FrameException(ErrorCodes.BadProfile, $"{name}: this is not a saved profile.", Remake);
            }

            StoredFormat.RequireReadable(root, name);
            TableFacts table = ProfileState.ReadTable(root.GetProperty("state").GetBytesFromBase64(), rows => [.. root.GetProperty("columns").EnumerateArray().Select(column => ReadColumn(column, rows))]);
            JsonElement source = root.GetProperty("source"), line = source.GetProperty("headerLine");
            return table.Names.Distinct().Count() < table.Columns.Length ? throw new FormatException("Two columns have one name.") : new ProfileReport(
                table with { Dialect = new SourceDialect(source.GetProperty("delimiter").GetString()?.Single(), source.GetProperty("encoding").GetString(), line.ValueKind == JsonValueKind.Null ? null : line.GetInt64()) },
                [.. root.GetProperty("notices").EnumerateArray().Select(notice => new FrameNotice(TextOf(notice, "code"), TextOf(notice, "message")))]);
        }
        catch (Exception error) when (error is JsonException or FormatException or InvalidOperationException or KeyNotFoundException or EndOfStreamException)
        {
            string problem = error switch { JsonException json => $"It is not valid JSON at line {json.LineNumber + 1}.", FormatException => error.Message, _ => "A field is missing, or of the wrong kind." };
            throw new FrameException(ErrorCodes.BadProfile, $"{name}: the profile is damaged. {problem}", Remake, error);
        }
    }

    private static ColumnFacts ReadColumn(JsonElement column, long rows)
    {
        ColumnType type = ColumnType.Of(TypeKinds.FromName(TextOf(column, "type")) ?? throw new FormatException("A column has an unknown type."));
        ColumnFacts facts = ProfileState.ReadColumn(column.GetProperty("state").GetBytesFromBase64(), TextOf(column, "name"), type, rows);
        if (facts.Nulls + facts.Moments.Count > rows || (facts.Text is not null && facts.Count == 0))
        {
            throw new FormatException("A column has more rows than the table.");
        }

        bool fitsType = facts.KnownRole is not null || facts.Count == 0 || (type.Is(TypeFamilies.Ordered) ? facts.Numbers is not null : facts.Numbers is null);
        return fitsType && (facts.Categories is null || !type.Is(TypeFamilies.Ordered)) ? facts : throw new FormatException("A column's values are not of its type.");
    }

    private static string TextOf(JsonElement owner, string name) => owner.GetProperty(name).GetString() ?? throw new KeyNotFoundException();

    [GeneratedRegex("""\A\s*\{\s*"formatVersion"\s*:\s*[0-9]+\s*,\s*"kind"\s*:\s*"profile"\s*,""")]
    private static partial Regex Start();
}
