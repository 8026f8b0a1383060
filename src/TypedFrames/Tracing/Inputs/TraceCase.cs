using System.Text.RegularExpressions;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Repair.Models;
using TypedFrames.Shared;

namespace TypedFrames.Tracing;

/// <summary>All that a trace goes by: the model's inputs, its results, and the same for the reference.</summary>
internal sealed partial class TraceCase
{
    /// <param name="batch">The rows in which faults are looked for.</param>
    /// <param name="fed">The same rows as the model takes them, which in a pipeline is after the whole repair.</param>
    /// <param name="reference">The reference's rows, if they are known.</param>
    /// <param name="profile">Or else its profile, if that is.</param>
    /// <param name="options">The options.</param>
    /// <param name="job">Takes the notices.</param>
    public TraceCase(Frame batch, Frame fed, Frame? reference, TableFacts? profile, FrameTraceOptions options, Job job)
    {
        (Batch, Fed, Reference, Options) = (batch, fed, reference, options);
        string[] named = [.. new[] { options.Prediction, options.Label, options.Confidence }.OfType<string>().Select(name => batch[name].Name)];
        if (named.Distinct().Count() < named.Length)
        {
            throw new FrameException(ErrorCodes.Usage, "The prediction, the label and the confidence are not all different columns.", "Name each once.");
        }

        ColumnData[] inputs = [.. batch.GetColumns().ExceptBy([.. named, .. options.Ignore.Select(name => batch[name].Name)], column => column.Name)];
        Features = inputs.Length == 0
            ? throw new FrameException(ErrorCodes.Usage, "The table has no column left that could be an input of the model.", "Give the inputs beside the predictions.")
            : Workers.Map(inputs.Length, at => Find(reference, inputs[at].Name) is { } before ? Feature.Against(inputs[at], new Feature(before, null))
                : profile is not null && NameMatching.Find(inputs[at].Name, profile.Names) is >= 0 and var place ? Feature.Against(inputs[at], new ColumnValues(profile.Columns[place]))
                : new Feature(inputs[at], null));
        NotifyOfUnpaired(reference?.ColumnNames ?? profile?.Names, job);

        ColumnData? labels = Find(batch, options.Label);
        (ColumnData? predictions, ColumnData? confidence) = Results(fed, runsModel: true);
        if ((predictions ?? labels) is { } outcome)
        {
            var reader = OutcomeReader.For(outcome, labels, options.PredictionKind ?? options.Model?.Kind, predictions is null ? job.Quiet() : job);
            Now = new Outcomes(reader, predictions, labels, confidence);
            Before = reference is null ? null : new Outcomes(reader, Results(reference, ReferenceFitsModel).Predictions, Find(reference, options.Label), null);
        }

        IsOutput = Array.ConvertAll(Features, feature => options.Model is null && SeemsOutput(feature));
        foreach (Feature feature in Features.Where((_, at) => IsOutput[at]))
        {
            job.Notice(NoticeCodes.Predictions, $"Column {Wording.Quote(feature.Name)} seems to be a label or a result of the model, so it is given no importance. Name it as the label or the confidence, or ignore it.");
        }
    }

    public Frame Batch { get; }

    public Frame Fed { get; }

    public Frame? Reference { get; }

    public FrameTraceOptions Options { get; }

    public Feature[] Features { get; }

    /// <summary>For each feature, whether it would give the predictions away without being their cause.</summary>
    public bool[] IsOutput { get; }

    public Outcomes? Now { get; }

    public Outcomes? Before { get; }

    public int RowCount => Features[0].RowCount;

    public bool ReferenceFitsModel => Reference is { RowCount: > 0 } && Array.TrueForAll(Features, feature => feature.Before is not null);

    public int PlaceOf(string column) => NameMatching.Find(column, Batch.ColumnNames) is >= 0 and var at ? Array.FindIndex(Features, feature => feature.Name == Batch.ColumnNames[at]) : -1;

    private static ColumnData? Find(Frame? frame, string? name) => frame is not null && name is not null && NameMatching.Find(name, frame.ColumnNames) is >= 0 and var at ? frame.FrameColumns[at].Data : null;

    [GeneratedRegex(@"\A(label|target|y|y_?true|true_?label|actual|(ground_?)?truth|confidence|prob(a|ability)?(_.*)?|pred(icted|iction)?(_.*)?)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OutputName();

    private (ColumnData? Predictions, ColumnData? Confidence) Results(Frame frame, bool runsModel)
    {
        (ColumnData? predictions, ColumnData? confidence) = Options.Model is { } model && runsModel ? model.Predict(frame) : default((ColumnData?, ColumnData?));
        return (predictions ?? Find(frame, Options.Prediction), Find(frame, Options.Confidence) ?? confidence);
    }

    /// <summary>By its name or, where no label is named, by holding what the predictions estimate: the same classes, or numbers that they match on average.</summary>
    private bool SeemsOutput(Feature feature)
    {
        if (OutputName().IsMatch(feature.Name) || Options.Label is not null || Now?.Predicted is not { } predicted)
        {
            return OutputName().IsMatch(feature.Name);
        }

        if (feature.Categories is { IsText: true } classes)
        {
            ColumnData predictions = Batch[Options.Prediction!].Data;
            int[] sample = Sampling.Evenly(RowCount, row => row, 500);
            return sample.Count(row => classes[row] is { } text && text == predictions.TextAt(row)) * 2 > sample.Length;
        }

        (double Predicted, double Own)[] pairs = Now.Reader.Kind == PredictionKind.Class ? [] : [.. predicted.Zip(feature.Numbers ?? []).Where(pair => double.IsFinite(pair.First + pair.Second))];
        double[] own = [.. pairs.Select(pair => pair.Own).Order()], gaps = [.. pairs.Select(pair => pair.Own - pair.Predicted).Order()];
        double Spread(double[] sorted) => sorted[sorted.Length * 3 / 4] - sorted[sorted.Length / 4];
        return pairs.Length >= 100 && Now.Reader.Kind == PredictionKind.Number && Spread(gaps) < Spread(own) * 0.7 && Math.Abs(gaps[gaps.Length / 2]) < Spread(gaps) / 4;
    }

    private void NotifyOfUnpaired(IReadOnlyList<string>? known, Job job)
    {
        string[] unpaired = known is null ? [] : [.. Features.Where(feature => feature.Usual is null).Select(feature => Wording.Quote(feature.Name))];
        if (unpaired.Length > 0)
        {
            job.Notice(NoticeCodes.ColumnAbsent, unpaired.Length < Features.Length
                ? $"The reference lacks {string.Join(", ", unpaired)}, so only the table itself says what is usual there."
                : throw new FrameException(ErrorCodes.UnknownColumn, "The reference has none of the model's inputs.", "Give a reference with the same columns as the table."));
        }

        foreach (string name in (known ?? []).Where(name => NameMatching.Find(name, Batch.ColumnNames) < 0))
        {
            job.Notice(NoticeCodes.ColumnAbsent, $"The table lacks the reference's column {Wording.Quote(name)}.");
        }
    }
}
