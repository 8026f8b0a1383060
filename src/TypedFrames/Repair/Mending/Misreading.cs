using System.Text;
using System.Text.Unicode;

namespace TypedFrames.Repair.Mending;

/// <summary>The case that a text is UTF-8 misread as one code page: the stretches that would change, and the evidence for it.</summary>
/// <param name="Stretches">In the order of the text.</param>
/// <param name="Evidence">In points of <see cref="Oddness"/>.</param>
internal sealed record Misreading(List<Misreading.Stretch> Stretches, int Evidence)
{
    private const int EnoughForWhole = 5;
    private const int EnoughForPart = 7;
    private const int MostResidue = 3;
    private const int Context = 2;

    /// <summary>Null unless the case is convincing. Less is asked of a text from which a layer has already come off.</summary>
    public static Misreading? Find(string text, CodePage page, bool wasGarbled)
    {
        (List<Stretch>? stretches, bool isWhole) = (null, true);
        for (int at = 0; at < text.Length;)
        {
            if (MisreadCharacter.Read(text.AsSpan(at), page) is null)
            {
                isWhole &= char.IsAscii(text[at++]);
                continue;
            }

            // An accented letter, a space and a dash only look like a sequence with a blanked byte.
            Stretch stretch = ReadStretch(text, at, page);
            if (stretch is { HasIntact: false, Gain: < 0 })
            {
                (isWhole, at) = (false, stretch.End);
                continue;
            }

            (stretches ??= []).Add(stretch);
            at = stretch.End;
        }

        return stretches is null ? null : (isWhole ? OfWhole(text, stretches, page) : null) ?? OfPart(text, stretches, page, wasGarbled);
    }

    public string Undo(string text)
    {
        (var mended, int done) = (new StringBuilder(text.Length), 0);
        foreach (Stretch stretch in Stretches)
        {
            mended.Append(text, done, stretch.Start - done).Append(stretch.Meant);
            done = stretch.End;
        }

        return mended.Append(text, done, text.Length - done).ToString();
    }

    // That everything beyond ASCII should be valid UTF-8 is itself evidence, and more so with each byte.
    private static Misreading? OfWhole(string text, List<Stretch> stretches, CodePage page)
    {
        int evidence = stretches.Sum(stretch => stretch.Gain + 2 * stretch.Coincidences) - page.Doubt;
        return evidence >= EnoughForWhole && !(stretches is [var only] && IsOrnament(text, only)) ? new Misreading(stretches, evidence) : null;
    }

    private static Misreading? OfPart(string text, List<Stretch> stretches, CodePage page, bool wasGarbled)
    {
        stretches.RemoveAll(stretch => stretch.Gain + stretch.Coincidences / 2 <= 0 || FollowsFragment(text, stretch, page));

        // Sound characters beside it show that the text was read rightly, and one visible pair does not outweigh them.
        bool isOnePair = stretches is [var only] && only.End - only.Start <= 2
            && (IsOrnament(text, only) || (!wasGarbled && text[only.End - 1] is not ((>= '\u0080' and < '\u00A0') or '\u00AD')));
        return !isOnePair && stretches.Exists(stretch => stretch.Coincidences > 0 && stretch.After <= Math.Max(MostResidue, stretch.Before / 3) && stretch.Gain + stretch.Coincidences >= EnoughForPart + page.Doubt)
            ? new Misreading(stretches, stretches.Sum(stretch => stretch.Gain + stretch.Coincidences) - page.Doubt) : null;
    }

    // Two signs in a formula or an emoticon, which would become a quote around nothing or a letter that is no word.
    private static bool IsOrnament(string text, Stretch stretch) =>
        stretch.Meant is [('«' or '»' or (>= '\u0100' and < '\u0370'))]
        && !char.IsLetter(text[stretch.Start])
        && !(stretch.Start > 0 && char.IsLetterOrDigit(text[stretch.Start - 1])) && !(stretch.End < text.Length && char.IsLetterOrDigit(text[stretch.End]));

    // Garbled text that was then cut or changed in case is past mending, and mending scraps of it would hide what happened.
    private static bool FollowsFragment(string text, Stretch stretch, CodePage page) =>
        stretch.Start >= 2 && page.Leads(text[stretch.Start - 2]) && page.Continues(text[stretch.Start - 1]);

    private static Stretch ReadStretch(string text, int start, CodePage page)
    {
        (var meant, int end, int continuations, int characters, bool hasIntact) = (new StringBuilder(), start, 0, 0, false);
        Span<char> units = stackalloc char[2];
        for (; MisreadCharacter.Read(text.AsSpan(end), page) is { } character; end += character.Length, characters++)
        {
            meant.Append(units[..character.Meant.EncodeToUtf16(units)]);
            hasIntact |= character.IsIntact;
            continuations += character.IsIntact ? character.Length - 1 : Math.Max(character.Length - 2, 0);
        }

        (int from, int to, string written) = (Math.Max(start - Context, 0), Math.Min(end + 1, text.Length), meant.ToString());
        int before = Oddness.Of(text.AsSpan(from..to)), after = int.MaxValue;

        // Under one layer there may be another that looks no better.
        for (string? layer = written; layer is not null; layer = Beneath(layer))
        {
            after = Math.Min(after, Oddness.Of(string.Concat(text.AsSpan(from..start), layer, text.AsSpan(end..to))));
        }

        // A capital before a quote or a no-break space is valid UTF-8 however often it occurs.
        return new Stretch(start, end, written, before, after, before > 0 || characters > 1 ? continuations : 0, hasIntact);
    }

    /// <summary>What a text was, if all of it is UTF-8 misread as Windows-1252.</summary>
    private static string? Beneath(string text)
    {
        byte[] bytes = [.. text.Select(CodePage.Western.ByteOf)];
        return !bytes.Contains(default) && Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : null;
    }

    /// <summary>Misread characters that follow one another.</summary>
    /// <param name="Start">Where the first starts.</param>
    /// <param name="End">Where the last ends.</param>
    /// <param name="Meant">What they were.</param>
    /// <param name="Before">How odd they and their neighbours are.</param>
    /// <param name="After">How odd they would be once mended.</param>
    /// <param name="Coincidences">How many of their bytes would have to continue a sequence by chance.</param>
    /// <param name="HasIntact">Whether any of them has all its bytes.</param>
    internal readonly record struct Stretch(int Start, int End, string Meant, int Before, int After, int Coincidences, bool HasIntact)
    {
        public int Gain => Before - After;
    }
}
