using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>Reads the checks of a contract file.</summary>
internal static class CheckReader
{
    public static readonly string[] CommonKeys = ["name", "severity", "tolerance", "per", "tags"];

    private static readonly string[] Keys = [.. CheckKinds.All.Select(kind => kind.Key), CodeChecks.Key];

    public static Check[] ReadAll(YamlValue? checks) => [.. checks?.Items("checks").Select(item => Read(item) with { Origin = item.Origin }) ?? []];

    /// <summary>Whether the check may be written as its key alone, or as <c>key: true</c> beside its settings.</summary>
    public static bool StandsAlone(CheckKind kind) => kind.DefaultArgument is not null || kind is { Roles: [] } or { TakesList: true, Roles: [ArgumentRole.Column] };

    public static Check Read(YamlValue item)
    {
        if (!item.IsMap)
        {
            CheckKind bare = Find(item.Text("a check")) ?? throw Unknown(item, item.Text("a check"));
            return new Check(bare, bare.DefaultArgument is { } argument ? [argument] : []);
        }

        string[] written = [.. item.Entries("a check").Select(entry => entry.Key.Text("a key"))];
        string key = written.Intersect(Keys).ToArray() switch
        {
            [var only] => only,
            [] => throw (written.Except(CommonKeys).FirstOrDefault() is { } unknown
                ? Unknown(item, unknown)
                : item.Error("this item names no check", "Settings such as severity go in the same item as their check: { atLeast: 0, severity: warning }.")),
            [var first, var second, ..] => throw item.Error($"this item names both '{first}' and '{second}'", "Give each check an item of its own."),
        };
        CheckKind? kind = Find(key);
        var map = new YamlMap(item, $"the check '{key}'", [key, .. kind?.Settings.Select(setting => setting.Key) ?? ["arguments"], .. CommonKeys]);
        Check check = kind is null
            ? ReadCustom(item, map)
            : kind.Settings.Aggregate(new Check(kind, ReadArguments(kind, map[key])), (read, setting) => read.With(setting, map.Words(setting.Key)));
        return check with
        {
            Name = map.Text("name") ?? check.Name,
            Severity = map["severity"]?.Choice<CheckSeverity>("severity") ?? default,
            Tolerance = map["tolerance"]?.Number("tolerance") ?? 0,
            Per = map.Words("per"),
            Tags = map.Words("tags"),
        };
    }

    private static CheckKind? Find(string key) => CheckKinds.All.FirstOrDefault(kind => kind.Key == key);

    private static FrameException Unknown(YamlValue item, string key) => item.Error(
        $"there is no check '{key}'",
        key is "notNull" or "present" or "type" ? "Every column has it already; see the column's own keys 'nullable', 'optional' and 'type'." : NameMatching.Suggest(key, Keys, "checks"));

    private static Check ReadCustom(YamlValue item, YamlMap map)
    {
        string name = map.Text(CodeChecks.Key) ?? "";
        try
        {
            return CustomChecks.Create(name, map.Words("arguments")) ?? throw item.Error(
                $"no check written in C# is registered as '{name}'", $"Reference its CheckPlugin (--plugin, in the tool), or for a record's rule call CheckPlugin.RegisterRules first. {NameMatching.Suggest(name, CustomChecks.Names, "registered checks")}");
        }
        catch (Exception error) when (error is not FrameException && CodeChecks.IsTheChecksOwn(error))
        {
            throw item.Error($"the check '{name}' could not be made: {CodeChecks.Threw(error)}", "Check its arguments.");
        }
    }

    private static string?[] ReadArguments(CheckKind kind, YamlValue? value)
    {
        string what = $"the value of '{kind.Key}'";
        if (value is not { } given || (StandsAlone(kind) && !given.IsList && given.Text(what) == "true"))
        {
            return kind.DefaultArgument is { } argument ? [argument] : [];
        }

        bool isSingle = kind is { TakesList: false, Roles: [_] } || (!given.IsList && kind is { TakesList: true, Roles: [ArgumentRole.Text] or [_, _] });
        return isSingle ? [given.Text(what)] : [.. given.Items(what).Select(item => item.TextOrNull(what))];
    }
}
