using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>A map that may have only certain keys. A key whose value is null counts as absent.</summary>
internal sealed class YamlMap
{
    private readonly Dictionary<string, YamlValue> entries = [];

    public YamlMap(YamlValue map, string what, string[] keys)
    {
        foreach ((YamlValue key, YamlValue value) in map.Entries(what))
        {
            string name = key.Text("a key");

            // A key with no value is most often the rest of the value before it, cut off at a comma.
            entries[name] = keys.Contains(name) ? value : throw key.Error(
                $"{what} has the unknown key '{name}'",
                value.IsNull && NameMatching.Nearest(name, keys) is null ? "Put a value that has a comma or a bracket in 'single quotes'." : NameMatching.Suggest(name, keys, "keys"));
        }
    }

    public YamlValue? this[string key] => entries.TryGetValue(key, out YamlValue value) && !value.IsNull ? value : null;

    public string? Text(string key) => this[key]?.Text(key);

    public string[] Words(string key) => this[key]?.Words(key) ?? [];
}
