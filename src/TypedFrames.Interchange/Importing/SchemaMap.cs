namespace TypedFrames.Interchange;

/// <summary>A map in another tool's file. It remembers which keys were read, so that no other is dropped in silence.</summary>
internal sealed class SchemaMap
{
    private readonly OrderedDictionary<string, YamlValue> entries = [];
    private readonly HashSet<string> read = [];

    public SchemaMap(YamlValue place, string what)
    {
        Place = place;
        Take(place, what, []);
    }

    public YamlValue Place { get; }

    public IEnumerable<string> Keys => entries.Keys;

    /// <summary>Null if the key is absent or has no value.</summary>
    public YamlValue? this[string key]
    {
        get
        {
            read.Add(key);
            return entries.TryGetValue(key, out YamlValue value) && !value.IsNull ? value : null;
        }
    }

    /// <summary>A value, without counting it as read.</summary>
    public YamlValue Peek(string key) => entries[key];

    public bool Has(string key) => entries.ContainsKey(key);

    public string? Text(string key) => this[key]?.Text($"'{key}'");

    public string Required(string key) => Text(key) ?? throw Place.Error($"'{key}' is missing here", "Add it.");

    // Python's YAML has more words for a flag than ours.
    public bool? Flag(string key) => Text(key)?.ToLowerInvariant() switch { null => null, "yes" or "on" => true, "no" or "off" => false, _ => this[key]?.Flag($"'{key}'") };

    public double? Number(string key) => this[key]?.Number($"'{key}'");

    public string[] Words(string key) => this[key]?.Words($"'{key}'") ?? [];

    public YamlValue[] Items(string key) => [.. this[key]?.Items($"'{key}'") ?? []];

    public SchemaMap[] Maps(string key) => Array.ConvertAll(Items(key), item => new SchemaMap(item, $"each item of '{key}'"));

    public SchemaMap? Map(string key) => this[key] is { } value ? new SchemaMap(value, $"'{key}'") : null;

    public (string Name, YamlValue Value)[] Entries(string key) => [.. Map(key)?.entries.Select(entry => (entry.Key, entry.Value)) ?? []];

    /// <summary>Takes the other's value for each key that it has.</summary>
    public SchemaMap Overlay(SchemaMap other, string? except = null)
    {
        foreach ((string key, YamlValue value) in other.entries.Where(entry => entry.Key != except))
        {
            entries[key] = value;
        }

        return this;
    }

    /// <summary>Lists each key that was not read, but for those that hold no rule, which are given with spaces between them.</summary>
    public void ListUnread(Losses losses, string harmless = "")
    {
        foreach ((string key, YamlValue value) in entries.ExceptBy([.. read, .. harmless.Split(' ')], entry => entry.Key))
        {
            if (!value.IsNull && !key.StartsWith("x-", StringComparison.Ordinal) && !(value.IsList && !value.Items(key).Any()))
            {
                losses.Add(value.Origin, $"{Wording.Quote(key)} has no counterpart in a contract, and is left out");
            }
        }
    }

    private void Take(YamlValue map, string what, HashSet<object> merged)
    {
        foreach ((YamlValue key, YamlValue value) in map.IsNull ? [] : map.Entries(what))
        {
            string name = key.Words("a key") is [var only] ? only : throw key.Error("a key must be a single value", "Flatten names that have several levels.");
            if (name != "<<")
            {
                entries[name] = value;
                continue;
            }

            foreach (YamlValue source in (value.IsList ? value.Items(name) : [value]).Where(source => merged.Add(source.Node.Start)))
            {
                KeyValuePair<string, YamlValue>[] own = [.. entries];
                Take(source, "what is merged", merged);
                Array.ForEach(own, entry => entries[entry.Key] = entry.Value);
            }
        }
    }
}
