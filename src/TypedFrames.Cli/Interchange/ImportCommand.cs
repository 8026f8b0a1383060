using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Interchange;

namespace TypedFrames.Cli;

internal static class ImportCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("file") { Description = "Another tool's schema, in YAML or JSON." };
        var target = new Option<string>("--output", "-o") { Description = "The contract file to write; with --all, a folder.", HelpName = "file", Required = true };
        Option<SchemaFormat?> format = InterchangeFlags.Format("--format", "The file's format; detected unless set.", FormatWords.Imported);
        var table = new Option<string?>("--table") { Description = "The resource, object or class to import; the first unless set.", HelpName = "name" };
        var all = new Option<bool>("--all") { Description = "Write a contract for each table." };
        Option<bool> strict = InterchangeFlags.Strict();
        var command = new Command("import", "Make a contract of another tool's schema, and list what cannot be carried over.") { file, target, format, table, all, strict };
        command.SetAction(async (parsed, cancellation) =>
        {
            (string source, string output, bool takesAll) = (parsed.GetRequiredValue(file), parsed.GetRequiredValue(target), parsed.GetValue(all));
            var options = new FrameImportOptions { Format = parsed.GetValue(format), Table = parsed.GetValue(table), Strict = parsed.GetValue(strict), TakesFirst = !takesAll };
            if (takesAll && options.Table is not null)
            {
                throw new FrameException(ErrorCodes.Usage, "--all cannot go with --table.", "Give one of them.");
            }

            SchemaImport import = await FrameInterchange.ImportAsync(source, options, cancellation);
            var stems = new Identifiers([]);
            string[] paths = takesAll ? [.. import.Contracts.Select(contract => Path.Combine(output, $"{stems.Claim(Stem(contract.Name))}.contract.yaml"))] : [output];
            InterchangeFlags.RequireApart([source], paths);
            if (takesAll)
            {
                MakeFolder(output);
            }

            (FrameContract Contract, string Path)[] written = [.. import.Contracts.Zip(paths)];
            Array.ForEach(written, each => each.Contract.Save(each.Path));
            string[] lines = [.. written.Select(each => $"Wrote a contract of {Wording.Count(each.Contract.Columns.Count, "column")} to {each.Path}"), InterchangeFlags.Summary($"Read as {import.Format.Word()}", import.Notices)];
            terminal.Print("import", lines, import.Notices, json =>
            {
                json.WriteString("format", import.Format.Word());
                json.WriteNumber("notCarriedOver", InterchangeFlags.Lost(import.Notices));
                json.WriteObjects("contracts", written, each =>
                {
                    json.WriteString("name", each.Contract.Name);
                    json.WriteString("path", each.Path);
                    json.WriteNumber("columns", each.Contract.Columns.Count);
                });
            });
            return ExitCodes.Passed;
        });
        return command;
    }

    // A table's name must not lead out of the folder, or clash where case is ignored.
    private static string Stem(string name) => name.Length == 0 ? "table" : string.Concat(name.Take(100).Select(c => char.IsLetterOrDigit(c) || c == '_' ? char.ToLowerInvariant(c) : '-'));

    private static void MakeFolder(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Writing(path, error);
        }
    }
}
