using TypedFrames;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.IO;
using TypedFrames.Parquet;

[assembly: FrameAddOn(typeof(ParquetSupport))]

namespace TypedFrames;

/// <summary>Lets every verb read and write Parquet files.</summary>
public static class ParquetSupport
{
    /// <summary>Switches Parquet on. A C# project needs only to reference this package; call this where no source generator runs, as in F# and scripts.</summary>
    public static void Enable() => FormatAddOn.Register(FrameFormat.Parquet, new AddOn());

    private sealed class AddOn : FormatAddOn
    {
        public override ValueTask<TableReader> OpenAsync(Input input, FrameReadOptions options, SourceGuide guide) => ParquetReader.OpenAsync(input, options);

        public override TableWriter Write(Stream stream, Field[] fields, FrameWriteOptions options) => new ParquetWriter(stream, fields, options.Compression ?? FrameCompression.Snappy);
    }
}
