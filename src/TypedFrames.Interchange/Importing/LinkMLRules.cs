using TypedFrames.Expressions;

namespace TypedFrames.Interchange;

/// <summary>Makes an expression of a LinkML rule: where its preconditions hold, so must its postconditions.</summary>
internal static class LinkMLRules
{
    public static void Read(SchemaMap rule, TableDraft table, Func<string, string> columnOf)
    {
        if (rule.Flag("deactivated") == true)
        {
            return;
        }

        // As in the JSON Schema that LinkML validates with, a slot that a condition names must be there.
        string? Conditions(string key) => rule.Map(key) is not { } conditions ? "true"
            : conditions.Keys.Any(part => part is not ("slot_conditions" or "description")) ? null
            : All(conditions.Entries("slot_conditions").Select(slot => Condition(ExpressionPrinter.QuoteName(columnOf(slot.Name)), new SchemaMap(slot.Value, "a condition"), key == "preconditions" || rule.Flag("open_world") != true)));
        if (Conditions("preconditions") is { } when && Conditions("postconditions") is { } then && Conditions("elseconditions") is { } otherwise)
        {
            table.Checks.Rule(rule.Text("title") ?? $"rule{Literal.Spell(table.Checks.Count + 1)}", rule.Place, otherwise == "true" ? $"not ({when}) or ({then})" : $"case when {when} then {then} else {otherwise} end");
            rule.ListUnread(table.Losses, "description rank open_world");
        }
        else
        {
            table.Losses.Add(rule.Place.Origin, "this rule has more than plain conditions on slots, and is left out");
        }
    }

    private static string? Condition(string column, SchemaMap condition, bool mustBeThere) => condition.Text("value_presence") == "ABSENT" ? $"{column} is null" : All(
        condition.Keys.Select(key => key switch
        {
            "minimum_value" or "maximum_value" or "equals_number" => $"{column} {key switch { "minimum_value" => ">=", "maximum_value" => "<=", _ => "=" }} {Literal.Spell(condition.Number(key))}",
            "equals_string" => $"{column} = {ExpressionPrinter.QuoteText(condition.Required(key))}",
            "equals_string_in" => $"{column} in ({string.Join(", ", condition.Words(key).Select(ExpressionPrinter.QuoteText))})",
            "pattern" => $"matches({column}, {ExpressionPrinter.QuoteText(Patterns.Import(condition.Required(key), PatternDialect.Python, searches: true))})",
            "required" or "value_presence" => condition.Text(key) is "true" or "PRESENT" ? $"{column} is not null" : "true",
            _ => null,
        }).Prepend(mustBeThere ? $"{column} is not null" : "true"));

    private static string? All(IEnumerable<string?> parts) => parts.ToArray() is var all && all.Contains(null) ? null : string.Join(" and ", all.Except(["true"]).DefaultIfEmpty("true"));
}
