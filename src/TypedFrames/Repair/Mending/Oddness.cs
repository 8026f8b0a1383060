using System.Text;

namespace TypedFrames.Repair.Mending;

/// <summary>How unlike writing a piece of text is, in points: none for ordinary words in any script, about five for what a reader would stumble on.</summary>
internal static class Oddness
{
    public static int Of(ReadOnlySpan<char> text)
    {
        (Glyph first, Glyph second, int points) = (default, default, 0);
        foreach (Rune character in text.EnumerateRunes())
        {
            var third = Glyph.Of(character);
            points += third.Rarity + (second.IsAscii && third.IsAscii ? 0 : OfPair(second, third)) + OfTriple(first, second, third);
            (first, second) = (second, third);
        }

        return points;
    }

    private static int OfPair(Glyph left, Glyph right) => (left.Role, right.Role) switch
    {
        (_, Role.Mark) => right.Script == Script.None || left.Script == right.Script ? 0 : 5,
        _ when left.IsLetter && right.IsLetter => OfScripts(left.Script, right.Script) + (left.Role == Role.Lower && right.Role == Role.Upper ? (right.Code == 'Ã' ? 6 : 4) : 0),
        (Role.Digit, _) when right.IsLetter => right.Script is Script.Latin or Script.EastAsian ? 0 : 2,
        (_, Role.Digit) when left.IsLetter => left.Script is Script.Latin or Script.EastAsian ? 0 : 2,
        (_, Role.Opener or Role.Debris or Role.Box) when left.IsLetter => 4,
        (_, Role.Sign) when left.IsLetter => 3,
        (Role.Sign, _) when right.Script == Script.Greek => 0,
        (Role.Closer or Role.Sign or Role.Debris or Role.Box, _) when right.IsLetter => right.IsAscii && left.Role != Role.Box ? 3 : 4,
        (Role.Box, Role.Box) => 0,
        (Role.Link or Role.Quote or Role.Closer, Role.Link or Role.Quote or Role.Closer) or (Role.Link or Role.Quote, Role.Opener) => left.Code == right.Code ? 0 : 1,
        _ => left.IsSymbol && right.IsSymbol && left.Code != right.Code ? 4 : 0,
    };

    // East Asian text has no spaces to put around a Latin word, and science names things with Greek letters.
    private static int OfScripts(Script left, Script right) => left == right ? 0 : (left, right) switch
    {
        (Script.Latin, Script.EastAsian) or (Script.EastAsian, Script.Latin) => 3,
        (Script.Latin, Script.Greek) or (Script.Greek, Script.Latin) => 1,
        _ => 5,
    };

    private static int OfTriple(Glyph first, Glyph second, Glyph third)
    {
        int points = second.Role == Role.Quote && first.IsLetter && third.IsLetter && first.Script != Script.EastAsian && third.Script != Script.EastAsian ? 4 : 0;
        points += first.Role == Role.Upper && second.Role == Role.Upper && third.Role == Role.Lower && !(second.IsAscii && third.IsAscii) && third.Code != 'ß' ? 2 : 0;
        points += first is { Role: Role.Upper, IsAscii: false } && third is { Role: Role.Lower, Script: Script.Latin } && (second.Role is Role.Link or Role.Closer || second.Code == 0xA0) && second.Code != '’' ? 3 : 0;

        // Ã and Â, which lead every misread character of Latin-1, are followed by plain letters, unless they end a word in capitals.
        bool endsCapitals = first.Role == Role.Upper && (third.Role is Role.Quote or Role.Closer or Role.Link || third.Code == 0xA0);
        return points + second.Code switch
        {
            'Ã' or 'Â' when !third.IsAscii => endsCapitals ? 1 : 5,
            'â' when !third.IsAscii => third.IsLetter && third.Code is not ('œ' or 'š' or 'ž') ? 0 : 3,
            'Ã' => first.Role == Role.Upper ? 0 : 2,
            'Â' => third.IsLetter || first.Role == Role.Upper ? 0 : 2,

            // The leads of the other Latin letters, and what the pages of Central Europe and the Baltic make of Ã and Å.
            'Ă' or 'Ć' or 'Ĺ' when third is { Role: Role.Lower, IsAscii: false } or { Code: 'Ø' or 'Æ' } => 4,
            'Ä' or 'Å' or 'Ă' or 'Ć' or 'Ĺ' when third.IsSymbol => endsCapitals ? 0 : 4,
            'Ä' or 'Å' when third.Code is 'Œ' or 'œ' or 'Ÿ' or 'Š' or 'š' or 'Ž' or 'ž' => 4,
            _ => 0,
        };
    }
}
