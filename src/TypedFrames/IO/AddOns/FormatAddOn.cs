using System.Collections.Concurrent;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>A format whose reader and writer are in a package of their own.</summary>
internal abstract class FormatAddOn
{
    private static readonly ConcurrentDictionary<FrameFormat, FormatAddOn> Registered = new();

    public static void Register(FrameFormat format, FormatAddOn addOn) => Registered[format] = addOn;

    public static bool IsAvailable(FrameFormat format)
    {
        FrameAddOns.Load($"{nameof(TypedFrames)}.{format}");
        return Registered.ContainsKey(format);
    }

    /// <param name="format">Parquet or Excel.</param>
    /// <param name="file">What needs it.</param>
    public static FormatAddOn For(FrameFormat format, string file)
    {
        string package = $"{nameof(TypedFrames)}.{format}";
        FrameAddOns.Load(package);
        return Registered.GetValueOrDefault(format) ?? throw new FrameException(
            ErrorCodes.UnsupportedFormat,
            $"{file}: this is {(format == FrameFormat.Excel ? "a workbook or a zip archive" : "a Parquet file")}, which needs the package {package}.",
            $"Reference that package. Where no source generator runs, as in F# and scripts, also call {format}Support.Enable().");
    }

    /// <summary>The reader owns the input once it is returned.</summary>
    public abstract ValueTask<TableReader> OpenAsync(Input input, FrameReadOptions options, SourceGuide guide);

    /// <summary>The stream is to be left open. If the writer is disposable, it is disposed of whether or not it finishes.</summary>
    public abstract TableWriter Write(Stream stream, Field[] fields, FrameWriteOptions options);
}
