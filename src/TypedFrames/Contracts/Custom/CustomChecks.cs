using System.Collections.Concurrent;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>The checks written in C# that contract files may name, as in <c>custom: luhn</c>: records' rules, DataAnnotations and plugins.</summary>
internal static class CustomChecks
{
    private static readonly ConcurrentDictionary<string, Check> Rules = new();

    public static IReadOnlyList<string> Names => [.. Rules.Keys.Union(FramePlugins.Of<CheckPlugin>().Select(plugin => plugin.Name)).Order(StringComparer.Ordinal)];

    public static void AddRules(FrameContract record)
    {
        foreach (Check check in record.Rules.Select(rule => rule.Check).Where(check => check.Kind is { RegisteredName: not null, Roles: [ArgumentRole.Column] }))
        {
            Rules[check.Kind.RegisteredName!] = check;
        }
    }

    public static Check? Create(string name, string[] arguments) => Rules.TryGetValue(name, out Check? rule) ? (arguments.Length == 0 ? rule : rule with { Arguments = arguments })
        : Annotations.Create(name, arguments) ?? FramePlugins.Find<CheckPlugin>(name)?.CreateCheck(arguments);
}
