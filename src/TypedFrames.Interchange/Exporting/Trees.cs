using System.Text.Json.Nodes;

namespace TypedFrames.Interchange;

/// <summary>Builds the trees that are spelt as YAML or JSON.</summary>
internal static class Trees
{
    /// <summary>False if there is no value, or the key is taken.</summary>
    public static bool Put(this JsonObject map, string key, JsonNode? value) => value is not (null or JsonArray { Count: 0 } or JsonObject { Count: 0 }) && map.TryAdd(key, value);

    /// <summary>Puts the least and the greatest count of a demand, unless the map has one already.</summary>
    public static bool PutCounts(this JsonObject map, string least, string greatest, Demand demand)
    {
        bool isFree = !map.ContainsKey(least) && !map.ContainsKey(greatest);
        map.Put(least, isFree ? demand.Count(0) : null);
        map.Put(greatest, isFree ? demand.Count(1) : null);
        return isFree;
    }

    public static void PutOwnRange(this JsonObject map, ExportedColumn column)
    {
        if (column.OwnRange is var (least, greatest))
        {
            map.Put("minimum", JsonNode.Parse(least));
            map.Put("maximum", JsonNode.Parse(greatest));
        }
    }

    /// <summary>Puts a demand as JSON Schema's keywords, which ODCS shares.</summary>
    public static bool PutKeyword(this JsonObject map, Demand demand, ExportedColumn column) => demand.Key switch
    {
        "atLeast" => map.Put("minimum", demand.Value),
        "atMost" => map.Put("maximum", demand.Value),
        "greaterThan" => map.Put("exclusiveMinimum", demand.Value),
        "lessThan" => map.Put("exclusiveMaximum", demand.Value),
        "textLength" => map.PutCounts("minLength", "maxLength", demand),
        "itemCount" => column.Spec.IsList && map.PutCounts("minItems", "maxItems", demand),
        "distinctItems" => map.Put("uniqueItems", true),
        "email" => map.PutEmail(column),
        _ => column.PatternOf(demand, PatternDialect.EcmaScript) is { } pattern && map.Put("pattern", $"^{pattern}$"),
    };

    public static bool PutEmail(this JsonObject map, ExportedColumn column)
    {
        column.Assume("each tool has its own idea of an email address, and they differ on unusual ones");
        return map.Put("format", "email");
    }

    public static bool Push(this JsonArray list, JsonNode? item)
    {
        if (item is not null)
        {
            list.Add(item);
        }

        return item is not null;
    }

    public static JsonArray Words(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];

    public static string ToYaml(this JsonNode root) => YamlWriter.Write(root, []);

    public static string ToJson(this JsonNode root) => JsonOutput.Spell(root) + "\n";
}
