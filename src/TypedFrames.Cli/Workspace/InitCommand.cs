using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Reports;
using TypedFrames.Workspace;

namespace TypedFrames.Cli;

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("file") { Description = "Files that are known to be good: of any format, or folders, or patterns.", Arity = ArgumentArity.OneOrMore };
        var command = new Command("init", "Learn a baseline from good files: a contract and a profile, in .typedframes, to keep in version control.") { files };
        (WorkspaceFlags place, ReadFlags reading) = (new(command, "What to call the baseline; 'default' unless set."), new());
        var contract = new Option<string?>("--contract", "-c") { Description = "Adopt this contract file, and learn only the profile.", HelpName = "file" };
        Option<BaselineWrite?> write = Flags.Choice<BaselineWrite>("--write", "What becomes of a baseline of that name; create unless set, which fails if there is one.");
        Option<string[]> ignore = Flags.Names("--ignore", "Columns whose drift is expected, such as the month.");
        Option<WorkspaceFlags.DriftLimit?> drift = Flags.Choice<WorkspaceFlags.DriftLimit>("--fail-on-drift", "The least drift that fails its scans; low unless set.");
        Option<int?> threads = Flags.Threads();
        Array.ForEach<Option>([contract, write, ignore, drift, .. reading.All, threads], command.Options.Add);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            var options = new FrameBaselineOptions
            {
                Name = place.Name(parsed),
                Contract = parsed.GetValue(contract),
                Write = parsed.GetValue(write).GetValueOrDefault(),
                Read = reading.Read(parsed, FrameReadMode.Detect),
                Redact = terminal.Redacts,
                Ignore = parsed.GetValue(ignore) ?? [],
                FailOnDrift = WorkspaceFlags.Severity(parsed.GetValue(drift)),
                MaxThreads = parsed.GetValue(threads),
                Progress = terminal.Progress,
            };
            (Baseline baseline, FrameContract rules, ProfileReport profile, IReadOnlyList<FrameNotice> notices) =
                Job.Run(options, job => BaselineLearning.LearnAsync(place.Workspace(parsed), Flags.Paths(parsed, files), options, job), cancellation);
            string named = baseline.Workspace.Baselines.Count > 1 ? $" --name {baseline.Name}" : "";
            string[] lines =
            [
                $"Learned the baseline {baseline.Name} from {Wording.Count(profile.RowCount, "row")}: {Wording.Count(rules.Columns.Count, "column")}, with {Wording.Count(rules.Rules.Length, "check")} besides their types{(options is { Write: BaselineWrite.KeepContract, Contract: null } ? ", which were kept as they were" : "")}.",
                $"It is in {Folders.Shown(baseline.Folder)}. Review it with 'typedframes checks list{named}', and use it with 'typedframes scan FILE{named}'.",
            ];
            terminal.Print("init", lines, notices, json =>
            {
                json.WriteString("baseline", baseline.Name);
                json.WriteString("folder", Folders.Shown(baseline.Folder));
                json.WriteNumber("rows", profile.RowCount);
                json.WriteNumber("columns", rules.Columns.Count);
                json.WriteNumber("checks", rules.Rules.Length);
            }, () => [ContractSection.Of(rules, profile.IsRedacted).Noting(notices), ProfileSection.Of(profile) with { Title = "The data that it was learned from" }]);
            return ExitCodes.Passed;
        }));
        return command;
    }
}
