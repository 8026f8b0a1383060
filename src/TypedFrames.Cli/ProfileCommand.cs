using System.Buffers;
using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Shared;

namespace TypedFrames.Cli;

internal static class ProfileCommand
{
    private const int LongestShown = 24;

    public static Command Create(Terminal terminal)
    {
        var command = new Command("profile", "Say how a table was saved, and give each column's type, nulls, distinct values, extremes and mean.");
        var flags = new SourceFlags(command, "file", needsContract: false, terminal);
        command.SetAction((parsed, cancellation) => Task.Run(() => Job.Run(new FrameLoadOptions { MaxThreads = flags.Threads(parsed) }, async job =>
        {
            // A few rows that cannot be read should not keep anyone from looking at the rest.
            TableProfile profile = await TableProfile.MakeAsync(flags.Source(parsed, usualMode: FrameReadMode.Permissive), flags.Contract(parsed), job);
            flags.SaveBadRows(parsed);
            terminal.Print("profile", Lines(profile), job.Notices, json => Write(json, profile));
            return ExitCodes.Passed;
        }, cancellation)));
        return command;
    }

    private static string[] Lines(TableProfile profile)
    {
        string[][] rows =
        [
            ["column", "type", "nulls", "distinct", "min", "max", "mean"],
            .. profile.Columns.Select(column => Array.ConvertAll(
                [column.Field.Name, $"{column.Field.Type}", Wording.Number(column.Nulls), Wording.Number(column.Distinct), column.Extremes?.TextAt(0), column.Extremes?.TextAt(1), column.Mean?.ToString("G6", CultureInfo.InvariantCulture)],
                text => Wording.Printable(text ?? "", LongestShown))),
        ];
        int[] widths = [.. rows[0].Select((_, at) => rows.Max(row => row[at].Length))];
        return [$"{Wording.Count(profile.Rows, "row")}, {Wording.Count(profile.Columns.Length, "column")}", .. rows.Select(row => string.Join("  ", row.Select((text, at) => text.PadRight(widths[at]))).TrimEnd())];
    }

    private static void Write(Utf8JsonWriter json, TableProfile profile)
    {
        json.WriteNumber("rows", profile.Rows);
        json.WriteStartObject("source");
        json.WriteString("delimiter", profile.Dialect.Delimiter?.ToString());
        json.WriteString("encoding", profile.Dialect.Encoding);
        json.WriteNumberOrNull("headerLine", profile.Dialect.HeaderLine);
        json.WriteEndObject();
        json.WriteObjects("columns", profile.Columns, column =>
        {
            json.WriteString("name", column.Field.Name);
            json.WriteString("type", column.Field.Type.Kind.Name());
            json.WriteNumber("nulls", column.Nulls);
            json.WriteNumber("distinct", column.Distinct);
            Chunk extremes = column.Extremes ?? Chunk.Nulls(ColumnType.Bool, 2, Allocator.Heap);
            foreach ((string name, Chunk values, int row) in (IEnumerable<(string, Chunk, int)>)
                [("min", extremes, 0), ("max", extremes, 1), ("mean", column.Mean is { } mean ? FixedChunk.Of(ColumnType.Float64, [mean]) : Chunk.Nulls(ColumnType.Bool, 1, Allocator.Heap), 0)])
            {
                json.WritePropertyName(name);
                JsonValues.Write(json, values, row, new ArrayBufferWriter<byte>());
            }
        });
    }
}
