using System.CommandLine;
using System.CommandLine.Parsing;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Cli;

/// <summary>The argument and the flags of every command that reads data.</summary>
internal sealed class SourceFlags
{
    private const string StandardInput = "-";

    private readonly Terminal terminal;
    private readonly Argument<string> file;
    private readonly ReadFlags reading = new();
    private readonly Option<string?> contract = new("--contract", "-c") { Description = "A contract file, in YAML or JSON.", HelpName = "file" };
    private readonly Option<string?> badRowsFile = new("--bad-rows") { Description = "Skip the rows that cannot be read, and write them to this file.", HelpName = "out" };
    private readonly Option<int?> threads = Flags.Threads();
    private readonly List<BadRow> badRows = [];
    private bool hasSavedBadRows;

    /// <param name="command">Takes them.</param>
    /// <param name="fileName">What its help calls the input.</param>
    /// <param name="needsContract">Null if it reads no rows, and so takes no contract.</param>
    /// <param name="terminal">Has the standard input.</param>
    /// <param name="database">The flags that may name a table in the file's place.</param>
    public SourceFlags(Command command, string fileName, bool? needsContract, Terminal terminal, DatabaseFlags? database = null)
    {
        this.terminal = terminal;
        file = new Argument<string>(fileName) { Description = "A file of any format, a folder, a pattern such as 'data/*.csv', or - for standard input." };
        contract.Required = needsContract == true;
        command.Arguments.Add(file);
        if (database is not null)
        {
            file.Arity = ArgumentArity.ZeroOrOne;
            command.Validators.Add(result => RequireOneInput(result, database));
        }

        Array.ForEach<Option>([.. needsContract is null ? [] : (Option[])[contract, badRowsFile], .. reading.All, threads], command.Options.Add);
    }

    public string Path(ParseResult parsed) => parsed.GetValue(file) ?? "";

    public int? Threads(ParseResult parsed) => parsed.GetValue(threads);

    public FrameContract? Contract(ParseResult parsed) => parsed.GetValue(contract) is { } path ? FrameContract.Load(path) : null;

    public FrameSource Source(ParseResult parsed, bool asText = false, FrameReadMode usualMode = FrameReadMode.Detect)
    {
        RequireApart(parsed);

        // A name that cannot be written is refused now, and not once the rows have been skipped.
        bool keepsBadRows = parsed.GetValue(badRowsFile) is { } path && Enum.IsDefined(Formats.OfPath(path));
        FrameReadOptions options = reading.Read(parsed, keepsBadRows ? FrameReadMode.Permissive : usualMode) with { AsText = asText, OnBadRow = keepsBadRows ? badRows.Add : null };
        return Path(parsed) == StandardInput ? FrameSource.From(terminal.OpenInput(), options) : FrameSource.From(Path(parsed), options);
    }

    /// <summary>Refuses outputs that would overwrite each other or an input, or be read back as part of a folder.</summary>
    public void RequireApart(ParseResult parsed, params string?[] outputs) => RequireApart(parsed, outputs, otherInputs: []);

    public void RequireApart(ParseResult parsed, string?[] outputs, string?[] otherInputs)
    {
        string[] written = [.. outputs.Append(parsed.GetValue(badRowsFile)).Where(path => !string.IsNullOrEmpty(path)).Select(path => System.IO.Path.GetFullPath(path!))];
        string?[] read = written.Length == 0 ? [] :
            [parsed.GetValue(contract), .. otherInputs.Append(parsed.GetValue(file)).OfType<string>().SelectMany(input => FileSet.Find(input, new Job(null, isAsync: false, CancellationToken.None)) ?? [input])];
        if (written.Distinct().Count() < written.Length || read.Any(path => !string.IsNullOrEmpty(path) && written.Contains(System.IO.Path.GetFullPath(path))))
        {
            throw new FrameException(ErrorCodes.Usage, "The inputs and the outputs are not all different files.", "Rows would be lost or repeated; give each output a file of its own, outside any folder that is read.");
        }
    }

    /// <summary>Another file, read as the input is.</summary>
    public FrameSource Related(ParseResult parsed, string path, FrameReadMode usualMode = FrameReadMode.Detect) => FrameSource.From(path, reading.Read(parsed, usualMode));

    /// <summary>Comes once the input has been read.</summary>
    public void SaveBadRows(ParseResult parsed)
    {
        if (!hasSavedBadRows && parsed.GetValue(badRowsFile) is { } path)
        {
            hasSavedBadRows = true;
            Frame.From(badRows.Select(row => new { file = row.Source, line = row.Line, problem = row.Problem, text = row.Text })).Write(path);
        }
    }

    private void RequireOneInput(CommandResult result, DatabaseFlags database)
    {
        bool hasFile = result.GetResult(file)?.Tokens.Count > 0;
        if (hasFile == database.IsGiven(result) || (!hasFile && result.GetResult(badRowsFile) is not null))
        {
            result.AddError(hasFile ? "A file cannot go with --from." : database.IsGiven(result) ? "--bad-rows is for files, and cannot go with --from." : $"Give <{file.Name}>, or --from and a --table.");
        }
    }
}
