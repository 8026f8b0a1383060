using System.Globalization;
using System.Text;
using TypedFrames.Kernels;

namespace TypedFrames.Profiling;

/// <summary>Text as a profile holds it. A long value is cut, and ends with a hash that tells it from others with the same start.</summary>
internal static class ShortText
{
    private const int MostBytes = 32;
    private const int Start = 21;

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static string Of(ReadOnlySpan<byte> text)
    {
        if (text.Length <= MostBytes)
        {
            return Encoding.UTF8.GetString(text);
        }

        // A cut never splits a character.
        int cut = Start;
        while ((text[cut] & 0xC0) == 0x80)
        {
            cut--;
        }

        return string.Create(CultureInfo.InvariantCulture, $"{Encoding.UTF8.GetString(text[..cut])}…#{StableHash.Of(text) >> 32:x8}");
    }
}
