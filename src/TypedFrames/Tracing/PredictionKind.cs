namespace TypedFrames;

/// <summary>What a model's predictions are.</summary>
public enum PredictionKind
{
    /// <summary>Quantities. The error is the mean absolute difference from the labels.</summary>
    Number,

    /// <summary>Classes, as text, booleans or numbers. The error is the share that are wrong.</summary>
    Class,

    /// <summary>Probabilities of one of two classes, which also give the confidence. The error is the share on the wrong side of a half.</summary>
    Probability,
}
