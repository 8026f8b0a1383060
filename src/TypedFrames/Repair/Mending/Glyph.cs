using System.Globalization;
using System.Text;

namespace TypedFrames.Repair.Mending;

/// <summary>Where a character may stand in relation to a word.</summary>
internal enum Role
{
    /// <summary>Anywhere: spaces, ASCII punctuation, and the signs that no code page has.</summary>
    Neutral,
    Digit,
    Lower,
    Upper,
    Caseless,
    Mark,

    /// <summary>Inside a word or between two: apostrophes and dashes.</summary>
    Link,

    /// <summary>At either end of a word.</summary>
    Quote,
    Opener,

    /// <summary>After a word: an ellipsis or a trade mark.</summary>
    Closer,

    /// <summary>Beside numbers, or alone.</summary>
    Sign,
    Box,

    /// <summary>Hardly ever in text: bare accents, controls and printers' marks.</summary>
    Debris,
}

internal enum Script
{
    None,
    Latin,
    Greek,
    Cyrillic,
    Hebrew,
    Arabic,
    EastAsian,
    Other,
}

/// <summary>What <see cref="Oddness"/> knows of a character.</summary>
internal readonly record struct Glyph(int Code, Role Role)
{
    public bool IsAscii => Code < 0x80;

    public bool IsLetter => Role is Role.Lower or Role.Upper or Role.Caseless;

    public bool IsSymbol => Role >= Role.Link;

    public Script Script => !IsLetter && Role != Role.Mark ? Script.None : Code switch
    {
        < 0x370 or (>= 0x1E00 and < 0x1F00) or (>= 0xFB00 and < 0xFB07) => Role == Role.Mark ? Script.None : Script.Latin,
        < 0x400 or (>= 0x1F00 and < 0x2000) or 0x2126 => Script.Greek,
        < 0x530 => Script.Cyrillic,
        >= 0x590 and < 0x600 => Script.Hebrew,
        >= 0x600 and < 0x700 => Script.Arabic,
        >= 0xFE00 and < 0xFE10 => Script.None,
        (>= 0x3000 and < 0xA000) or (>= 0xAC00 and < 0xD800) or (>= 0xFF00 and < 0xFFF0) => Script.EastAsian,
        _ => Script.Other,
    };

    /// <summary>How surprising it is wherever it stands.</summary>
    public int Rarity => Code switch
    {
        < 0x80 => 0,
        < 0xA0 => 5,
        0xFFFD => 1,
        _ when Role == Role.Debris => 2,

        // Old ligatures and letters in blocks that are otherwise in daily use.
        0x132 or 0x133 or 0x138 or 0x13F or 0x140 or 0x149 or 0x17F => 12,
        < 0x180 or 0x18F or 0x1A0 or 0x1A1 or 0x1AF or 0x1B0 or (>= 0x218 and <= 0x21B) or 0x259 or 0x2BB or 0x2BC => 0,

        // Pinyin, African alphabets, common accents and the Cyrillic of Central Asia.
        (>= 0x1CD and <= 0x1DC) or 0x190 or 0x199 or 0x253 or 0x254 or 0x257 or 0x25B or (>= 0x300 and <= 0x30C) or 0x323 or 0x336 or (>= 0x492 and <= 0x4E9) => 2,
        (>= 0x386 and <= 0x3CE) or (>= 0x400 and <= 0x45F) or 0x490 or 0x491 or (>= 0x531 and <= 0x589) or (>= 0x5D0 and <= 0x5EA) or (>= 0x60C and <= 0x6FF) => 0,
        (>= 0x5B0 and <= 0x5C2) or (>= 0x780 and <= 0x7B1) => 2,
        _ when CharUnicodeInfo.GetUnicodeCategory(Code) is UnicodeCategory.OtherNotAssigned or UnicodeCategory.PrivateUse && Code is not (>= 0x1F300 and < 0x1FB00) => 10,
        < 0x900 or (>= 0x1400 and < 0x1780) or (>= 0x1800 and < 0x1E00) or (>= 0x3400 and < 0x4E00) or (>= 0xA000 and < 0xAC00) or (>= 0x10000 and < 0x1D400) or >= 0x20000 => 6,
        _ => 0,
    };

    public static Glyph Of(Rune character) => new(character.Value, character.Value switch
    {
        '’' or '–' or '—' or '·' or '´' or '\u00AD' or '־' => Role.Link,
        '‘' or '“' or '”' or '«' or '»' or '‹' or '›' => Role.Quote,
        '¡' or '¿' or '„' or '‚' => Role.Opener,
        '…' or '®' or '™' or '²' or '³' or '،' or '؛' or '؟' => Role.Closer,
        'ª' or 'º' or 'µ' or '€' or '₪' or '₫' or '₧' or '№' or '•' or '‰' or '⁄' => Role.Sign,
        (>= 0x80 and < 0xA0) or '¤' or '¦' or '¨' or '¬' or '¯' or '¶' or '¸' or 'ƒ' or 'ˆ' or 'ˇ' or (>= '˘' and <= '˝') or '΄' or '΅' or '†' or '‡' or '⌐' or '⌠' or '⌡' or '◊' or 0xF8FF => Role.Debris,
        (> 0xA0 and < 0xC0) or '×' or '÷' or (>= 0x2200 and < 0x2270) => Role.Sign,
        >= 0x2500 and <= 0x25A0 => Role.Box,
        _ => Rune.GetUnicodeCategory(character) switch
        {
            UnicodeCategory.LowercaseLetter => Role.Lower,
            UnicodeCategory.UppercaseLetter => Role.Upper,
            UnicodeCategory.OtherLetter or UnicodeCategory.TitlecaseLetter => Role.Caseless,
            UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark => Role.Mark,
            UnicodeCategory.DecimalDigitNumber => Role.Digit,
            _ => Role.Neutral,
        },
    });
}
