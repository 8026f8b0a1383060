namespace TypedFrames.Interchange;

/// <summary>A schema, and the files beside it that it refers to. Nothing is fetched from a network.</summary>
internal sealed class SchemaFiles(YamlValue root, string name)
{
    private const string BadSchema = "bad-schema";

    public YamlValue Root => root;

    /// <summary>The name for a table that has none.</summary>
    public string Name => name;

    public Dictionary<string, YamlValue> Neighbours { get; } = [];

    public static YamlValue Parse(string text, string origin) => string.IsNullOrWhiteSpace(text)
        ? throw new FrameException(ErrorCodes.EmptyFile, $"{origin}: the file is empty.", "Give the schema of another tool, in YAML or JSON.")
        : YamlValue.Load(text.TrimStart('\uFEFF'), new YamlFile(origin, "schema", "columns", BadSchema));

    public static async ValueTask<SchemaFiles> LoadAsync(string path, Job job)
    {
        async ValueTask<YamlValue> ReadAsync(string file) => Parse(await TextFile.ReadAsync(file, "schema", megabytes: 16, job).ConfigureAwait(false), file);
        var files = new SchemaFiles(await ReadAsync(path).ConfigureAwait(false), Path.GetFileName(path).Split('.')[0] is { Length: > 0 } stem ? stem : "Table");
        string folder = Path.GetDirectoryName(path) ?? "";
        var pending = new Queue<YamlValue>([files.Root]);
        while (pending.TryDequeue(out YamlValue file))
        {
            foreach ((string reference, string relative) in file.IsMap ? References(new SchemaMap(file, "the schema")) : [])
            {
                // A schema may come from a stranger, so it reaches only its own folder.
                bool isInside = !Path.IsPathRooted(relative) && !relative.Split('/', '\\').Contains("..");
                if (isInside && !files.Neighbours.ContainsKey(reference) && File.Exists(Path.Combine(folder, relative)))
                {
                    pending.Enqueue(files.Neighbours[reference] = await ReadAsync(Path.Combine(folder, relative)).ConfigureAwait(false));
                }
            }
        }

        return files;
    }

    private static IEnumerable<(string Reference, string Path)> References(SchemaMap file) =>
        file.Words("imports").Select(import => (import, import + ".yaml")).Concat(
            (file["resources"] is { IsList: true } ? file.Maps("resources") : []).Append(file)
                .Where(resource => resource["schema"] is { IsMap: false, IsList: false }).Select(resource => (resource.Required("schema"), resource.Required("schema"))));
}
