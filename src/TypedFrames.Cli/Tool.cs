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

/// <summary>Parses the command line, runs a command, and turns whatever goes wrong into one message.</summary>
internal static class Tool
{
    public static async Task<int> RunAsync(string[] arguments, TextWriter output, TextWriter error, Stream? input = null, CancellationToken cancellation = default)
    {
        var terminal = new Terminal(output, error, wantsJson: arguments.Contains("--json"), input);
        var plugins = new Option<string[]>("--plugin") { Description = "Load the plugins of this assembly, whose code then runs as you. May be repeated.", HelpName = "dll", Recursive = true };
        var root = new Command("typedframes", "Validates, profiles, repairs and converts tables, finds drift, traces a model's errors, learns and compares contracts, and checks code. Exits with 0 for a pass, 1 for a failure, and 2 if the command could not run.")
        {
            new HelpOption(),
            new VersionOption(),
            new Option<bool>("--json") { Description = "Print the result as one JSON object.", Recursive = true },
            plugins,
            ValidateCommand.Create(terminal),
            ProfileCommand.Create(terminal),
            SchemaCommand.Create(terminal),
            LearnCommand.Create(terminal),
            DriftCommand.Create(terminal),
            GateCommand.Create(terminal),
            ScoreCommand.Create(terminal),
            DetectCommand.Create(terminal),
            RepairCommand.Create(terminal),
            UndoCommand.Create(terminal),
            TraceCommand.Create(terminal),
            ConvertCommand.Create(terminal),
            DiffCommand.Create(terminal),
            SqlCommand.Create(terminal),
            CheckCommand.Create(terminal),
            PluginsCommand.Create(terminal),
        };

        // With response files on, a path that starts with @ would be read as more arguments.
        ParseResult parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            Secrets.RequireInPlace(arguments, takesDatabase: parsed.CommandResult.Command.Options.Any(flag => flag.Name == "--from"));
            if (parsed.Errors is [var first, ..])
            {
                string command = parsed.CommandResult.Command == root ? "" : $" {parsed.CommandResult.Command.Name}";
                string problem = parsed.UnmatchedTokens is [var unknown, ..] ? $"'{unknown}' is not understood here" : first.Message.TrimEnd('.');
                throw new FrameException(ErrorCodes.Usage, problem + ".", $"Run 'typedframes{command} --help' to see how it is used.");
            }

            Array.ForEach(parsed.GetValue(plugins) ?? [], PluginLoader.Load);
            return await parsed.InvokeAsync(new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false }, cancellation);
        }
        catch (FrameValidationException failure)
        {
            return terminal.Print(failure.Report, ExitCodes.DataFailed);
        }
        catch (Exception failure)
        {
            return terminal.Print(failure switch
            {
                // Here nobody can look at an inner exception.
                FrameException { Code: ErrorCodes.PluginFailed, InnerException: { } cause } known =>
                    new FrameException(known.Code, $"{known.Problem.TrimEnd('.')}: {cause.Message.TrimEnd('.')}.", "Mend the plugin, or leave it out."),
                FrameException known => known,
                OperationCanceledException => new FrameException("cancelled", "The command was cancelled.", "Nothing was written.", retryable: true),
                OutOfMemoryException => new FrameException("out-of-memory", "There is not enough memory.", "Give the command more, or split the data."),
                _ => new FrameException("internal", $"Unexpected {failure.GetType().Name}: {failure.Message.TrimEnd('.')}.", "This is a fault in TypedFrames; please report it."),
            });
        }
    }
}
