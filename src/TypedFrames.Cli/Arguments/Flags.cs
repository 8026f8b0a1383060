using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>Kinds of flags, each with a message that says what it takes.</summary>
internal static class Flags
{
    private const string Off = "off";

    public static Option<int?> Count(string name, string description, int least, int most) => new(name)
    {
        Description = description,
        HelpName = "n",
        CustomParser = result => int.TryParse(result.Tokens[0].Value, NumberStyles.None, CultureInfo.InvariantCulture, out int count) && count >= least && count <= most
            ? count
            : Refuse<int?>(result, $"{name} takes a whole number from {least}{(most == int.MaxValue ? " up" : $" to {most}")}."),
    };

    public static Option<double?> Fraction(string name, string description, bool takesZero = false) => new(name)
    {
        Description = description,
        HelpName = "fraction",
        CustomParser = result => double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double share) && (share is > 0 and <= 1 || (takesZero && share == 0))
            ? share
            : Refuse<double?>(result, $"{name} takes a number {(takesZero ? "from 0 to" : "above 0 and at most")} 1."),
    };

    public static Option<int?> Threads() => Count("--max-threads", "The most threads to use; every core unless set.", 1, int.MaxValue);

    public static Option<long?> Bytes(string name, string description, long least = 0, long most = long.MaxValue) => new(name)
    {
        Description = description,
        HelpName = "size",
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value.ToUpperInvariant(), digits = text.TrimEnd('K', 'M', 'G', 'B');
            return Array.IndexOf(["", "KB", "MB", "GB"], text[digits.Length..]) is >= 0 and var unit && long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out long count) && count >= least && count <= most >> (10 * unit)
                ? count << (10 * unit)
                : Refuse<long?>(result, $"{name} takes a whole number of bytes, or of KB, MB or GB{(most == long.MaxValue ? "" : $", from {least} to {most} bytes")}.");
        },
    };

    /// <summary>It is infinite where it is off.</summary>
    public static Option<double> Limit(string name, string description, double? usual) => new(name)
    {
        Description = description,
        HelpName = "limit|off",
        DefaultValueFactory = _ => usual ?? double.PositiveInfinity,
        CustomParser = result => result.Tokens[0].Value == Off ? double.PositiveInfinity
            : double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double limit) && limit is >= 0 and < double.PositiveInfinity ? limit
            : Refuse<double>(result, $"{name} takes a number from 0 up, or off."),
    };

    public static Option<string[]> Names(string name, string description) =>
        new(name) { Description = description, HelpName = "a,b", CustomParser = result => [.. result.Tokens.SelectMany(list => list.Value.Split(','))] };

    /// <summary>The values of an argument that takes any number of paths, and so would swallow a misspelt flag.</summary>
    public static string[] Paths(ParseResult parsed, Argument<string[]> argument) => Array.Find(parsed.GetValue(argument) ?? [], path => path.StartsWith("--", StringComparison.Ordinal)) is { } flag
        ? throw new FrameException(ErrorCodes.Usage, $"'{flag}' is not understood here.", $"Run 'typedframes {parsed.CommandResult.Command.Name} --help' to see how it is used.")
        : parsed.GetValue(argument) ?? [];

    public static Option<TEnum?> Choice<TEnum>(string name, string description, bool mayBeOff = false)
        where TEnum : struct, Enum
    {
        string[] words = [.. Wording.Choices<TEnum>(), .. mayBeOff ? [Off] : (string[])[]];
        var flag = new Option<TEnum?>(name)
        {
            Description = description,
            HelpName = string.Join('|', words),
            CustomParser = result => !words.Contains(result.Tokens[0].Value) ? Refuse<TEnum?>(result, $"{name} takes {string.Join(" or ", words)}.")
                : Enum.TryParse(result.Tokens[0].Value, ignoreCase: true, out TEnum choice) ? choice : default(TEnum),
        };

        // Its own would be the names as C# spells them.
        flag.CompletionSources.Clear();
        flag.CompletionSources.Add(words);
        return flag;
    }

    /// <summary>The value of a choice that may be off, which is null. The parser cannot give that itself, since the library takes null for no answer.</summary>
    public static TEnum? ChoiceOr<TEnum>(ParseResult parsed, Option<TEnum?> flag, TEnum usual)
        where TEnum : struct, Enum => parsed.GetResult(flag) is { Tokens: [{ Value: Off }] } ? null : parsed.GetValue(flag) ?? usual;

    // A misspelt name would leave checks out, and the file would seem to pass.
    public static void RequireKnown(Option flag, IEnumerable<string> given, IEnumerable<string> used, string what)
    {
        string[] known = [.. used.Distinct()];
        if (given.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new FrameException(
                ErrorCodes.Usage,
                $"{flag.Name} names {Wording.Quote(unknown)}, which no check of the contract does.",
                known.Length == 0 ? "Leave it out." : Wording.Printable($"Its {what} are: {string.Join(", ", known)}."));
        }
    }

    public static Option? FirstGiven(ParseResult parsed, IEnumerable<Option> flags) => flags.FirstOrDefault(flag => parsed.GetResult(flag) is { Implicit: false });

    public static T? Refuse<T>(ArgumentResult result, string message)
    {
        result.AddError(message);
        return default;
    }
}
