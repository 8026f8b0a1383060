using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Interchange;

namespace TypedFrames.Cli;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var sources = new Argument<string[]>("source") { Description = "Contract files; or a built assembly, whose code then runs as you, and the names of its records.", Arity = ArgumentArity.OneOrMore };
        var types = new Option<string[]>("--type") { Description = "A record of the assembly. May be repeated.", HelpName = "name" };
        Option<SchemaFormat?> to = InterchangeFlags.Format("--to", "The format to write.", FormatWords.Exported);
        var target = new Option<string>("--output", "-o") { Description = "The file to write.", HelpName = "file", Required = true };
        Option<bool> strict = InterchangeFlags.Strict();
        to.Required = true;
        var command = new Command("export", "Write a contract for another tool, and list what cannot be carried over.") { sources, types, to, target, strict };
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            (string[] given, string[] named, string output, SchemaFormat format) = (Flags.Paths(parsed, sources), parsed.GetValue(types) ?? [], parsed.GetRequiredValue(target), parsed.GetRequiredValue(to)!.Value);
            InterchangeFlags.RequireApart(given, [output]);
            FrameContract[] contracts = Path.GetExtension(given[0]).ToUpperInvariant() is ".DLL" or ".EXE" ? AssemblyContracts.Load(given[0], [.. given[1..], .. named])
                : named is [] ? Array.ConvertAll(given, FrameContract.Load)
                : throw new FrameException(ErrorCodes.Usage, "--type needs an assembly.", "Give the path of a .dll file as the source.");
            SchemaExport export = FrameInterchange.Export(contracts, format, new FrameExportOptions { Strict = parsed.GetValue(strict) });
            InterchangeFlags.Save(output, export.Text, cancellation);
            terminal.Print("export", [InterchangeFlags.Summary($"Wrote {string.Join(", ", contracts.Select(contract => contract.Name))} as {format.Word()} to {output}", export.Notices)], export.Notices, json =>
            {
                json.WriteString("format", format.Word());
                json.WriteString("path", output);
                json.WriteNumber("notCarriedOver", InterchangeFlags.Lost(export.Notices));
            });
            return ExitCodes.Passed;
        }));
        return command;
    }
}
