using System.Runtime.InteropServices;
using System.Text;

namespace TypedFrames.Text;

/// <summary>True and false or yes and no, in any case, or 1 and 0.</summary>
internal readonly struct BoolSyntax : ISyntax<bool>
{
    public bool TryParseQuickly(ref byte start, int length, out bool value) =>
        TryParse(MemoryMarshal.CreateReadOnlySpan(ref start, Math.Max(length, 0)), out value);

    public bool TryParse(ReadOnlySpan<byte> text, out bool value)
    {
        value = text is [(byte)'1'] || Ascii.EqualsIgnoreCase(text, "true"u8) || Ascii.EqualsIgnoreCase(text, "yes"u8);
        return value || text is [(byte)'0'] || Ascii.EqualsIgnoreCase(text, "false"u8) || Ascii.EqualsIgnoreCase(text, "no"u8);
    }

    public int Format(bool value, Span<byte> target)
    {
        ReadOnlySpan<byte> word = value ? "true"u8 : "false"u8;
        word.CopyTo(target);
        return word.Length;
    }
}
