using Microsoft.ML;
using TypedFrames.Foundation;
using TypedFrames.ML;
using TypedFrames.Operations;

namespace TypedFrames;

/// <summary>The options of <c>ToDataView</c>.</summary>
public sealed record FrameViewOptions
{
    /// <summary>Whether every number becomes a <see cref="float"/>, which is what ML.NET's trainers take. A float keeps about seven digits.</summary>
    public bool NumbersAsFloats { get; init; }

    /// <summary>A schema to take, such as that of a model's training data. A column that the frame lacks is an error only once it is read.</summary>
    public DataViewSchema? Schema { get; init; }
}

/// <summary>Frames as ML.NET's data views, and back.</summary>
public static class FrameDataViews
{
    /// <summary>A view that reads the frame as it goes, and can be shuffled. A null is NaN among numbers, and empty among text.</summary>
    /// <exception cref="FrameException">A column's type has no counterpart in ML.NET.</exception>
    public static IDataView ToDataView(this Frame frame, FrameViewOptions? options = null) =>
        new FrameView(frame = Arguments.Given(frame).Finished(), options?.Schema is { } schema ? ViewTypes.Visible(schema) : ViewTypes.SchemaOf(frame, options?.NumbersAsFloats == true));

    /// <summary>Reads a view's columns, or those that are named, into a frame. NaN becomes null, vectors become lists, and keys become their values.</summary>
    /// <exception cref="FrameException">There is no such column, or its type has no counterpart in a frame.</exception>
    public static Frame ToFrame(this IDataView view, IReadOnlyList<string>? columns = null, CancellationToken cancellationToken = default) =>
        ViewReader.Read(Arguments.Given(view), columns, keepsKeys: false, cancellationToken);
}
