using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

internal static class LearnCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("learn", "Propose a contract that these tables pass, and more data like them.");
        var database = new DatabaseFlags(command);
        var flags = new SourceFlags(command, "file", needsContract: null, terminal, database);
        var more = new Argument<string[]>("more") { Description = "Other tables of the same kind.", Arity = ArgumentArity.ZeroOrMore };
        var target = new Option<string>("--output", "-o") { Description = "The contract file to write. YAML gives each rule's evidence; .json does not.", HelpName = "file", Required = true };
        command.Arguments.Add(more);
        command.Options.Add(target);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            using DatabaseInput? table = database.Open(parsed);
            string path = parsed.GetRequiredValue(target);
            flags.RequireApart(parsed, [path], Flags.Paths(parsed, more));
            var options = new FrameLearnOptions { MaxThreads = flags.Threads(parsed), Progress = terminal.Progress };
            options = Path.GetFileName(path).Split('.')[0] is var name && !string.IsNullOrWhiteSpace(name) ? options with { Name = name } : options;
            return Job.Run(options, async job =>
            {
                FrameSource[] sources = [table?.Source ?? flags.Source(parsed), .. Flags.Paths(parsed, more).Select(other => flags.Related(parsed, other))];
                foreach (FrameSource source in sources)
                {
                    await ProfileFile.RequireTableAsync(source, "learn from", job);
                }

                FrameContract contract = await Learner.LearnAsync(sources, options, job);
                (contract, IReadOnlyList<FrameNotice> notices) = terminal.Redacts ? (contract.Redacted(), job.Notices.Redacted()) : (contract, job.Notices);
                contract.Save(path);
                terminal.Print(
                    "learning",
                    [$"Wrote a contract of {Wording.Count(contract.Columns.Count, "column")} to {path}"],
                    notices,
                    json => json.WriteNumber("columns", contract.Columns.Count),
                    () => [ContractSection.Of(contract, terminal.Redacts).Noting(notices)]);
                return ExitCodes.Passed;
            }, cancellation);
        }));
        return command;
    }
}
