using System.Globalization;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Repair.Detection;
using TypedFrames.Shared;

namespace TypedFrames.Tracing;

/// <summary>Turns predictions and labels into numbers that can be compared: quantities, probabilities or the numbers of classes. NaN is none.</summary>
internal sealed class OutcomeReader
{
    private const int MostNumberedClasses = 20;

    private readonly OrderedDictionary<string, int> classes = [];

    private OutcomeReader(PredictionKind kind) => Kind = kind;

    public PredictionKind Kind { get; }

    /// <summary>The classes that have been met so far.</summary>
    public int ClassCount => Kind == PredictionKind.Probability ? 2 : classes.Count;

    public static OutcomeReader For(ColumnData predictions, ColumnData? labels, PredictionKind? given, Job job)
    {
        var reader = new OutcomeReader(given ?? Guess(predictions, labels, job));
        if (reader.Kind == PredictionKind.Probability && labels is not null)
        {
            reader.LearnSides(reader.Predictions(predictions), labels, job);
        }

        return reader;
    }

    public static double[] Probabilities(ColumnData column, string what) => NumbersIn(column, what) is var values && Array.FindIndex(values, value => value is < 0 or > 1) is >= 0 and var row
        ? throw Error($"The {what} in row {Wording.Number(row)} is not from 0 to 1.", "Give probabilities, and not percentages or raw scores.")
        : values;

    public double[] Predictions(ColumnData column) => Kind switch
    {
        PredictionKind.Number => NumbersIn(column, "prediction"),
        PredictionKind.Probability => Probabilities(column, "prediction"),
        _ => Classes(column),
    };

    public double[] Labels(ColumnData column) => Kind == PredictionKind.Number ? NumbersIn(column, "label") : Classes(column);

    /// <summary>How far apart two predictions are.</summary>
    public double Distance(double one, double other) => double.IsNaN(one) || double.IsNaN(other) ? double.NaN : Kind == PredictionKind.Class ? (one == other ? 0 : 1) : Math.Abs(one - other);

    public double Loss(double prediction, double label) =>
        Kind == PredictionKind.Probability && !double.IsNaN(prediction) ? Math.Min(1, Distance(prediction >= 0.5 ? 1 : 0, label)) : Distance(prediction, label);

    public string Spell(double value, bool isLabel) => Kind == PredictionKind.Class || (isLabel && Kind == PredictionKind.Probability) ? Wording.Quote(classes.GetAt((int)value).Key) : Wording.Rounded(value);

    /// <summary>Text or booleans on both sides that never agree are spelt differently, and are no model's mistakes.</summary>
    public void RequireShared(double[] predictions, double[] labels)
    {
        HashSet<double> predicted = [.. predictions.Where(double.IsFinite)], actual = [.. labels.Where(double.IsFinite)];
        if (Kind == PredictionKind.Class && predicted.Count > 0 && actual.Count > 0 && predicted.Count + actual.Count > 2 && !predicted.Overlaps(actual))
        {
            throw Error("The predictions and the labels have no class in common.", "Spell the classes alike in both, or check that these are the right columns.");
        }
    }

    private static PredictionKind Guess(ColumnData predictions, ColumnData? labels, Job job)
    {
        static double[]? Distinct(ColumnData? column) => column is not null && new Feature(column, null).Values.Numbers is { } numbers ? numbers.Values.ToArray() : null;
        static bool AreClasses(double[] values) => values.Length <= MostNumberedClasses && Array.TrueForAll(values, double.IsInteger);
        if (Distinct(predictions) is not { } predicted)
        {
            return PredictionKind.Class;
        }

        double[]? actual = Distinct(labels);
        bool areFractions = Array.TrueForAll(predicted, value => value is >= 0 and <= 1), hasLabels = labels?.AllChunks().Any(chunk => chunk.NullCount < chunk.Length) == true;
        if (hasLabels && actual is null)
        {
            return areFractions ? PredictionKind.Probability : PredictionKind.Class;
        }

        if (AreClasses(predicted) && AreClasses(actual ?? []))
        {
            job.Notice(NoticeCodes.Predictions, "The predictions are a few whole numbers, so they are taken for classes. If they are quantities, set PredictionKind, or pass --prediction-kind number.");
            return PredictionKind.Class;
        }

        if (areFractions && !hasLabels)
        {
            job.Notice(NoticeCodes.Predictions, "The predictions are all from 0 to 1, so they are taken for probabilities. If they are quantities, set PredictionKind, or pass --prediction-kind number.");
        }

        return areFractions && (actual ?? []) is { Length: <= 2 } sides && AreClasses(sides) ? PredictionKind.Probability : PredictionKind.Number;
    }

    private static double[] NumbersIn(ColumnData column, string what)
    {
        var read = new Feature(column, ColumnType.Float64);
        return read.Numbers is null ? throw Error($"The {what}s are {column.Type}, where numbers are needed.", "Check the column, or set PredictionKind to Class (--prediction-kind class).")
            : read.RowsWhere(read.IsUnreadable) is [var row, ..] ? throw Error($"The {what} in row {Wording.Number(row)} is not a number.", "Mend it, or make it null.")

            // Sums of errors must stay finite.
            : Array.ConvertAll(read.Numbers, value => Math.Abs(value) < 1e150 ? value : double.NaN);
    }

    private static FrameException Error(string problem, string hint) => new(ErrorCodes.BadPredictions, problem, hint);

    /// <summary>So that true, 1 and 1.0 are one class.</summary>
    private static string?[] Keys(CodedColumn column) => Array.ConvertAll(column.Values, text => text switch
    {
        "true" or "True" or "TRUE" => "1",
        "false" or "False" or "FALSE" => "0",
        not null when column.Field.Type.Is(TypeFamilies.Float | TypeFamilies.Decimal) && double.TryParse(text, CultureInfo.InvariantCulture, out double number) =>
            double.IsNaN(number) ? null : number.ToString(CultureInfo.InvariantCulture),
        _ => text,
    });

    private static CodedColumn Coded(ColumnData column) => column.Type.Is(TypeFamilies.Scalar)
        ? CodedColumn.Of(column)
        : throw Error($"Column {Wording.Quote(column.Name)} is {column.Type}.", "Predictions and labels must be numbers, booleans or text.");

    private double[] Classes(ColumnData column)
    {
        CodedColumn coded = Coded(column);
        double[] numbers = Array.ConvertAll(Keys(coded), key => key is null ? double.NaN : classes.TryAdd(key, classes.Count) ? classes.Count - 1 : classes[key]);
        return Array.ConvertAll(coded.Codes, code => numbers[code]);
    }

    /// <summary>Numbers the two classes so that the probabilities are those of the second.</summary>
    private void LearnSides(double[] probabilities, ColumnData labels, Job job)
    {
        CodedColumn coded = Coded(labels);
        string?[] keys = Keys(coded);
        string[] names = [.. keys.OfType<string>().Distinct()];
        double MeanOf(string name) => probabilities.Where((value, row) => keys[coded.Codes[row]] == name && !double.IsNaN(value)).DefaultIfEmpty(0.5).Average();
        string[] sides = names switch
        {
            { Length: > 2 } => throw Error($"The labels have {Wording.Number(names.Length)} classes, and one probability speaks of only two.", "Give the predicted class as the prediction, and its probability as the confidence."),
            _ when names.All(name => name is "0" or "1") => ["0", "1"],
            [var only] => MeanOf(only) >= 0.5 ? [$"not {only}", only] : [only, $"not {only}"],
            _ => [.. names.OrderBy(MeanOf)],
        };
        if (sides is not ["0", "1"])
        {
            job.Notice(NoticeCodes.Predictions, $"The predictions are taken for probabilities of {Wording.Quote(sides[1])}, with which they agree better.");
        }

        Array.ForEach(sides, side => classes.Add(side, classes.Count));
    }
}
