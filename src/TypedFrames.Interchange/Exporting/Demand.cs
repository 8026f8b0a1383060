using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TypedFrames.Expressions;

namespace TypedFrames.Interchange;

/// <summary>A check in the few terms that other tools share: a range is two bounds, and a key lists its columns.</summary>
/// <param name="Rule">Null for what a type demands by itself.</param>
/// <param name="Key">The check's key, or "condition" for one that compares columns.</param>
/// <param name="Arguments">As invariant text.</param>
/// <param name="Type">That of its column.</param>
internal sealed partial record Demand(Rule? Rule, string Key, string?[] Arguments, ColumnType Type)
{
    private static readonly Dictionary<string, Op> Bounds = new() { ["atLeast"] = Op.GreaterOrEqual, ["atMost"] = Op.LessOrEqual, ["greaterThan"] = Op.Greater, ["lessThan"] = Op.Less };

    public bool IsWarning => Rule?.Check.Severity == CheckSeverity.Warning;

    public double Tolerance => Rule?.Check.Tolerance ?? 0;

    public bool IsFirm => !IsWarning && Tolerance == 0;

    public string Name => Rule?.Check.Name ?? "type";

    public string[] Columns => Arguments!;

    /// <summary>A bound is put as it was written, since the rule has made "above 0" into "at least the next float".</summary>
    public Node? Condition => Rule is { Site: { Subject: { } column } site } && Bounds.TryGetValue(Key, out Op comparison) && Nodes.TryConstant(column.Type, Arguments[0]!) is not null && IsExact(Arguments[0]!)
        ? Nodes.Call(comparison, column, site.Value(column, Arguments[0]!))
        : (Rule?.Form as RowForm)?.Condition;

    /// <summary>A .NET pattern for the whole value, if the check comes to one.</summary>
    public string? Pattern => Key switch
    {
        "matches" => Arguments[0],
        "startsWith" or "endsWith" or "contains" => Patterns.Containing(Arguments[0]!, Key == "startsWith", Key == "endsWith"),
        _ => Rule?.Site.Subject is { } own && Condition is CallNode { Op: Op.Matches, Operands: [ColumnNode subject, ConstantNode { Value: string pattern }] } && subject.Index == own.Index ? pattern : null,
    };

    /// <summary>The arguments as values of the column, or null if JSON cannot hold one.</summary>
    public JsonArray? Values => Array.ConvertAll(Arguments, text => ValueOf(Type, text!)) is var values && values.Contains(null) ? null : new JsonArray(values);

    public JsonNode? Value => ValueOf(Type, Arguments[0]!);

    /// <summary>An argument that is a count, or null where it sets no limit.</summary>
    public JsonNode? Count(int at) => Arguments[at] is null or "2147483647" || (at, Arguments[at]) is (0, "0") ? null : ValueOf(ColumnType.Int64, Arguments[at]!);

    public static IEnumerable<Demand> Of(Rule rule)
    {
        (Check check, ColumnType type) = (rule.Check, rule.Site.Subject?.Type ?? ColumnType.String);
        return rule.Form is KeyForm or ReferenceForm ? [new(rule, check.Kind.Key, Array.ConvertAll(rule.Form.Reads, column => rule.Site.Scope.Names[column]), type)]
            : rule.Form is RowForm && rule.Site.Resolved.Any(argument => argument.IsColumn) ? [new(rule, "condition", [], type)]
            : rule.Form is OpaqueForm or WholeForm ? [new(rule, "code", [], type)]
            : check.Kind.Key == "between" ? new Demand[] { new(rule, "atLeast", [check.Arguments[0]], type), new(rule, "atMost", [check.Arguments[1]], type) }.Where(bound => bound.Arguments[0] is not null)
            : check.Kind.Key is "equalTo" or "notEqualTo" ? [new(rule, check.Kind.Key == "equalTo" ? "oneOf" : "noneOf", check.Arguments, type)]

            // Some of DataAnnotations' checks have the keys of ours, and another meaning.
            : [new(rule, CheckKinds.All.Contains(check.Kind) ? check.Kind.Key : "condition", check.Arguments, type)];
    }

    public static void WriteAll(Demand[] demands, Leeway leeway, Func<Demand, bool> write, Action<string> lose)
    {
        foreach (Demand demand in demands)
        {
            // Made firm, a lenient check would fail data that passes today.
            string? obstacle = demand.Rule?.Per.Length > 0 ? "holds within groups"
                : demand.Tolerance > 0 && !leeway.HasFlag(Leeway.Tolerances) ? "has a tolerance"
                : demand.IsWarning && !leeway.HasFlag(Leeway.Warnings) ? "is a warning"
                : write(demand) ? null : "cannot be said in this format";
            if (obstacle is not null)
            {
                string parts = demand.Rule?.Form is KeyForm or ReferenceForm ? $" on {string.Join(" and ", demand.Columns.Select(Wording.Quote))}" : "";
                lose($"the check {Wording.Quote(demand.Name)}{parts} {obstacle}, and is left out");
            }
        }
    }

    public static JsonNode? ValueOf(ColumnType type, string text)
    {
        string spelt = type.Is(TypeFamilies.Text | TypeFamilies.Number) || Nodes.TryConstant(type, text) is not { } constant ? text : ExpressionPrinter.Spell(constant);
        if (!type.Is(TypeFamilies.Number))
        {
            return type.Kind == TypeKind.Bool ? JsonValue.Create(spelt.Equals("true", StringComparison.OrdinalIgnoreCase)) : JsonValue.Create(spelt);
        }

        // Python's YAML takes 1e5 for text: it wants a point, and a sign on the exponent.
        GroupCollection parts = Number().Match(spelt).Groups;
        string fraction = parts[3].Length > 0 ? $".{parts[3]}" : parts[5].Success ? ".0" : "", exponent = parts[5].Success ? $"e{(parts[4].Length > 0 ? parts[4].Value : "+")}{parts[5]}" : "";
        return parts[0].Success ? JsonNode.Parse($"{parts[1]}{parts[2].Value.TrimStart('0').PadLeft(1, '0')}{fraction}{exponent}") : null;
    }

    private bool IsExact(string bound) => !Type.Is(TypeFamilies.Integer) || (Literal.Parse(Type.Kind, bound) is { } value && decimal.IsInteger(value.Exact));

    [GeneratedRegex(@"\A\+?(-?)([0-9]*)\.?([0-9]*)(?:[eE]([+-]?)([0-9]+))?\z")]
    private static partial Regex Number();
}
