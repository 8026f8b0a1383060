using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>Kinds of flags, each with a message that says what it takes.</summary>
internal static class Flags
{
    public static Option<int?> Count(string name, string description, int least, int most) => new(name)
    {
        Description = description,
        HelpName = "n",
        CustomParser = result => int.TryParse(result.Tokens[0].Value, NumberStyles.None, CultureInfo.InvariantCulture, out int count) && count >= least && count <= most
            ? count
            : Refuse<int?>(result, $"{name} takes a whole number from {least}{(most == int.MaxValue ? " up" : $" to {most}")}."),
    };

    public static Option<double?> Fraction(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "fraction",
        CustomParser = result => double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double share) && share is > 0 and <= 1
            ? share
            : Refuse<double?>(result, $"{name} takes a number above 0 and at most 1."),
    };

    public static Option<TEnum?> Choice<TEnum>(string name, string description)
        where TEnum : struct, Enum
    {
        string[] words = Wording.Choices<TEnum>();
        return new(name)
        {
            Description = description,
            HelpName = string.Join('|', words),
            CustomParser = result => words.Contains(result.Tokens[0].Value)
                ? Enum.Parse<TEnum>(result.Tokens[0].Value, ignoreCase: true)
                : Refuse<TEnum?>(result, $"{name} takes {string.Join(" or ", words)}."),
        };
    }

    public static T? Refuse<T>(ArgumentResult result, string message)
    {
        result.AddError(message);
        return default;
    }
}
