using System.Text;
using TypedFrames;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Excel;
using TypedFrames.IO;

[assembly: FrameAddOn(typeof(ExcelSupport))]

namespace TypedFrames;

/// <summary>Lets every verb read xlsx, xlsb and xls workbooks, and write xlsx.</summary>
public static class ExcelSupport
{
    /// <summary>Switches Excel on. A C# project needs only to reference this package; call this where no source generator runs, as in F# and scripts.</summary>
    public static void Enable() => FormatAddOn.Register(FrameFormat.Excel, AddOn.Instance);

    private sealed class AddOn : FormatAddOn
    {
        // ExcelDataReader asks for Windows-1252 whatever it opens.
        private AddOn() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

        public static AddOn Instance { get; } = new();

        public override ValueTask<TableReader> OpenAsync(Input input, FrameReadOptions options, SourceGuide guide) => SheetReader.OpenAsync(input, options, guide);

        public override TableWriter Write(Stream stream, Field[] fields, FrameWriteOptions options) => new SheetWriter(stream, fields);
    }
}
