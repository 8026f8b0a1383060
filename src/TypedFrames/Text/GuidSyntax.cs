using System.Buffers.Text;
using System.Runtime.InteropServices;

namespace TypedFrames.Text;

/// <summary>GUIDs with or without their dashes and braces. Their bytes are held in the order in which they are written, as Arrow holds them.</summary>
internal readonly struct GuidSyntax : ISyntax<UInt128>
{
    public static UInt128 Hold(Guid value)
    {
        UInt128 held = 0;
        value.TryWriteBytes(MemoryMarshal.AsBytes(new Span<UInt128>(ref held)), bigEndian: true, out _);
        return held;
    }

    public static Guid Release(UInt128 held) => new(MemoryMarshal.AsBytes(new ReadOnlySpan<UInt128>(in held)), bigEndian: true);

    public bool TryParseQuickly(ref byte start, int length, out UInt128 value) => TryParse(MemoryMarshal.CreateReadOnlySpan(ref start, Math.Max(length, 0)), out value);

    public bool TryParse(ReadOnlySpan<byte> text, out UInt128 value)
    {
        bool read = Utf8Parser.TryParse(text, out Guid guid, out int length, text.Length switch { 32 => 'N', 38 => 'B', _ => 'D' });
        value = Hold(guid);
        return read && length == text.Length;
    }

    public int Format(UInt128 value, Span<byte> target) => Release(value).TryFormat(target, out int length) ? length : 0;
}
