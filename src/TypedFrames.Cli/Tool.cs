using System.CommandLine;
using System.CommandLine.Help;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

internal static class ExitCodes
{
    public const int Passed = 0;
    public const int DataFailed = 1;
    public const int CouldNotRun = 2;
}

/// <summary>The commands, and the flags that they share.</summary>
internal sealed record CommandLine(Command Root, Option<string[]> Plugins, Option<string[]> Reports, Option<bool> Redact);

/// <summary>Parses the command line, runs a command, and turns whatever goes wrong into one message.</summary>
internal static class Tool
{
    // Only a command that is known to leave values out takes --redact, so that none can seem to.
    private static readonly (string Name, Func<Terminal, Command> Create, bool Redacts)[] Commands =
    [
        ("demo", DemoCommand.Create, false),
        ("ui", AppCommand.Create, false),
        ("init", InitCommand.Create, true),
        ("scan", ScanCommand.CreateScan, true),
        ("checks", ChecksCommand.Create, false),
        ("history", HistoryCommand.Create, false),
        ("report", ReportCommand.Create, false),
        ("replay", RerunCommands.CreateReplay, false),
        ("resume", RerunCommands.CreateResume, false),
        ("shadow", ScanCommand.CreateShadow, true),
        ("validate", ValidateCommand.Create, true),
        ("profile", ProfileCommand.Create, true),
        ("columns", ColumnsCommand.Create, false),
        ("learn", LearnCommand.Create, true),
        ("drift", DriftCommand.Create, true),
        ("gate", GateCommand.Create, true),
        ("score", ScoreCommand.Create, true),
        ("detect", DetectCommand.Create, true),
        ("repair", RepairCommand.Create, true),
        ("undo", UndoCommand.Create, false),
        ("trace", TraceCommand.Create, true),
        ("convert", ConvertCommand.Create, true),
        ("compare", CompareCommand.Create, true),
        ("sample", SampleCommand.Create, false),
        ("diff", DiffCommand.Create, false),
        ("scaffold", ScaffoldCommand.Create, false),
        ("import", ImportCommand.Create, false),
        ("export", ExportCommand.Create, false),
        ("sql", SqlCommand.Create, false),
        ("check", CheckCommand.Create, false),
        ("schema", SchemaCommand.Create, false),
        ("plugins", PluginsCommand.Create, false),
        ("completion", CompletionCommand.Create, false),
    ];

    // With response files on, a path that starts with @ would be read as more arguments.
    public static ParserConfiguration Parsing => new() { ResponseFileTokenReplacer = null };

    public static async Task<int> RunAsync(string[] arguments, TextWriter output, TextWriter error, Stream? input = null, Screen? screen = null, CancellationToken cancellation = default)
    {
        var terminal = new Terminal(output, error, wantsJson: arguments.Contains("--json"), input, screen ?? Screen.None);
        CommandLine line = Describe(terminal, only: arguments is [var name, ..] && Array.Exists(Commands, command => command.Name == name) ? name : null);
        ParseResult parsed = line.Root.Parse(arguments.Length == 0 ? ["--help"] : arguments, Parsing);
        try
        {
            try
            {
                Prepare(arguments, parsed, line, terminal);
                return await parsed.InvokeAsync(new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false }, cancellation);
            }
            catch (FrameValidationException failure)
            {
                return terminal.Print(failure.Report);
            }
        }
        catch (Exception failure)
        {
            return terminal.Print(failure is OperationCanceledException && arguments[0] is "scan" or "shadow" or "resume"
                ? Cancelled("If its run had begun, 'typedframes resume' finishes it.")
                : Explain(failure, terminal.Redacts));
        }
        finally
        {
            terminal.ClearProgress();
        }
    }

    /// <param name="terminal">Where the commands print.</param>
    /// <param name="only">The one command that is needed, since making them all would slow every start.</param>
    public static CommandLine Describe(Terminal terminal, string? only)
    {
        var line = new CommandLine(
            new Command("typedframes", "Says whether a table is all right: against a baseline, a contract or an earlier table. Exits with 0 for a pass, 1 for a failure, and 2 if the command could not run."),
            new("--plugin") { Description = "Load the plugins of this assembly, whose code then runs as you. May be repeated.", HelpName = "dll", Recursive = true },
            new("--report") { Description = "Also write the result as .html, .xlsx, .md, or .xml for JUnit. May be repeated.", HelpName = "out", Recursive = true },
            new("--redact") { Description = "Leave every value of the table out of what is printed, reported and recorded." });
        var json = new Option<bool>("--json") { Description = "Print the result as one JSON object.", Recursive = true };
        Array.ForEach<Option>([new HelpOption { Action = new Examples() }, new VersionOption(), json, line.Reports, line.Plugins], line.Root.Options.Add);
        foreach ((_, Func<Terminal, Command> create, bool redacts) in Commands.Where(command => only is null || command.Name == only))
        {
            line.Root.Subcommands.Add(create(terminal));
            if (redacts)
            {
                line.Root.Subcommands[^1].Options.Add(line.Redact);
            }
        }

        return line;
    }

    /// <param name="failure">Whatever was thrown.</param>
    /// <param name="redacts">Whether to leave out the messages of others' code, which could quote the data.</param>
    public static FrameException Explain(Exception failure, bool redacts) => failure switch
    {
        // Here nobody can look at an inner exception.
        FrameException { Code: ErrorCodes.PluginFailed, InnerException: { } cause } known when !redacts =>
            new FrameException(known.Code, $"{known.Problem.TrimEnd('.')}: {cause.Message.TrimEnd('.')}.", "Mend the plugin, or leave it out."),
        FrameException { Code: ErrorCodes.Database } known when redacts =>
            new FrameException(known.Code, "The database refused, in words that could quote the data.", "Run it without --redact to see them.", retryable: known.Retryable),
        FrameException known => known,
        OperationCanceledException => Cancelled("Nothing is half-written."),
        OutOfMemoryException => new FrameException("out-of-memory", "There is not enough memory.", "Give the command more, or split the data."),
        IOException or UnauthorizedAccessException => new FrameException(
            ErrorCodes.InputOutput, $"Reading or writing failed: {failure.Message.TrimEnd('.')}.", "Check the free space and the permissions where the output goes.", failure, retryable: true),
        _ => new FrameException("internal", $"Unexpected {failure.GetType().Name}{(redacts ? "" : $": {failure.Message.TrimEnd('.')}")}.", "This is a fault in TypedFrames; please report it."),
    };

    /// <summary>A command as it is typed, such as <c>typedframes checks add</c>.</summary>
    public static string PathOf(Symbol command) => command.Parents.FirstOrDefault() is { } parent ? $"{PathOf(parent)} {command.Name}" : command.Name;

    private static FrameException Cancelled(string hint) => new("cancelled", "The command was cancelled.", hint, retryable: true);

    private static void Prepare(string[] arguments, ParseResult parsed, CommandLine line, Terminal terminal)
    {
        Command command = parsed.CommandResult.Command;
        Secrets.RequireInPlace(arguments, takesDatabase: command.Options.Any(flag => flag.Name == "--from"));
        if (parsed.Errors is [var first, ..])
        {
            string problem = parsed.UnmatchedTokens is [var unknown, ..] ? $"'{unknown}' is not understood here" : first.Message.TrimEnd('.');
            throw new FrameException(ErrorCodes.Usage, problem + ".", $"Run '{PathOf(command)} --help' to see how it is used.");
        }

        terminal.Redacts = parsed.GetValue(line.Redact);
        terminal.Reports = parsed.GetValue(line.Reports) is [_, ..] ? new ReportOutput(parsed, line.Reports) : null;
        Array.ForEach(parsed.GetValue(line.Plugins) ?? [], PluginLoader.Load);
    }
}
