using System.Globalization;
using TypedFrames.Contracts;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Cli;

/// <summary>A field of the form for a rule.</summary>
internal sealed record RuleField(string Name, string Label, string Value, bool IsList, bool IsShare);

/// <summary>Turns a check's arguments into the fields of a form and back. It goes by their roles, so a new check needs nothing here.</summary>
internal static class RuleFields
{
    public static RuleField[] Of(CheckKind kind, bool isOnColumn, string?[] arguments) => isOnColumn && CheckReader.StandsAlone(kind) && kind.DefaultArgument is null ? [] :
    [
        .. kind.Roles.Select((role, at) => kind.TakesList && at == kind.Roles.Length - 1
            ? new RuleField($"value{at}", $"{(role == ArgumentRole.Column ? "Columns" : "Values")}, one on each line", string.Join('\n', arguments.Skip(at)), IsList: true, IsShare: false)
            : new RuleField($"value{at}", Label(kind, role), Shown(role, arguments.ElementAtOrDefault(at)), IsList: false, IsShare: role == ArgumentRole.Fraction)),
    ];

    /// <summary>An empty bound is an open one.</summary>
    public static string?[] Arguments(RuleField[] fields) => [.. fields.SelectMany(IEnumerable<string?> (field) =>
        field.IsList ? field.Value.Split('\n', StringSplitOptions.RemoveEmptyEntries)
        : (string?[])[field.Value.Length == 0 ? null : field.IsShare ? Literal.Spell(Share(field.Value, field.Label)) : field.Value])];

    public static string Percent(double share) => ((decimal)share * 100).ToString("0.############", CultureInfo.InvariantCulture);

    public static double Share(string percent, string what) => decimal.TryParse(percent.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) && number is >= 0 and <= 100
        ? (double)(number / 100)
        : throw new FrameException(ErrorCodes.Usage, $"{what}: {Wording.Quote(percent)} is no percentage.", "Give a number from 0 to 100, with a point for decimals.");

    private static string Shown(ArgumentRole role, string? argument) =>
        role == ArgumentRole.Fraction && double.TryParse(argument, NumberStyles.Float, CultureInfo.InvariantCulture, out double share) && share is >= 0 and <= 1 ? Percent(share) : argument ?? "";

    private static string Label(CheckKind kind, ArgumentRole role) => role switch
    {
        ArgumentRole.LowerBound or ArgumentRole.LeastCount or ArgumentRole.LeastFigure => "At least",
        ArgumentRole.UpperBound or ArgumentRole.GreatestCount or ArgumentRole.GreatestFigure => "At most",
        ArgumentRole.StrictLowerBound => "Above",
        ArgumentRole.StrictUpperBound => "Below",
        ArgumentRole.Fraction => "Percent",
        ArgumentRole.Column => "Column",
        ArgumentRole.Margin => "Limit",
        ArgumentRole.Pattern or ArgumentRole.Duration or ArgumentRole.Text when kind.Roles.Length == 1 => $"{(role == ArgumentRole.Text ? "Text" : role)}, such as {kind.Usage.Split(": ", 2)[1].Trim('\'')}",
        _ => "Value",
    };
}
