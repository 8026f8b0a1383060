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
        Option<int?> sample = Flags.Count("--sample", "Look at only about this many rows, from the top.", 1, int.MaxValue);
        command.Options.Add(sample);
        command.SetAction(async (parsed, cancellation) =>
        {
            SourceSchema schema = await Frame.ReadSchemaAsync(flags.Source(parsed), new FrameSchemaOptions { SampleRows = parsed.GetValue(sample), MaxThreads = flags.Threads(parsed), Progress = terminal.Progress }, cancellation);
            terminal.Print("columns", schema.ToString().Split(Environment.NewLine), schema.Notices, json =>
            {
                json.WriteBoolean("sampled", schema.IsFromSample);
                json.WriteObjects("columns", schema.ColumnNames.Zip(schema.ColumnTypes), column =>
                {
                    json.WriteString("name", column.First);
                    json.WriteString("type", column.Second.ToString());
                });
            }, () => [Describe(schema)]);
            return ExitCodes.Passed;
        });
        return command;
    }

    private static Section Describe(SourceSchema schema) => new Section("Columns", $"The table has {Wording.Count(schema.ColumnNames.Count, "column")}.")
    {
        Tables = [new("Columns", ["Column", "Holds", "Type"], [.. schema.ColumnNames.Zip(schema.ColumnTypes, (name, type) => (Entry[])[Entry.Name(name), RuleWording.Kind(type), $"{type}"])])],
    }.Noting(schema.Notices);
}
