using System.Text;

namespace TypedFrames.Repair.Mending;

/// <summary>Undoes UTF-8 that was read as a single-byte code page.</summary>
internal static class Garbling
{
    private const int MostLayers = 12;

    /// <summary>Gives the same instance unless the text is plainly garbled.</summary>
    public static string Mend(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        string mended = text;
        for (int layer = 0; layer <= MostLayers; layer++)
        {
            string next = Likeliest(mended, wasGarbled: layer > 0)?.Undo(mended) ?? WithWindowsPunctuation(mended);
            if (ReferenceEquals(next, mended))
            {
                return mended;
            }

            mended = next;
        }

        // No accident is this deep, and a text mended halfway would change again the next time.
        return text;
    }

    private static Misreading? Likeliest(string text, bool wasGarbled)
    {
        Misreading? best = null;
        for (int suspects = CodePage.Suspects(text); suspects != 0; suspects &= suspects - 1)
        {
            Misreading? found = Misreading.Find(text, CodePage.All[int.TrailingZeroCount(suspects)], wasGarbled);
            best = found?.Evidence > (best?.Evidence ?? int.MinValue) ? found : best;
        }

        return best;
    }

    // Nobody writes the controls of Latin-1: they are the quotes and dashes of Windows-1252.
    private static string WithWindowsPunctuation(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('\u0080', '\u009F'))
        {
            return text;
        }

        string mended = new([.. text.Select(character => character is >= '\u0080' and <= '\u009F' ? CodePage.Western.UpperHalf[character - 0x80] : character)]);
        return mended == text ? text : mended;
    }
}
