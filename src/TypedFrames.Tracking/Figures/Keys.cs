using System.Security.Cryptography;
using System.Text;

namespace TypedFrames.Tracking;

/// <summary>Makes keys that every tracker takes, and that are also safe as paths.</summary>
internal static class Keys
{
    // Four names and the words between them then fit the 250 characters that MLflow allows.
    public const int LongestPart = 48;
    private const int HashDigits = 8;

    /// <summary>A plain name is kept. Any other ends in a hash of itself, so that it stays apart from the rest and is the same in every run.</summary>
    public static string Part(string name)
    {
        bool IsPlain(char letter, int at) => char.IsLetterOrDigit(letter) || letter is '_' or '-' || (letter == ' ' && at > 0 && at < name.Length - 1);
        string plain = string.Concat(name.Select((letter, at) => IsPlain(letter, at) ? letter : '_'));
        return plain == name && name.Length is > 0 and <= LongestPart
            ? name
            : $"{plain[..Math.Min(plain.Length, LongestPart - HashDigits - 1)]}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name)))[..HashDigits]}";
    }
}
