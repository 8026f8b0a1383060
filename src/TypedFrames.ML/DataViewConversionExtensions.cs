using Microsoft.ML;
using TypedFrames.Foundation;
using TypedFrames.ML;
using TypedFrames.Operations;

namespace TypedFrames;

/// <summary>Frames as ML.NET's data views, and back.</summary>
public static class DataViewConversionExtensions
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
