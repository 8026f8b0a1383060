using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Profiling;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

internal static class RepairCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("repair", "Mend a table, and log every change so that it can be undone. With a contract, it fails if the result still breaks that.");
        (SourceFlags flags, RepairFlags choices) = (new SourceFlags(command, "file", needsContract: false, terminal), new RepairFlags());
        var target = new Option<string?>("--output", "-o") { Description = "The repaired table to write, in the format that its extension names.", HelpName = "file" };
        var log = new Option<string?>("--log") { Description = "Write every change here, for undo.", HelpName = "file.jsonl" };
        var savePlan = new Option<string?>("--save-plan") { Description = "Write the fitted plan here, to edit or to apply to other files.", HelpName = "file.yaml" };
        var dryRun = new Option<bool>("--dry-run") { Description = "Show the plan and what each step would do, and write no table and no log." };
        var confirm = new Option<bool>("--confirm") { Description = "Show the plan, and ask before writing anything." };
        Array.ForEach<Option>([target, log, savePlan, dryRun, confirm, .. choices.All], command.Options.Add);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            (string? output, bool isDry, bool asks) = (parsed.GetValue(target), parsed.GetValue(dryRun), parsed.GetValue(confirm));
            if ((output is null && !isDry) || (asks && flags.Path(parsed) == "-"))
            {
                throw new FrameException(
                    ErrorCodes.Usage, asks && output is not null ? "Standard input cannot hold both the table and the answer to --confirm." : "There is nowhere to write the repaired table.", "Give files, with -o; or use --dry-run.");
            }

            flags.RequireApart(parsed, [output, parsed.GetValue(log), parsed.GetValue(savePlan)], [parsed.GetValue(choices.Plan)]);
            _ = output is null ? default : Formats.OfPath(output);
            FrameRepairOptions options = choices.Read(parsed) with { Contract = flags.Contract(parsed), MaxThreads = flags.Threads(parsed), Progress = terminal.Progress };
            RepairPlan? plan = choices.LoadPlan(parsed)?.Protect([.. options.Protect]);
            var applying = new FrameApplyOptions { Contract = options.Contract, MaxThreads = options.MaxThreads };
            FrameSource source = Job.Run(options, job => ProfileFile.RequireTableAsync(flags.Source(parsed), "repair", job), cancellation);
            bool streams = plan?.Steps.All(step => step.CanStream) == true && options.Contract is null && !asks;
            IEnumerable<RepairResult> batches = streams ? plan!.ApplyBatches(source, applying, cancellation)
                : [plan?.Apply(source, applying, cancellation) ?? source.Repair(options, cancellation)];

            var summary = new RepairSummary(terminal.Redacts);
            foreach (RepairResult batch in isDry || asks ? batches : [])
            {
                summary.Add(batch);
            }

            if (asks && !isDry && !terminal.Ask(summary.Lines(showsPlan: true), $"Write {output}?"))
            {
                throw new OperationCanceledException();
            }

            summary = isDry ? summary : Write(batches, output!, parsed.GetValue(log), new RepairSummary(terminal.Redacts), () => flags.SaveBadRows(parsed), cancellation);
            flags.SaveBadRows(parsed);
            if (parsed.GetValue(savePlan) is { } path)
            {
                summary.Last!.Plan.Save(path);
            }

            terminal.Print("repair", summary.Lines(showsPlan: isDry), summary.AllNotices, summary.WriteFields, () => RepairSection.Of(summary, terminal.Redacts));
            return summary.Validation?.Passed == false ? ExitCodes.DataFailed : ExitCodes.Passed;
        }));
        return command;
    }

    /// <summary>The log is put in place first, so that no repaired table is ever without it; but not before the table is on the disk, or an old table could lose its log.</summary>
    private static RepairSummary Write(IEnumerable<RepairResult> batches, string output, string? log, RepairSummary summary, Action saveBadRows, CancellationToken cancellation)
    {
        using var table = new FrameWriter(output, new FrameWriteOptions { OnNotice = summary.Notices.Add });
        try
        {
            using AtomicFile? changes = log is null ? null : new AtomicFile(log, isAsync: false);
            foreach (RepairResult batch in batches)
            {
                table.Append(batch.Frame, cancellation);
                summary.Add(batch);
                if (changes is not null)
                {
                    batch.SaveLog(changes.Stream, cancellation);
                }
            }

            table.CommitAfter(() =>
            {
                changes?.Seal();
                saveBadRows();
                changes?.Commit();
            }, cancellation);
        }
        catch (Exception error) when (log is not null && FileErrors.Covers(error))
        {
            throw FileErrors.Writing(log, error);
        }

        return summary;
    }
}
