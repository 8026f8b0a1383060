using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Reports;
using TypedFrames.Validation;

namespace TypedFrames.Cli;

internal static class ConvertCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("convert", "Write a table in another format. With a contract, it gets the contract's types, and is written only if it passes.");
        var flags = new SourceFlags(command, "in", needsContract: false, terminal);
        var target = new Argument<string>("out") { Description = "The file to write: .csv, .tsv, .jsonl, .json, .parquet, .xlsx, .arrow (an IPC file) or .arrows (an IPC stream). Add .gz for gzip." };
        var asText = new Option<bool>("--text") { Description = "Infer no types and no nulls: every field of delimited text stays as it is written." };
        Option<FrameCompression?> compression = Flags.Choice<FrameCompression>("--compression", "How to compress Parquet; snappy unless set.");
        command.Arguments.Add(target);
        command.Options.Add(compression);
        command.Options.Add(asText);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            string path = parsed.GetRequiredValue(target);

            // One file may be rewritten in place, since it is replaced only at the end.
            flags.RequireApart(parsed, path == flags.Path(parsed) ? null : path);
            FrameSource source = flags.Source(parsed, parsed.GetValue(asText));
            var options = new FrameWriteOptions { MaxThreads = flags.Threads(parsed), Progress = terminal.Progress, Compression = parsed.GetValue(compression) };
            using var output = new Output(path, options) { BeforeReplacing = () => flags.SaveBadRows(parsed) };
            return Job.Run(options, async job =>
            {
                long rows = await (flags.Contract(parsed) is { } contract ? Verbs.CopyAsync(contract, source, output, job) : output.CopyAsync(source, job));
                terminal.Print("conversion", [$"Wrote {Wording.Count(rows, "row")} to {path}"], terminal.Redacts ? job.Notices.Redacted() : job.Notices, json => json.WriteNumber("rows", rows));
                return ExitCodes.Passed;
            }, cancellation);
        }));
        return command;
    }
}
