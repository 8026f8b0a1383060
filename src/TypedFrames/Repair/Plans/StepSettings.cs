using System.Globalization;
using System.Text.Json.Nodes;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Repair;

/// <summary>A step's settings, which are alike whether they came from a file, from code or from fitting.</summary>
internal sealed class StepSettings(JsonObject values, RepairStep step)
{
    public RepairStep Step => step;

    /// <summary>Null stands for the setting's absence, as an empty list does.</summary>
    public static JsonArray? List(IEnumerable<string>? words) => words?.Select(JsonNode? (word) => word).ToArray() is [_, ..] items ? new JsonArray(items) : null;

    public static JsonObject Map(IEnumerable<KeyValuePair<string, string?>> entries) => new(entries.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)entry.Value)));

    public static JsonNode? Real(double? number) => number is { } finite && double.IsFinite(finite) ? finite : null;

    public static JsonArray Reals(IEnumerable<double> numbers) => new([.. numbers.Select(number => Real(number))]);

    public static JsonArray Table(IEnumerable<double[]> rows) => new([.. rows.Select(Reals)]);

    public static string Word<TEnum>(TEnum choice)
        where TEnum : struct, Enum => Wording.CamelCase($"{choice}");

    public JsonObject Copy(params string[] without) => new(values.Where(setting => !without.Contains(setting.Key)).Select(setting => KeyValuePair.Create(setting.Key, setting.Value?.DeepClone())));

    public string? Text(string key) => Scalar(values[key], key);

    public T Need<T>(T? value, string key)
        where T : class => value ?? throw step.Error($"'{key}' is missing", "Add it.");

    public string NeedText(string key) => Need(Text(key), key);

    /// <summary>A list of words, or one alone.</summary>
    public string[]? Words(string key) => values[key] is JsonArray items ? [.. items.Select(item => Scalar(item, key) ?? "null")] : Text(key) is { } only ? [only] : null;

    public string[] NeedWords(string key) => Need(Words(key) is [_, ..] words ? words : null, key);

    public bool Flag(string key) => Text(key) is { } text && (bool.TryParse(text, out bool flag) ? flag : throw step.Error($"'{key}' is {Wording.Quote(text)}", "Write true or false."));

    public double? Number(string key, double least = double.MinValue, double most = double.MaxValue) => Parse(values[key], key) is not { } number ? null
        : number >= least && number <= most ? number
        : throw step.Error($"'{key}' is out of range", FormattableString.Invariant($"Give a number from {least} to {most}."));

    public int? Count(string key, int least, int most) => Number(key, least, most) is not { } number ? null : double.IsInteger(number) ? (int)number : throw step.Error($"'{key}' has a fraction", "Give a whole number.");

    public TEnum? Choice<TEnum>(string key)
        where TEnum : struct, Enum => Text(key) is not { } text ? null
        : Array.IndexOf(Wording.Choices<TEnum>(), text) is >= 0 and var at ? Enum.GetValues<TEnum>()[at]
        : throw step.Error($"'{key}' cannot be {Wording.Quote(text)}", NameMatching.Suggest(text, Wording.Choices<TEnum>(), "choices"));

    public TEnum NeedChoice<TEnum>(string key)
        where TEnum : struct, Enum => Choice<TEnum>(key) ?? throw step.Error($"'{key}' is missing", $"Give it one of {string.Join(", ", Wording.Choices<TEnum>())}.");

    public Dictionary<string, string?>? Entries(string key) => values[key] switch
    {
        null => null,
        JsonObject map => map.ToDictionary(entry => entry.Key, entry => Scalar(entry.Value, key)),
        _ => throw step.Error($"'{key}' must be a map", "Write it as key: value pairs."),
    };

    /// <summary>Rows of so many numbers each, with NaN for null.</summary>
    public double[][]? Rows(string key, int width) => values[key] is null ? null : values[key] is JsonArray rows && rows.All(row => row is JsonArray cells && cells.Count == width)
        ? [.. rows.Select(row => row!.AsArray().Select(cell => Parse(cell, key) ?? double.NaN).ToArray())]
        : throw step.Error($"'{key}' must be a list of lists of {Wording.Count(width, "number")}", "Take the setting out, and fit the plan again.");

    private double? Parse(JsonNode? node, string key) => Scalar(node, key) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number
        : throw step.Error($"'{key}' is {Wording.Quote(text)}", "Write a number.");

    private string? Scalar(JsonNode? node, string key) =>
        node is null or JsonValue ? node?.ToString() : throw step.Error($"'{key}' must be a single value", "If it is text that starts with [ or {, put it in 'single quotes'.");
}
