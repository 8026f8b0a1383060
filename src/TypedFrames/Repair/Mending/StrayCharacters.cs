using System.Text;

namespace TypedFrames.Repair.Mending;

/// <summary>Removes the space around a text and the characters in it that neither show nor mean anything.</summary>
internal static class StrayCharacters
{
    /// <summary>Gives the same instance if there are none.</summary>
    public static string Strip(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') ? WithPlainSpaces(Trim(WithoutInvisibles(text))) : text.Trim();

    private static string WithoutInvisibles(string text)
    {
        (StringBuilder? kept, bool? hasRightToLeft, int done) = (null, null, 0);
        for (int at = 0; at < text.Length; at++)
        {
            if (!IsInvisible(text[at]))
            {
                continue;
            }

            // Judged by its visible neighbours, each of a run keeps its verdict when the others have gone.
            int end = at;
            while (end < text.Length && IsInvisible(text[end]))
            {
                end++;
            }

            (char before, char after) = (at > 0 ? text[at - 1] : ' ', end < text.Length ? text[end] : ' ');
            for (; at < end; at++)
            {
                bool isNeeded = text[at] switch
                {
                    '\u200C' or '\u200D' => IsShaped(before) || IsShaped(after) || (text[at] == '\u200D' && IsPictorial(before) && IsPictorial(after)),
                    '\u200B' => IsUnspaced(before) && IsUnspaced(after),
                    var mark => IsDirectionMark(mark) && (hasRightToLeft ??= HasRightToLeft(text)),
                };
                if (!isNeeded)
                {
                    (kept ??= new StringBuilder(text.Length)).Append(text, done, at - done);
                    done = at + 1;
                }
            }
        }

        return kept?.Append(text, done, text.Length - done).ToString() ?? text;
    }

    private static string Trim(string text)
    {
        (int start, int end) = (0, text.Length);
        while (start < end && IsGap(text[start]))
        {
            start++;
        }

        while (start < end && IsGap(text[end - 1]))
        {
            end--;
        }

        return text[start..end];
    }

    // Between digits a no-break space groups one number, where a space might part two. In Mongolian it binds a suffix.
    private static string WithPlainSpaces(string text)
    {
        char[]? plain = null;
        for (int at = 1; at < text.Length - 1; at++)
        {
            if (text[at] is '\u00A0' or '\u2007' or '\u202F' && !(char.IsDigit(text[at - 1]) && char.IsDigit(text[at + 1])) && text[at + 1] is not (>= '\u1800' and <= '\u18AF'))
            {
                (plain ??= text.ToCharArray())[at] = ' ';
            }
        }

        return plain is null ? text : new string(plain);
    }

    // The four ASCII separators part values as a tab does.
    private static bool IsGap(char character) => char.IsWhiteSpace(character) || character is >= '\u001C' and <= '\u001F';

    private static bool IsInvisible(char character) =>
        char.IsControl(character) ? !IsGap(character) : character is '\u00AD' or (>= '\u200B' and <= '\u200D') or '\u2060' or '\uFEFF' || IsDirectionMark(character);

    private static bool IsDirectionMark(char character) => character is '\u061C' or '\u200E' or '\u200F' or (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    /// <summary>Whether it is of a script whose letters change shape with their neighbours: from Hebrew and Arabic through the Indic ones to Mongolian.</summary>
    private static bool IsShaped(char character) => character is (>= '\u0590' and < '\u10A0') or (>= '\u1780' and < '\u1C80') or (>= '\uA800' and < '\uAC00') or (>= '\uFB1D' and < '\uFE00') or (>= '\uFE70' and < '\uFEFF');

    private static bool IsPictorial(char character) => char.IsSurrogate(character) || character is (>= '\u2190' and < '\u2C00') or '\uFE0F';

    /// <summary>Thai, Lao, Burmese and Khmer have nothing but a zero-width space between words.</summary>
    private static bool IsUnspaced(char character) => character is (>= '\u0E00' and < '\u0F00') or (>= '\u1000' and < '\u10A0') or (>= '\u1780' and < '\u1800');

    private static bool HasRightToLeft(string text) =>
        text.EnumerateRunes().Any(character => Rune.IsLetter(character) && character.Value is (>= 0x590 and < 0x900) or (>= 0xFB1D and < 0xFF00) or (>= 0x10800 and < 0x11000) or (>= 0x1E800 and < 0x1F000));
}
