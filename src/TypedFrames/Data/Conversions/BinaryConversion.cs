using System.Buffers;
using System.Buffers.Text;
using System.Text.Unicode;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Data;

internal static class BinaryConversion
{
    private const int GuidSize = 16;

    /// <summary>Bytes as the UTF-8 text or the GUID that they are.</summary>
    public static Converted Decode(TextChunk bytes, ColumnType type, Allocator allocator)
    {
        bool toText = type == ColumnType.String;
        TextView view = bytes.View;
        Bitmap fits = Bitmap.Filled(view.Count, false, allocator);
        for (int row = 0; row < view.Count; row++)
        {
            fits[row] = toText ? Utf8.IsValid(view[row]) : view[row].Length == GuidSize;
        }

        var kept = (TextChunk)(bytes with { Validity = null }).Gather(fits.SetRows(), allocator);
        Chunk values = toText ? kept with { Type = type } : new FixedChunk(type, kept.Length, kept.Bytes.Slice(0, kept.Length * GuidSize));
        return Converted.Of(values.Scatter(fits, allocator) with { Validity = bytes.Validity }, fits.Not(allocator), allocator);
    }

    /// <summary>Only text can be Base64: the digits of a number are not meant as that.</summary>
    public static Converted FromBase64(TextChunk text, bool wasText, Allocator allocator)
    {
        TextView view = text.View;
        var bytes = new TextBuilder(view.Count, view.Whole.Length + 4L, allocator);
        Bitmap failed = Bitmap.Filled(view.Count, false, allocator);
        for (int row = 0; row < view.Count; row++)
        {
            failed[row] = Base64.DecodeFromUtf8(view[row], bytes.GetSpan(view[row].Length), out _, out int length) != OperationStatus.Done || !wasText;
            bytes.Advance(length);
            bytes.EndValue();
        }

        return Converted.Of(bytes.Build() with { Type = ColumnType.Binary, Validity = text.Validity }, failed, allocator);
    }
}
