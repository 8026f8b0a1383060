using Microsoft.ML;

namespace TypedFrames;

/// <summary>The options of <c>ToDataView</c>.</summary>
public sealed record FrameViewOptions
{
    /// <summary>Whether every number becomes a <see cref="float"/>, which is what ML.NET's trainers take. A float keeps about seven digits.</summary>
    public bool NumbersAsFloats { get; init; }

    /// <summary>A schema to take, such as that of a model's training data. A column that the frame lacks is an error only once it is read.</summary>
    public DataViewSchema? Schema { get; init; }
}
