using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TypedFrames.Contracts;
using TypedFrames.Foundation;

namespace TypedFrames.Repair;

/// <summary>A plan as YAML.</summary>
internal static partial class PlanFile
{
    private const string Kind = "repairPlan";

    public static string Write(RepairPlan plan)
    {
        var root = new JsonObject { ["formatVersion"] = StoredFormat.Version, ["kind"] = Kind };
        if (plan.Protected.Count > 0)
        {
            root["protected"] = StepSettings.List(plan.Protected);
        }

        root["steps"] = new JsonArray([.. plan.Steps.Select(step =>
        {
            JsonObject settings = step.Settings.Copy();
            settings.Insert(0, "step", step.Name);
            return settings;
        })]);
        return YamlWriter.Write(root, []);
    }

    public static RepairPlan Read(string text, string file)
    {
        YamlValue root = YamlValue.Load(text, new YamlFile(file, "plan", "steps", ErrorCodes.BadPlan));
        bool Has(string key) => root.Entries("a plan").Any(entry => entry.Key.Text("a key") == key);
        if (Has("formatVersion") || Has("steps"))
        {
            YamlVersion.RequireReadable(root, "plan");
        }

        if (!Has("steps"))
        {
            throw root.Error("this is not a repair plan, since it has no steps", "Save one with typedframes repair --save-plan, or list its steps under 'steps:'.");
        }

        var map = new YamlMap(root, "the plan", ["formatVersion", "kind", "protected", "steps"]);
        return new RepairPlan([.. map["steps"]?.Items("steps").Select(ReadStep) ?? []], map.Words("protected"));
    }

    private static RepairStep ReadStep(YamlValue item)
    {
        JsonObject settings = item.IsMap ? Tree(item, depth: 0)!.AsObject() : new JsonObject { ["step"] = item.Text("a step") };
        return settings.Remove("step", out JsonNode? name) && name is JsonValue
            ? new RepairStep(name.ToString(), settings, item.Origin)
            : throw item.Error("a step does not say what it is", "Give it a name, as in {step: trim}.");
    }

    // An alias can make a list hold itself, and no setting is deeper than a list of lists.
    private static JsonNode? Tree(YamlValue value, int depth) => depth > 3 ? throw value.Error("a setting is nested too deeply", "Check its brackets and indentation.")
        : value.IsMap ? Map(value, depth)
        : value.IsList ? new JsonArray([.. value.Items("a setting").Select(item => depth == 1 && item.IsNull ? Word(item) : Tree(item, depth + 1))])
        : value.TextOrNull("a setting") is not { } text ? null
        : value.IsPlain && JsonLiteral().IsMatch(text) ? JsonNode.Parse(text)
        : text;

    private static JsonObject Map(YamlValue value, int depth)
    {
        var map = new JsonObject();
        foreach ((YamlValue key, YamlValue item) in value.Entries("a setting"))
        {
            if (!map.TryAdd(Word(key), Tree(item, depth + 1)))
            {
                throw key.Error("a key is given twice", "Take one out.");
            }
        }

        return map;
    }

    // As a key, or in a list of words, NULL is a word like any other.
    private static string Word(YamlValue value) => value.IsNull ? value.Node.ToString() : value.Text("a key");

    // Such a value keeps its spelling, and is written back with no quotes.
    [GeneratedRegex(@"\A(true|false|-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?)\z")]
    private static partial Regex JsonLiteral();
}
