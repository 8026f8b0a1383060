using System.Globalization;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Operations;

namespace TypedFrames;

/// <summary>Any function from a frame to one prediction for each of its rows. It is immutable, and is called from one thread at a time.</summary>
public sealed class FrameModel
{
    private readonly Func<Frame, (ColumnData Predictions, ColumnData? Confidence)> predict;

    internal FrameModel(Func<Frame, (ColumnData Predictions, ColumnData? Confidence)> predict) => this.predict = predict;

    internal KeyValuePair<string, double>[]? Importance { get; private init; }

    /// <summary>What its predictions are, if it knows.</summary>
    internal PredictionKind? Kind { get; init; }

    /// <summary>A function that gives numbers, probabilities, booleans, text or enums, in the order of the rows.</summary>
    public static FrameModel From<T>(Func<Frame, IEnumerable<T>> predict)
    {
        ArgumentNullException.ThrowIfNull(predict);
        return new(frame => (ColumnData.Of(ChunkOf([.. predict(frame).Select(value => (object?)value)])), null));
    }

    /// <summary>A function that gives a frame with the same rows in the same order.</summary>
    /// <param name="predict">The function.</param>
    /// <param name="prediction">The column of that frame which holds the predictions.</param>
    /// <param name="confidence">That which holds the predicted class's probability, if any.</param>
    public static FrameModel From(Func<Frame, Frame> predict, string prediction, string? confidence = null)
    {
        ArgumentNullException.ThrowIfNull(predict);
        ArgumentNullException.ThrowIfNull(prediction);
        return new(frame => predict(frame).Finished() is var scored ? (scored[prediction].Data, confidence is null ? null : scored[confidence].Data) : default);
    }

    /// <summary>The same model with its own importance of each column, on any scale, so that none is measured. A column that is left out has none.</summary>
    public FrameModel WithImportance(IReadOnlyDictionary<string, double> importance) => Arguments.Given(importance).Values.All(weight => weight is >= 0 and < double.PositiveInfinity) && importance.Values.Sum() > 0
        ? new(predict) { Importance = [.. importance], Kind = Kind }
        : throw new ArgumentException("Each importance must be finite and 0 or more, and one must be above 0.", nameof(importance));

    internal (ColumnData Predictions, ColumnData? Confidence) Predict(Frame frame)
    {
        (ColumnData Predictions, ColumnData? Confidence) result;
        try
        {
            result = predict(frame);
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            throw Ours(error) is { } known
                ? new FrameException(ErrorCodes.ModelFailed, $"The model failed. {known.Problem}", known.Hint, error)
                : new FrameException(ErrorCodes.ModelFailed, $"The model threw {error.GetType().Name}.", "See the inner exception. If the model cannot take damaged rows, repair them first.", error);
        }

        return result.Predictions.Layout.RowCount == frame.RowCount ? result : throw new FrameException(
            ErrorCodes.ModelFailed, $"The model gave {Wording.Count(result.Predictions.Layout.RowCount, "prediction")} for {Wording.Count(frame.RowCount, "row")}.", "Have it give one for each row, in order.");
    }

    // ML.NET wraps what its threads throw.
    private static FrameException? Ours(Exception? error) => error is null ? null : error as FrameException ?? Ours(error.InnerException);

    private static Chunk ChunkOf(object?[] values) => Array.Find(values, value => value is not null) switch
    {
        bool => ColumnMappings.Of<bool?>(ColumnType.Bool).Write(Array.ConvertAll(values, value => (bool?)value)),
        IConvertible first and not Enum when first.GetTypeCode() is >= TypeCode.SByte and <= TypeCode.Decimal =>
            ColumnMappings.Of<double?>(ColumnType.Float64).Write(Array.ConvertAll(values, value => ((IConvertible?)value)?.ToDouble(CultureInfo.InvariantCulture))),
        null or string or char or Enum or Guid => TextChunk.Of(Array.ConvertAll(values, value => value?.ToString())),
        var other => throw new FrameException(ErrorCodes.UnsupportedType, $"A prediction is of type {other.GetType().Name}.", "Give a number, a boolean, text or an enum for each row."),
    };
}
