using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Workspace;

namespace TypedFrames.Cli;

/// <summary>The two commands that start a run.</summary>
internal sealed class ScanCommand
{
    private readonly Argument<string> file = new("file") { Description = "A file of any format, a folder, or a pattern such as 'data/*.csv'." };
    private readonly ReadFlags reading = new();
    private readonly Option<string?> contract = new("--contract", "-c") { Description = "A contract file to run in place of the baseline's.", HelpName = "file" };
    private readonly Option<CheckSeverity?> failOn = Flags.Choice<CheckSeverity>("--fail-on", "The least severity of a check that fails; error unless set.");
    private readonly Option<int?> examples = Flags.Count("--max-examples", "The most examples to keep for each check; 10 unless set.", 0, int.MaxValue);
    private readonly Option<string?> key = new("--idempotency-key") { Description = "Names this piece of work, so that it is done once however often it is asked for.", HelpName = "key" };
    private readonly Option<KeyReuse?> onExisting = Flags.Choice<KeyReuse>("--on-existing", "What to do if a run has that key; reuse unless set.");
    private readonly Option<long?> maxBytes = Flags.Bytes("--max-bytes", "The most that the files may hold, such as 500MB.");
    private readonly Option<int?> maxRows = Flags.Count("--max-rows", "The most rows that the table may have.", 0, int.MaxValue);
    private readonly Option<int?> maxChecks = Flags.Count("--max-checks", "The most checks that a contract may run.", 0, int.MaxValue);
    private readonly Option<int?> maxSeconds = Flags.Count("--max-seconds", "The longest that the run may take.", 1, 30 * 24 * 3600);
    private readonly Option<int?> threads = Flags.Threads();

    public static Command CreateScan(Terminal terminal)
    {
        var command = new Command("scan", "Check a file against a baseline and for drift from it, write the reports, and record the run.");
        Option<string[]> ignore = Flags.Names("--ignore", "Columns whose drift is expected, beside those that the baseline names.");
        Option<WorkspaceFlags.DriftLimit?> drift = Flags.Choice<WorkspaceFlags.DriftLimit>("--fail-on-drift", "The least drift that fails; as the baseline says unless set.");
        return new ScanCommand().Complete(command, terminal, [ignore, drift], (parsed, options) => options with { Ignore = parsed.GetValue(ignore) ?? [], FailOnDrift = WorkspaceFlags.Severity(parsed.GetValue(drift)) });
    }

    public static Command CreateShadow(Terminal terminal)
    {
        var command = new Command("shadow", "Run a candidate contract beside the baseline's on one file, and say what would change.");
        var candidate = new Option<string>("--candidate") { Description = "The contract file to try.", HelpName = "file", Required = true };
        var fails = new Option<bool>("--fail-on-regression") { Description = "Fail if a check fails under the candidate and not under the current contract." };
        return new ScanCommand().Complete(command, terminal, [candidate, fails], (parsed, options) => options with { Candidate = parsed.GetRequiredValue(candidate), FailOnRegression = parsed.GetValue(fails) });
    }

    /// <summary>Prints a run that has its result, and gives its exit code.</summary>
    public static int Print(ScanRun run, Terminal terminal, string[] remarks)
    {
        terminal.Reports?.Save(Job.Run(null, job => RunReport.LoadAsync(run, job), CancellationToken.None));
        string[] lines = [.. run.Lines(), "", .. run.IsReused ? ["This is the earlier run that has that key."] : remarks, $"Run {run.Id}: {Folders.Shown(run.Files.PathOf(RunFolder.PageFile))}"];
        terminal.Print("run", lines, run.Notices, run.WriteFields);
        return run.Passed ? ExitCodes.Passed : ExitCodes.DataFailed;
    }

    private Command Complete(Command command, Terminal terminal, Option[] own, Func<ParseResult, FrameScanOptions, FrameScanOptions> adjust)
    {
        command.Arguments.Add(file);
        var place = new WorkspaceFlags(command);
        Array.ForEach<Option>([.. own, contract, failOn, examples, key, onExisting, maxBytes, maxRows, maxChecks, maxSeconds, .. reading.All, threads], command.Options.Add);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            string path = parsed.GetRequiredValue(file);
            if (path.Length == 0 || parsed.GetValue(key) is "" || (parsed.GetValue(key) is null && parsed.GetValue(onExisting) is not null))
            {
                throw new FrameException(ErrorCodes.Usage, path.Length == 0 ? "The file's path is empty." : "The idempotency key is missing or empty.", "If it comes from a variable, check that the variable is set.");
            }

            return Print(place.Workspace(parsed).Scan(path, adjust(parsed, Options(parsed, place, terminal)), cancellation), terminal, []);
        }));
        return command;
    }

    private FrameScanOptions Options(ParseResult parsed, WorkspaceFlags place, Terminal terminal) => new()
    {
        Baseline = place.Name(parsed),
        Contract = parsed.GetValue(contract),
        Read = reading.Read(parsed, FrameReadMode.Detect),
        Redact = terminal.Redacts,
        FailOn = parsed.GetValue(failOn).GetValueOrDefault(),
        MaxExamples = parsed.GetValue(examples) ?? FrameValidationOptions.Default.MaxExamples,
        IdempotencyKey = parsed.GetValue(key),
        OnExisting = parsed.GetValue(onExisting).GetValueOrDefault(),
        MaxBytes = parsed.GetValue(maxBytes),
        MaxRows = parsed.GetValue(maxRows),
        MaxChecks = parsed.GetValue(maxChecks),
        MaxTime = parsed.GetValue(maxSeconds) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
        MaxThreads = parsed.GetValue(threads),
        Progress = terminal.Progress,
    };
}
