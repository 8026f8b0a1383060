using TypedFrames.Interchange;

namespace TypedFrames;

/// <summary>Turns other tools' schemas into contracts, and contracts into theirs.</summary>
public static class FrameInterchange
{
    /// <summary>Reads a schema file, and any beside it that it refers to.</summary>
    /// <exception cref="FrameException">The file cannot be read or is malformed, or the import is strict and would lose a rule.</exception>
    public static SchemaImport Import(string path, FrameImportOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(null, job => Importer.ImportAsync(path, options ?? new(), job), cancellationToken);

    /// <inheritdoc cref="Import"/>
    public static Task<SchemaImport> ImportAsync(string path, FrameImportOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(null, job => Importer.ImportAsync(path, options ?? new(), job), cancellationToken);

    /// <summary>Reads the text of a schema. It opens no file that the schema refers to.</summary>
    /// <exception cref="FrameException">The schema is malformed, or the import is strict and would lose a rule.</exception>
    public static SchemaImport Parse(string text, FrameImportOptions? options = null) =>
        Importer.Import(new SchemaFiles(SchemaFiles.Parse(Arguments.Given(text), "The schema"), "Table"), options ?? new());

    /// <summary>Writes a contract for another tool.</summary>
    /// <exception cref="FrameException">The format cannot be written, or the export is strict and would lose a rule.</exception>
    public static SchemaExport Export(FrameContract contract, SchemaFormat format, FrameExportOptions? options = null) => Export([Arguments.Given(contract)], format, options);

    /// <summary>Writes several contracts as one data package, ODCS contract, Python module or dbt file.</summary>
    /// <exception cref="FrameException">The format cannot hold them, or the export is strict and would lose a rule.</exception>
    public static SchemaExport Export(IReadOnlyList<FrameContract> contracts, SchemaFormat format, FrameExportOptions? options = null)
    {
        if (Arguments.Given(contracts).Count == 0 || contracts.Contains(null))
        {
            throw new ArgumentException("At least one contract is needed, and none may be null.", nameof(contracts));
        }

        if (contracts.CountBy(contract => NameMatching.Loosen(contract.Name)).Any(name => name.Value > 1))
        {
            throw new FrameException(ErrorCodes.Usage, "Two of the contracts have the same name.", "Rename one, or export them apart.");
        }

        var losses = new Losses();
        ExportedTable[] tables = [.. contracts.Select(contract => ExportedTable.Of(contract, losses))];
        string text = (format, tables) switch
        {
            (SchemaFormat.Pandera, [var only]) => PanderaWriter.Write(only),
            (SchemaFormat.JsonSchema, [var only]) => JsonSchemaWriter.Write(only),
            (SchemaFormat.Pandera or SchemaFormat.JsonSchema, _) => throw new FrameException(ErrorCodes.Usage, $"A {format.Word()} file holds one table.", "Export each contract to a file of its own."),
            (SchemaFormat.Frictionless, _) => FrictionlessWriter.Write(tables),
            (SchemaFormat.Odcs, _) => OdcsWriter.Write(tables),
            (SchemaFormat.PanderaModel, _) => PanderaModelWriter.Write(tables),
            (SchemaFormat.Dbt, _) => DbtWriter.Write(tables),
            _ => throw new FrameException(ErrorCodes.UnsupportedFormat, $"{format.Word()} can be imported, but not exported.", $"Choose from {string.Join(", ", FormatWords.Exported.Select(FormatWords.Word))}."),
        };
        return new SchemaExport(text, losses.Close(options?.Strict == true));
    }
}
