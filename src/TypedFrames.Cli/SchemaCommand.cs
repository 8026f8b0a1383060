using System.CommandLine;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

internal static class SchemaCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("schema", "List a table's columns and the types that they have with no contract.");
        var flags = new SourceFlags(command, "file", needsContract: null, terminal);
        Option<int?> sample = Flags.Count("--sample", "Look at only about this many rows, from the top.", 1, int.MaxValue);
        command.Options.Add(sample);
        command.SetAction(async (parsed, cancellation) =>
        {
            SourceSchema schema = await Frame.ReadSchemaAsync(flags.Source(parsed), new FrameSchemaOptions { SampleRows = parsed.GetValue(sample), MaxThreads = flags.Threads(parsed) }, cancellation);
            terminal.Print("schema", schema.ToString().Split(Environment.NewLine), schema.Notices, json =>
            {
                json.WriteBoolean("sampled", schema.IsFromSample);
                json.WriteObjects("columns", schema.ColumnNames.Zip(schema.ColumnTypes), column =>
                {
                    json.WriteString("name", column.First);
                    json.WriteString("type", column.Second.ToString());
                });
            });
            return ExitCodes.Passed;
        });
        return command;
    }
}
