namespace TypedFrames.Interchange;

/// <summary>A table that a file describes. It is read only if it is wanted, so that the others' losses are not listed.</summary>
internal sealed record OfferedTable(string Name, Func<TableDraft> Read);

/// <summary>Finds a file's format, and makes contracts of the tables that are wanted.</summary>
internal static class Importer
{
    public static async ValueTask<SchemaImport> ImportAsync(string path, FrameImportOptions options, Job job) => Import(await SchemaFiles.LoadAsync(path, job).ConfigureAwait(false), options);

    public static SchemaImport Import(SchemaFiles files, FrameImportOptions options)
    {
        var losses = new Losses();
        var root = files.Root.IsMap ? new SchemaMap(files.Root, "the schema") : throw Unknown(files.Root);
        SchemaFormat format = options.Format ?? Detect(new SchemaMap(files.Root, "the schema"));
        OfferedTable[] One(Func<TableDraft> read) => read() is var table ? [new(table.Name, () => table)] : [];
        OfferedTable[] offered = format switch
        {
            SchemaFormat.Pandera => One(() => PanderaReader.Read(root, files.Name, losses)),
            SchemaFormat.Frictionless => FrictionlessReader.Offer(root, files, losses),
            SchemaFormat.Odcs => OdcsReader.Offer(root, losses),
            SchemaFormat.JsonSchema => new JsonSchemaReader(files.Root, losses).Offer(files.Name),
            SchemaFormat.LinkML => new LinkMLReader(root, files, losses).Offer(),
            SchemaFormat.DqAgent => One(() => DqAgentReader.Read(root, files.Name, losses)),
            SchemaFormat.GreatExpectations => One(() => ExpectationsReader.Read(root, files.Name, losses)),
            _ => throw new FrameException(ErrorCodes.UnsupportedFormat, $"{format.Word()} can be exported, but not imported.", Choices()),
        };
        string[] names = Array.ConvertAll(offered, table => table.Name);
        if (offered is [])
        {
            throw files.Root.Error($"read as {format.Word()}, it describes no table", "Check that it has a schema with columns, and that this is its format.");
        }

        if (options.Table is { } wanted)
        {
            offered = NameMatching.Find(wanted, names) is >= 0 and var at
                ? [offered[at]]
                : throw new FrameException("unknown-table", $"{files.Root.File.Name} has no table {Wording.Quote(wanted)}.", Wording.Printable(NameMatching.Suggest(wanted, names, "tables")));
        }
        else if (options.TakesFirst && offered.Length > 1)
        {
            losses.Add(files.Root.File.Name, $"only '{names[0]}' is imported, and not {string.Join(", ", names[1..].Select(Wording.Quote))}; choose with --table, or take them --all");
            offered = offered[..1];
        }

        FrameContract[] contracts = Array.ConvertAll(offered, table => table.Read().Build() is { Columns.Length: > 0 } spec
            ? new FrameContract(spec)
            : throw files.Root.Error($"read as {format.Word()}, '{table.Name}' has no columns", "A contract needs at least one."));
        return new SchemaImport(format, contracts, losses.Close(options.Strict));
    }

    private static SchemaFormat Detect(SchemaMap root)
    {
        bool Any(params string[] keys) => keys.Any(root.Has);
        bool ColumnsHave(params string[] keys) => root["columns"] is { IsMap: true } && root.Entries("columns").Any(column => column.Value.IsMap && keys.Any(new SchemaMap(column.Value, "a column").Has));
        return Any("formatVersion") ? throw root.Place.Error("this is a TypedFrames contract already", "Use it as it is.")
            : Any("apiVersion", "kind") ? SchemaFormat.Odcs
            : Any("expectations") ? SchemaFormat.GreatExpectations
            : Any("classes") ? SchemaFormat.LinkML
            : Any("fields", "resources") || root["schema"] is { IsList: false } ? SchemaFormat.Frictionless
            : Any("schema_type") || ColumnsHave("dtype", "nullable", "coerce") ? SchemaFormat.Pandera
            : Any("dataset") || ColumnsHave("type", "anomalies") || (root["checks"] is { IsList: true } && !Any("columns")) ? SchemaFormat.DqAgent
            : Any("columns") ? SchemaFormat.Pandera
            : Any("$schema", "properties", "$ref", "$defs", "definitions", "items", "allOf") ? SchemaFormat.JsonSchema
            : throw Unknown(root.Place);
    }

    private static FrameException Unknown(YamlValue root) => new(ErrorCodes.UnsupportedFormat, $"{root.File.Name}: this is not a schema in a format that is known.", $"{Choices()} For a table of data, use learn or scaffold.");

    private static string Choices() => $"The formats are {string.Join(", ", FormatWords.Imported.Select(FormatWords.Word))}.";
}
