using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames.AspNetCore;

/// <summary>Puts the checks that JSON Schema has words for into a schema. It never says more than the server enforces.</summary>
internal static class CheckKeywords
{
    public static string Whole(string pattern) => $"^(?:{pattern})$";

    public static JsonNode? Value(TypeKind kind, string? text) =>
        text is null ? null
        : kind == TypeKind.Bool ? bool.TryParse(text, out bool flag) ? flag : null
        : kind.Is(TypeFamilies.Number) ? Number(text)
        : text;

    public static void Apply(OpenApiSchema schema, Check[] checks, TypeKind kind)
    {
        // A warning or a tolerance lets some values through, and settings change what a check means.
        foreach (Check check in checks.Where(check => check is { Severity: CheckSeverity.Error, Tolerance: 0, Per: [], Settings.IsEmpty: true, Kind.RegisteredName: null }))
        {
            string? Bound(int at) => kind.Is(TypeFamilies.Number) ? Number(check.Arguments.ElementAtOrDefault(at))?.ToString(CultureInfo.InvariantCulture) : null;
            int? Count(int at) => int.TryParse(check.Arguments.ElementAtOrDefault(at), CultureInfo.InvariantCulture, out int count) && count < int.MaxValue ? count : null;
            switch (check.Kind.Key)
            {
                case "between":
                    (schema.Minimum, schema.Maximum) = (Bound(0) ?? schema.Minimum, Bound(1) ?? schema.Maximum);
                    break;
                case "atLeast":
                    schema.Minimum = Bound(0) ?? schema.Minimum;
                    break;
                case "atMost":
                    schema.Maximum = Bound(0) ?? schema.Maximum;
                    break;
                case "greaterThan":
                    schema.ExclusiveMinimum = Bound(0) ?? schema.ExclusiveMinimum;
                    break;
                case "lessThan":
                    schema.ExclusiveMaximum = Bound(0) ?? schema.ExclusiveMaximum;
                    break;
                case "textLength":
                    (schema.MinLength, schema.MaxLength) = (Count(0), Count(1));
                    break;
                case "rowCount" or "itemCount" when schema.Items is not null:
                    (schema.MinItems, schema.MaxItems) = (Count(0), Count(1));
                    break;
                case "distinctItems":
                    schema.UniqueItems = true;
                    break;
                case "matches":
                    schema.Pattern ??= Whole(check.Arguments[0]!);
                    break;
                case "email":
                    schema.Format = "idn-email";
                    break;
                case "oneOf" when kind.Is(TypeFamilies.Number | TypeFamilies.Text | TypeFamilies.Bool) && Array.ConvertAll(check.Arguments, text => Value(kind, text)) is var values && !values.Contains(null):
                    schema.Enum = [.. values.OfType<JsonNode>()];
                    break;
            }
        }
    }

    // Null for a bound that is a column, or that a decimal would round.
    private static decimal? Number(string? text) => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
        && double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == double.Parse(text, CultureInfo.InvariantCulture) ? number : null;
}
