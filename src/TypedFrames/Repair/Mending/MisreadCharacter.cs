using System.Buffers;
using System.Text;

namespace TypedFrames.Repair.Mending;

/// <summary>One character whose UTF-8 bytes each stand in a text as a character of a code page.</summary>
/// <param name="Meant">What it was, or the replacement character if one of its bytes is lost.</param>
/// <param name="Length">How much of the text it takes.</param>
/// <param name="IsIntact">False if a byte has since been blanked, trimmed or replaced.</param>
internal readonly record struct MisreadCharacter(Rune Meant, int Length, bool IsIntact)
{
    /// <summary>The one that a text starts with, if any.</summary>
    public static MisreadCharacter? Read(ReadOnlySpan<char> text, CodePage page)
    {
        if (text.IsEmpty || !page.Leads(text[0]))
        {
            return null;
        }

        byte lead = page.ByteOf(text[0]), blank = page.ByteOf('\u00A0');
        int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4, damaged = 0;
        if (lead == 0xC3 && blank == 0xA0 && text is [_] or [_, ' ', ..])
        {
            return new MisreadCharacter(new Rune('à'), text.Length == 1 || StartsWord(text[2..]) ? 1 : 2, IsIntact: false);
        }

        if (text.Length < length)
        {
            return null;
        }

        Span<byte> bytes = [lead, 0, 0, 0];
        bool isLost = false;
        for (int at = 1; at < length; at++)
        {
            isLost |= text[at] is '?' or '\uFFFD';
            damaged += text[at] is '?' or '\uFFFD' or ' ' ? 1 : 0;
            bytes[at] = text[at] switch { ' ' => blank, '?' or '\uFFFD' => lead == 0xE0 ? (byte)0xA0 : (byte)0x90, _ => page.ByteOf(text[at]) };
        }

        return damaged <= 1 && Rune.DecodeFromUtf8(bytes, out Rune meant, out _) == OperationStatus.Done
            ? new MisreadCharacter(isLost ? Rune.ReplacementChar : meant, length, damaged == 0)
            : ReadSurrogates(text, page);
    }

    // Where spaces were squeezed, the last byte of à is also the gap before the next word. Portuguese alone starts words with à.
    private static bool StartsWord(ReadOnlySpan<char> rest) =>
        !rest.IsEmpty && (char.IsLetterOrDigit(rest[0]) || rest[0] > 0x7F)
        && rest is not (['s'] or ['s', ' ', ..] or ['q', 'u', 'e', 'l', 'a' or 'e', ..] or ['q', 'u', 'i', 'l', 'o', ..]);

    // Java and some databases write each half of a surrogate pair as three bytes of its own.
    private static MisreadCharacter? ReadSurrogates(ReadOnlySpan<char> text, CodePage page)
    {
        char Half(ReadOnlySpan<char> three) => page.ByteOf(three[0]) == 0xED && page.Continues(three[1]) && page.Continues(three[2])
            ? (char)(0xD000 | (page.ByteOf(three[1]) & 0x3F) << 6 | page.ByteOf(three[2]) & 0x3F) : '\0';

        return text.Length >= 6 && Rune.TryCreate(Half(text), Half(text[3..]), out Rune meant) ? new MisreadCharacter(meant, 6, IsIntact: true) : null;
    }
}
