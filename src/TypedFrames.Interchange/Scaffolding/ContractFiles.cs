using System.Text.Json;
using System.Text.Json.Nodes;

namespace TypedFrames.Interchange;

internal static class ContractFiles
{
    /// <summary>Tells a contract from data: by its name if it is YAML, and by its keys if it is JSON.</summary>
    public static bool IsOne(string path)
    {
        const long Largest = 16 << 20;
        string extension = Path.GetExtension(path).ToUpperInvariant();
        if (extension != ".JSON" || !File.Exists(path) || new FileInfo(path).Length > Largest)
        {
            return extension is ".YAML" or ".YML";
        }

        try
        {
            using FileStream file = FileErrors.OpenRead(path, false);
            return JsonNode.Parse(file) is JsonObject root && root.ContainsKey("formatVersion") && root.ContainsKey("columns");
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            // It may be JSON Lines; if it is broken, the reader of data says where.
            return false;
        }
    }
}
