using System.CommandLine;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

internal static class UndoCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("undo", "Write a repaired table as it was before, from the log of its repair.");
        var flags = new SourceFlags(command, "repaired", needsContract: null, terminal);
        var log = new Option<string>("--log") { Description = "The log that repair wrote.", HelpName = "file.jsonl", Required = true };
        var target = new Option<string>("--output", "-o") { Description = "The table to write, in the format that its extension names.", HelpName = "file", Required = true };
        command.Options.Add(log);
        command.Options.Add(target);
        command.SetAction(async (parsed, cancellation) =>
        {
            (string path, List<FrameNotice> notices) = (parsed.GetRequiredValue(target), []);
            flags.RequireApart(parsed, [path], [parsed.GetRequiredValue(log)]);
            Frame table = await flags.Source(parsed).UndoAsync(parsed.GetRequiredValue(log), new FrameLoadOptions { MaxThreads = flags.Threads(parsed), Progress = terminal.Progress }, cancellation);
            await table.WriteAsync(path, new FrameWriteOptions { OnNotice = notices.Add }, cancellation);
            terminal.Print("undo", [$"Wrote {Wording.Count(table.RowCount, "row")} to {path}"], notices, json => json.WriteNumber("rows", table.RowCount));
            return ExitCodes.Passed;
        });
        return command;
    }
}
