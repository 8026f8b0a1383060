using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Interchange;

namespace TypedFrames.Cli;

internal static class ScaffoldCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("scaffold", "Write a [FrameSchema] record for a data file, a contract or a database table.");
        var database = new DatabaseFlags(command);
        var flags = new SourceFlags(command, "file", needsContract: null, terminal, database);
        var target = new Option<string>("--output", "-o") { Description = "The C# file to write.", HelpName = "file", Required = true };
        var name = new Option<string?>("--name") { Description = "The record's name; that of the output unless set.", HelpName = "name" };
        var space = new Option<string?>("--namespace") { Description = "The record's namespace; none unless set.", HelpName = "name" };
        var locked = new Option<string?>("--lock") { Description = "Lock the record to a contract file: the input if it is one, and else one that is written.", HelpName = "file", Arity = ArgumentArity.ZeroOrOne };
        var checks = new Option<bool>("--learn-checks") { Description = "For data, add the checks that learn proposes." };
        Option<bool> strict = InterchangeFlags.Strict();
        Array.ForEach<Option>([target, name, space, locked, checks, strict], command.Options.Add);
        command.SetAction(async (parsed, cancellation) =>
        {
            using DatabaseInput? table = database.Open(parsed);
            (string input, string output) = (flags.Path(parsed), parsed.GetRequiredValue(target));
            InterchangeFlags.RequireApart([input], [output]);
            FrameContract? contract = ContractFiles.IsOne(input) ? await FrameContract.LoadAsync(input, cancellation) : null;
            string? lockFile = parsed.GetResult(locked) is null ? null : parsed.GetValue(locked) ?? (contract is null ? Path.ChangeExtension(output, ".contract.yaml") : input);
            string? newLock = contract is not null && lockFile is { Length: > 0 } && Path.GetFullPath(lockFile) == Path.GetFullPath(input) ? null : lockFile;
            InterchangeFlags.RequireApart([input], newLock is null ? [] : [output, newLock]);
            var options = new FrameScaffoldOptions
            {
                Name = parsed.GetValue(name) ?? RecordFile.NameFor(Path.GetFileName(output).Split('.')[0]),
                Namespace = parsed.GetValue(space),
                Lock = lockFile is null ? null : Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(output))!, lockFile).Replace(Path.DirectorySeparatorChar, '/'),
                LearnChecks = parsed.GetValue(checks),
                Strict = parsed.GetValue(strict),
                MaxThreads = flags.Threads(parsed),
            };
            FrameScaffold scaffold = contract is null ? await FrameScaffold.FromDataAsync(table?.Source ?? flags.Source(parsed), options, cancellation) : FrameScaffold.FromContract(contract, options);
            InterchangeFlags.Save(output, scaffold.Code, cancellation);
            if (newLock is not null)
            {
                await scaffold.Contract.SaveAsync(newLock, cancellation);
            }

            string summary = InterchangeFlags.Summary($"Wrote the record {scaffold.Name}, of {Wording.Count(scaffold.Contract.Columns.Count, "column")}, to {output}", scaffold.Notices);
            terminal.Print("scaffold", lockFile is null ? [summary] : [summary, $"It is locked to {lockFile}: list that file in the project's AdditionalFiles"], scaffold.Notices, json =>
            {
                json.WriteString("name", scaffold.Name);
                json.WriteString("path", output);
                json.WriteString("lock", lockFile);
                json.WriteNumber("columns", scaffold.Contract.Columns.Count);
                json.WriteNumber("notCarriedOver", InterchangeFlags.Lost(scaffold.Notices));
            });
            return ExitCodes.Passed;
        });
        return command;
    }
}
