using System.Text;

namespace TypedFrames.Text;

/// <summary>Takes the parts of a written date or time off its front.</summary>
internal ref struct DateText(ReadOnlySpan<byte> text)
{
    private ReadOnlySpan<byte> rest = text;

    public readonly bool IsDone => rest.IsEmpty;

    /// <summary>The next byte, or zero.</summary>
    public readonly char Next => rest.IsEmpty ? '\0' : (char)rest[0];

    /// <summary>Takes one of some ASCII words, in any case.</summary>
    public bool Take(params ReadOnlySpan<string> words)
    {
        foreach (string word in words)
        {
            if (rest.Length >= word.Length && Ascii.EqualsIgnoreCase(rest[..word.Length], word))
            {
                rest = rest[word.Length..];
                return true;
            }
        }

        return false;
    }

    /// <summary>Newer systems put a narrow no-break space before AM and PM.</summary>
    public bool TakeSpaces()
    {
        int before = rest.Length;
        rest = rest.TrimStart((byte)' ');
        rest = rest.StartsWith("\u202F"u8) ? rest[3..] : rest.StartsWith("\u00A0"u8) ? rest[2..] : rest;
        return rest.Length < before;
    }

    public ReadOnlySpan<byte> TakeDigits() => Take(rest.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and var end ? end : rest.Length);

    /// <summary>Gives how many digits it had, and a value only if those are at most eight.</summary>
    public int TakeNumber(out int value)
    {
        ReadOnlySpan<byte> digits = TakeDigits();
        value = 0;
        foreach (byte digit in digits.Length <= 8 ? digits : [])
        {
            value = value * 10 + digit - '0';
        }

        return digits.Length;
    }

    public ReadOnlySpan<byte> TakeLetters()
    {
        int length = 0;
        while (length < rest.Length && (char.IsAsciiLetter((char)rest[length]) || rest[length] > 0x7F))
        {
            length++;
        }

        return Take(length);
    }

    private ReadOnlySpan<byte> Take(int length)
    {
        ReadOnlySpan<byte> taken = rest[..length];
        rest = rest[length..];
        return taken;
    }
}
