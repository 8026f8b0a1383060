using System.Text;

namespace TypedFrames.Repair.Mending;

/// <summary>A single-byte encoding that UTF-8 is misread as, run backwards: from a character to its byte.</summary>
internal sealed class CodePage
{
    private const int CharacterLimit = 0x2600;
    private const int Places = CharacterLimit + 0x83;
    private const byte FirstLead = 0xC2;
    private const byte LastLead = 0xF4;
    private static readonly CodePage[] Pages = [new(1252, 0), new(1251, 1), new(1250, 1), new(10000, 1), new(437, 1), new(1254, 1), new(1257, 2), new(1253, 2), new(1256, 2), new(1255, 2), new(1258, 2), new(28592, 2)];
    private static readonly ushort[] Leading = PagesWhere((page, character) => page.Leads(character));

    // Spaces and question marks follow letters in every script, so alone they raise only the likeliest page.
    private static readonly ushort[] Continuing = PagesWhere((page, character) => page.Continues(character) || (page == Western && character is ' ' or '?' or '\uFFFD'));
    private readonly byte[] bytes = new byte[Places];

    private CodePage(int number, int doubt)
    {
        Doubt = doubt;
        UpperHalf = CodePagesEncodingProvider.Instance.GetEncoding(number)!.GetString([.. Enumerable.Range(0x80, 0x80).Select(value => (byte)value)]);
        for (int value = 0x80; value <= 0xFF; value++)
        {
            bytes[Place(UpperHalf[value - 0x80])] = (byte)value;

            // Latin-1 is Windows-1252 with controls in place of some signs. Where .NET fills a page's gap from the private area, other readers use Latin-1.
            if ((number == 1252 && value < 0xA0) || UpperHalf[value - 0x80] is (>= '\uF880' and < '\uF8FF') or '\u05BA')
            {
                bytes[value] = (byte)value;
            }
        }

        bytes[0] = 0;
        if (number == 10000)
        {
            // Tables differ on whether this byte is the ohm sign or omega.
            bytes['\u2126'] = bytes['\u03A9'] = 0xBD;
        }
    }

    public static ReadOnlySpan<CodePage> All => Pages;

    public static CodePage Western => Pages[0];

    /// <summary>How much more evidence this page needs than Windows-1252, for being a rarer mistake.</summary>
    public int Doubt { get; }

    /// <summary>The characters of the bytes from 0x80.</summary>
    public string UpperHalf { get; }

    /// <summary>A bit for each of <see cref="All"/> in which some two neighbours could start a UTF-8 sequence.</summary>
    public static int Suspects(ReadOnlySpan<char> text)
    {
        int pages = text is [.., 'Ã'] ? 1 : 0;
        for (int at = 1; at < text.Length; at++)
        {
            pages |= Leading[Place(text[at - 1])] & Continuing[Place(text[at])];
        }

        return pages;
    }

    /// <summary>Zero for ASCII and for a character that the page lacks.</summary>
    public byte ByteOf(char character) => bytes[Place(character)];

    public bool Leads(char character) => ByteOf(character) is >= FirstLead and <= LastLead;

    public bool Continues(char character) => ByteOf(character) is >= 0x80 and < 0xC0;

    // Private characters, Mac Roman's ligatures and the mark of a lost byte are all that matter beyond the limit.
    private static int Place(char character) => character < CharacterLimit ? character
        : character switch { '\uFB01' => CharacterLimit, '\uFB02' => CharacterLimit + 1, '\uFFFD' => CharacterLimit + 2, >= '\uF880' and <= '\uF8FF' => CharacterLimit + 3 + character - 0xF880, _ => 0 };

    private static ushort[] PagesWhere(Func<CodePage, char, bool> holds)
    {
        ushort[] pages = new ushort[Places];
        foreach ((int at, CodePage page) in Pages.Index())
        {
            foreach (char character in page.UpperHalf.Concat(Enumerable.Range(0, 0x100).Select(code => (char)code)).Concat("\u2126\u03A9\uFFFD"))
            {
                pages[Place(character)] |= (ushort)(holds(page, character) ? 1 << at : 0);
            }
        }

        return pages;
    }
}
