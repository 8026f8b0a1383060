using System.CommandLine;

namespace TypedFrames.Cli;

internal static class TraceCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("trace", "Rank the columns and rows that are to blame for a model's results.");
        var flags = new SourceFlags(command, "file", needsContract: false, terminal);
        var prediction = new Option<string>("--prediction") { Description = "The column of predictions: numbers, classes or probabilities.", HelpName = "column", Required = true };
        var label = new Option<string?>("--label") { Description = "The column of true values.", HelpName = "column" };
        var confidence = new Option<string?>("--confidence") { Description = "The column of the predicted class's probability.", HelpName = "column" };
        var reference = new Option<string?>("--reference") { Description = "Rows on which the model did well, or their saved profile.", HelpName = "file" };
        Option<PredictionKind?> kind = Flags.Choice<PredictionKind>("--prediction-kind", "What the predictions are; told from their values unless set.");
        Option<string[]> ignore = Flags.Names("--ignore", "Columns that are no inputs of the model.");
        Option<int?> top = Flags.Count("--top", "How many rows are reported; 50 unless set.", 0, int.MaxValue);
        Array.ForEach<Option>([prediction, label, confidence, reference, kind, ignore, top], command.Options.Add);
        command.SetAction(async (parsed, cancellation) =>
        {
            flags.RequireApart(parsed, [], [parsed.GetValue(reference)]);
            var options = new FrameTraceOptions
            {
                Prediction = parsed.GetValue(prediction),
                Label = parsed.GetValue(label),
                Confidence = parsed.GetValue(confidence),
                Reference = parsed.GetValue(reference) is { } path ? flags.Related(parsed, path) : null,
                PredictionKind = parsed.GetValue(kind),
                Ignore = parsed.GetValue(ignore) ?? [],
                Contract = flags.Contract(parsed),
                MaxThreads = flags.Threads(parsed),
            };
            TraceReport report = await flags.Source(parsed).TraceAsync(options with { Top = parsed.GetValue(top) ?? options.Top }, cancellation);
            flags.SaveBadRows(parsed);
            terminal.Print(report);
            return ExitCodes.Passed;
        });
        return command;
    }
}
