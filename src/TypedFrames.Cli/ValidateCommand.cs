using System.CommandLine;

namespace TypedFrames.Cli;

internal static class ValidateCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("validate", "Check a file against a contract, and report every failure.");
        var flags = new SourceFlags(command, "file", needsContract: true);
        Option<int?> examples = SourceFlags.Count("--max-examples", "The most examples to keep for each check; 10 unless set.", 0, int.MaxValue);
        command.Options.Add(examples);
        command.SetAction(async (parsed, cancellation) =>
        {
            var options = new FrameValidationOptions
            {
                MaxThreads = flags.Threads(parsed),
                MaxExamples = parsed.GetValue(examples) ?? FrameValidationOptions.Default.MaxExamples,
            };
            ValidationReport report = await Task.Run(() => flags.Contract(parsed)!.Validate(flags.Source(parsed), options, cancellation));
            return terminal.Print(report, report.Passed ? ExitCodes.Passed : ExitCodes.DataFailed);
        });
        return command;
    }
}
