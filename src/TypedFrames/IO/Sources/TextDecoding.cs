using System.Buffers;
using System.Text;
using System.Text.Unicode;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Brings text to UTF-8.</summary>
internal static class TextDecoding
{
    public const string Advice = "Set Encoding, or pass --encoding; or save it again as UTF-8 (\"CSV UTF-8\" in a spreadsheet).";

    public static Encoding Windows1252 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>An encoding by name, among all that .NET has.</summary>
    public static Encoding? Find(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Decodes what a mark, an option or a pattern of zeros shows to be some other encoding. Between UTF-8 and Windows-1252, only the whole text can tell.</summary>
    public static async ValueTask<Input> DecodeAsync(Input input, FrameReadOptions options)
    {
        // UTF-32's mark starts with that of UTF-16.
        Encoding? marked = Array.Find([Encoding.UTF8, Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode, Encoding.BigEndianUnicode], known => input.Head.Span.StartsWith(known.Preamble));
        Encoding? encoding = marked ?? options.Encoding ?? (options.Guesses ? WithZeros(input.Head.Span) : Encoding.UTF8);
        input.EncodingName = encoding?.WebName;
        if (encoding is not (null or UTF8Encoding))
        {
            if ((marked ?? options.Encoding) is null)
            {
                input.Job.Notice(NoticeCodes.Encoding, $"{input.Name}: read as {encoding.WebName}.");
            }

            var strict = (Encoding)encoding.Clone();
            strict.DecoderFallback = DecoderFallback.ExceptionFallback;
            input = await input.ThroughAsync(bytes => Encoding.CreateTranscodingStream(bytes, strict, Encoding.UTF8), marked?.Preamble.Length ?? 0).ConfigureAwait(false);
        }

        return LooksBinary(input.Head.Span)
            ? throw new FrameException(ErrorCodes.Encoding, $"{input.Name}: this is a binary file of no known format, or text in an encoding that cannot be told.", Advice)
            : input;
    }

    /// <summary>Where text first fails to be UTF-8, and whether it may be Windows-1252: it may not if any line is plainly UTF-8.</summary>
    /// <remarks>Each line is judged by itself, so that where the blocks are cut does not matter. But a block that is all valid by chance is never judged, and then the file is refused as mixed.</remarks>
    public static (int At, bool IsLegacy) Judge(ReadOnlySpan<byte> text)
    {
        (int first, int valid, int invalid, bool hasUtf8) = (-1, 0, 0, false);
        for (int at = 0, size; at < text.Length; at += size)
        {
            if (Rune.DecodeFromUtf8(text[at..], out _, out size) != OperationStatus.Done)
            {
                (first, invalid) = (first < 0 ? at : first, invalid + 1);
            }
            else if (size > 1)
            {
                // The end of a word in Windows-1252, such as NESTLÉ®, is valid UTF-8 by chance.
                valid += size == 2 && text[at] > 0xC5 && at > 0 && char.IsAsciiLetter((char)text[at - 1]) ? 0 : 1;
            }

            if (text[at] is (byte)'\n' or (byte)'\r' || at + size == text.Length)
            {
                (hasUtf8, valid, invalid) = (hasUtf8 || (valid > 0 && valid >= invalid), 0, 0);
            }
        }

        return (first, !hasUtf8);
    }

    // In UTF-16, the delimiters, digits and line breaks have zeros, which all fall on one side.
    private static Encoding? WithZeros(ReadOnlySpan<byte> head)
    {
        Span<int> zeros = [0, 0];
        for (int at = 0; at < Math.Min(head.Length, 4096); at++)
        {
            zeros[at & 1] += head[at] == 0 ? 1 : 0;
        }

        int least = Math.Max(Math.Min(head.Length, 4096) / 16, 2);
        return zeros[1] >= least && zeros[1] > 4 * zeros[0] ? Encoding.Unicode : zeros[0] >= least && zeros[0] > 4 * zeros[1] ? Encoding.BigEndianUnicode : null;
    }

    // A stray control character may be in a value, but not among the first bytes, nor many.
    private static bool LooksBinary(ReadOnlySpan<byte> head)
    {
        int controls = 0;
        foreach (byte value in head[..Math.Min(head.Length, 4096)])
        {
            controls += value is < 9 or (> 13 and < 0x1A) ? 1 : 0;
        }

        return head is [0, ..] or [_, 0, ..] || (controls > 8 && controls > Math.Min(head.Length, 4096) / 20 && !StartsAsUtf8(head));
    }

    // The look may end within a character.
    private static bool StartsAsUtf8(ReadOnlySpan<byte> head) =>
        Utf8.ToUtf16(head[..Math.Min(head.Length, 64)], stackalloc char[64], out _, out _, replaceInvalidSequences: false, isFinalBlock: false) != OperationStatus.InvalidData;
}
