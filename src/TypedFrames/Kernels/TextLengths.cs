using System.Text;

namespace TypedFrames.Kernels;

internal static class TextLengths
{
    /// <summary>Counts each value's code points, or its UTF-16 units as <see cref="string.Length"/> does.</summary>
    public static void Count(TextView text, bool utf16, Span<int> lengths, VectorWidth width = VectorWidth.Best)
    {
        ReadOnlySpan<int> offsets = text.Offsets;
        MapLoop.Run<int, Subtraction<int>>(offsets[1..], offsets[..^1], lengths, width);
        if (Ascii.IsValid(text.Whole))
        {
            return;
        }

        for (int row = 0; row < text.Count; row++)
        {
            int adjustment = 0;
            foreach (byte b in text[row])
            {
                adjustment += (utf16 & b >= 0xF0 ? 1 : 0) - ((b & 0xC0) == 0x80 ? 1 : 0);
            }

            lengths[row] += adjustment;
        }
    }
}
