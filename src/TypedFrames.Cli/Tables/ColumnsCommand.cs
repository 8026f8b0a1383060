using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

internal static class ColumnsCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("columns", "List a table's columns and the types that they have with no contract.");
        var flags = new SourceFlags(command, "file", needsContract: null, terminal);
        Option<int?> head = Flags.Count("--head", "Look at only about this many rows, from the top.", 1, int.MaxValue);
        command.Options.Add(head);
        command.SetAction(async (parsed, cancellation) =>
        {
            InferredColumns found = await Frame.InferColumnsAsync(flags.Source(parsed), new FrameInferOptions { Head = parsed.GetValue(head), MaxThreads = flags.Threads(parsed), Progress = terminal.Progress }, cancellation);
            terminal.Print("columns", found.ToString().Split(Environment.NewLine), found.Notices, json =>
            {
                json.WriteBoolean("sampled", found.IsSampled);
                json.WriteObjects("columns", found.ColumnNames.Zip(found.ColumnTypes), column =>
                {
                    json.WriteString("name", column.First);
                    json.WriteString("type", column.Second.ToString());
                });
            }, () => [Describe(found)]);
            return ExitCodes.Passed;
        });
        return command;
    }

    private static Section Describe(InferredColumns found) => new Section("Columns", $"The table has {Wording.Count(found.ColumnNames.Count, "column")}.")
    {
        Tables = [new("Columns", ["Column", "Holds", "Type"], [.. found.ColumnNames.Zip(found.ColumnTypes, (name, type) => (Entry[])[Entry.Name(name), RuleWording.Kind(type), $"{type}"])])],
    }.Noting(found.Notices);
}
