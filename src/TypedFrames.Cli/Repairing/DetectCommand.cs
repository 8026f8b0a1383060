using System.CommandLine;
using TypedFrames.IO;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

internal static class DetectCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("detect", "Name the cells that seem to be wrong, with no rules given, and fail if there are any.");
        var flags = new SourceFlags(command, "file", needsContract: false, terminal);
        var cells = new Option<string?>("--cells") { Description = "Write every suspect cell to this file: row, column, reason, suggestion, confidence and value.", HelpName = "out" };
        var ignore = new Option<string[]>("--ignore") { Description = "Leave these columns out.", HelpName = "a,b" };
        Option<double?> confidence = Flags.Fraction("--min-confidence", "The least confidence that is reported; 0.5 unless set.");
        Array.ForEach<Option>([cells, ignore, confidence], command.Options.Add);
        command.SetAction(async (parsed, cancellation) =>
        {
            string? path = parsed.GetValue(cells);
            flags.RequireApart(parsed, path);

            // A name that cannot be written is refused before the work.
            _ = path is null ? default : Formats.OfPath(path);
            var options = new FrameDetectOptions
            {
                Contract = flags.Contract(parsed),
                Ignore = [.. (parsed.GetValue(ignore) ?? []).SelectMany(list => list.Split(','))],
                MinConfidence = parsed.GetValue(confidence) ?? FrameDetectOptions.Default.MinConfidence,
                MaxThreads = flags.Threads(parsed),
                Progress = terminal.Progress,
            };
            DetectionReport report = await flags.Source(parsed).DetectAsync(options, cancellation);
            report = terminal.Redacts ? report.Redacted() : report;
            flags.SaveBadRows(parsed);
            if (path is not null)
            {
                await report.ToFrame().WriteAsync(path, cancellationToken: cancellation);
            }

            terminal.Print("detection", report.Lines(), report.Notices, report.WriteFields, () => [DetectionSection.Of(report, terminal.Redacts)]);
            return report.Cells.Count > 0 ? ExitCodes.DataFailed : ExitCodes.Passed;
        });
        return command;
    }
}
