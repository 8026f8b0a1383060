using System.Globalization;
using TypedFrames.Contracts;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Validation;

namespace TypedFrames.Reports;

/// <summary>Says what a check asks, in words that follow a column's name or "The table".</summary>
internal static class RuleWording
{
    public const string NotNull = "must be filled in", Present = "must be there";

    private const int MostListed = 12, LongestArgument = 200;

    public static string Of(PlannedCheck check, bool redacts) => check.Rule is { } rule ? Of(rule.Check, redacts) : check.Name switch
    {
        PlannedCheck.Fields => "must have every field in every row",
        PlannedCheck.Extra => "must have no other columns",
        PlannedCheck.Present => Present,
        PlannedCheck.NotNull => NotNull,
        _ => OfType(check.Scope.Fields[check.Reads[0]].Type),
    };

    public static string OfType(ColumnType type) => $"must hold {Kind(type)}";

    public static string Kind(ColumnType type) => type.Kind switch
    {
        TypeKind.Bool => "true or false",
        TypeKind.Date => "dates",
        TypeKind.Time => "times of day",
        TypeKind.Duration => "durations",
        TypeKind.Guid => "GUIDs",
        TypeKind.Enum => "names from a list",
        TypeKind.List => "lists",
        TypeKind.Struct => "records",
        _ => type.Is(TypeFamilies.Integer) ? "whole numbers" : type.Is(TypeFamilies.Number) ? "numbers" : type.Is(TypeFamilies.Temporal) ? "dates with times" : type.Is(TypeFamilies.Text) ? "text" : "bytes",
    };

    /// <param name="check">The check.</param>
    /// <param name="redacts">Whether to leave out the values that it lists, which may have been learned from the data.</param>
    public static string Of(Check check, bool redacts) =>
        (Demand(check, redacts) ?? $"must pass {check.Name}") + (check.Per.Length == 0 ? "" : $", for each {Phrases.Listed(check.Per, MostListed)}");

    /// <summary>Empty if it tolerates nothing.</summary>
    public static string Tolerance(double tolerance) => tolerance == 0 ? "" : $"{Exact(tolerance)} may fail";

    /// <summary>How strictly a check is held, in brackets. Empty for an error that tolerates nothing.</summary>
    public static string Terms(CheckSeverity severity, double tolerance) =>
        string.Join("; ", ((string[])[severity == CheckSeverity.Warning ? "a warning" : "", Tolerance(tolerance)]).Where(term => term.Length > 0)) is { Length: > 0 } terms ? $" ({terms})" : "";

    private static string Exact(double share) => (100 * share).ToString("0.######", CultureInfo.InvariantCulture) + "%";

    private static string? Demand(Check check, bool redacts)
    {
        string?[] given = Array.ConvertAll(check.Arguments, argument => argument is null ? null : Wording.Printable(argument, LongestArgument));
        string? At(int at) => given.ElementAtOrDefault(at);
        string Value(int at) => redacts ? "a given value" : At(at) ?? "";
        string Values(int from) => redacts ? $"{Wording.Count(given.Length - from, "listed value")}" : Phrases.Listed([.. given.Skip(from).OfType<string>()], MostListed, "or");
        string Columns(string before) => given.Length == 0 ? "" : $" {before} {Phrases.Listed([.. given.OfType<string>()], MostListed)}";
        string Range(int at) => (At(at), At(at + 1)) switch { (null, var most) => $"at most {most}", (var least, null) => $"at least {least}", var (least, most) => least == most ? $"exactly {most}" : $"between {least} and {most}" };
        string Counted(string noun) => $"{Range(0)} {noun}{((At(1) ?? At(0)) == "1" ? "" : "s")}";
        string Figure(string name, int at = 0) => $"must have {name} {(At(at) is null || At(at + 1) is null ? "of " : "")}{Range(at)}";
        string Percent(int at) => double.TryParse(At(at), NumberStyles.Float, CultureInfo.InvariantCulture, out double share) ? Exact(share) : At(at) ?? "";
        bool Has(string setting) => check.Settings.ContainsKey(setting);
        return check.Kind.Key switch
        {
            "accepts" => $"may also be stored as {Phrases.Listed([.. given.OfType<string>()], MostListed, "or")}",
            "atLeast" => $"must be at least {At(0)}",
            "atMost" => $"must be at most {At(0)}",
            "between" => $"must be {Range(0)}",
            "closeTo" => $"must be within {(Has("relative") ? Percent(1) : At(1))} of {Value(0)}",
            "columnOrder" => "must have its columns in order",
            "contains" => $"must contain '{At(0)}'",
            "currencyCode" => "must be a currency code",
            "deviation" => Figure("a standard deviation"),
            "distinctCount" => $"must have {Counted("different value")}",
            "distinctItems" => "must not hold an item twice",
            "email" => "must be an email address",
            "endsWith" => $"must end with '{At(0)}'",
            "equalTo" => $"must equal {Value(0)}",
            "expression" => $"must meet {(check.Name == check.Kind.Key ? "the condition" : check.Name)}: {At(0)}",
            "finite" => "must be a finite number",
            "freshness" => $"must have a latest value no older than {At(0)}",
            "greaterThan" => $"must be above {At(0)}",
            "itemCount" => $"must have {Counted("item")}",
            "lessThan" => $"must be below {At(0)}",
            "matches" => $"must match the pattern '{At(0)}'",
            "mean" => Figure("a mean"),
            "noNoise" => "must have no stray spaces or garbled characters",
            "noOutliers" => $"must have no outliers beyond a score of {At(0)}",
            "noneOf" => $"must not be {(redacts ? "one of " : "")}{Values(0)}",
            "notEqualTo" => $"must differ from {Value(0)}",
            "notNaN" => "must not be NaN",
            "nullRate" => $"must be empty in at most {Percent(0)} of rows",
            "oneOf" => $"must be {(redacts ? "one of " : "")}{Values(0)}",
            "oneSampleTTest" => $"must have a mean that passes a t-test against {At(0)}",
            "phoneNumber" => "must be a phone number",
            "quantile" => Figure($"a {Percent(0)} quantile", 1),
            "references" => $"must refer to a row of {check.Settings.GetValueOrDefault("table")?[0]}",
            "requiredIf" => $"must be filled in where {At(0)} is {(given.Length > 1 ? Values(1) : "filled in")}",
            "rowCount" => $"must have {Counted("row")}",
            "rowKey" => $"must identify each row{Columns("by")}",
            "sorted" => $"must be in {(Has("strict") ? "strictly " : "")}{(Has("descending") ? "descending" : "ascending")} order{Columns("of")}",
            "startsWith" => $"must start with '{At(0)}'",
            "sum" => Figure("a total"),
            "textLength" => $"must be {Counted("character")} long",
            "twoSampleTTest" => $"must have means that pass a t-test between two groups of {At(0)}",
            "unique" => $"must have no repeats{Columns("of")}",
            "webAddress" => "must be a web address",
            _ => null,
        };
    }
}
