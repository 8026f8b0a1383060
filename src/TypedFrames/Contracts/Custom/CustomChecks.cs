using System.Collections.Concurrent;
using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>The checks written in C# that contract files may name, as in <c>custom: luhn</c>. Register them before loading such a file.</summary>
public static class CustomChecks
{
    private static readonly ConcurrentDictionary<string, Func<string[], Check>> Known = new();

    internal static IReadOnlyList<string> Names => [.. Known.Keys.Union(FramePlugins.Of<CheckPlugin>().Select(plugin => plugin.Name)).Order(StringComparer.Ordinal)];

    /// <summary>Registers a check under a name, in place of any that had it.</summary>
    /// <param name="name">The name that the attribute gives its base.</param>
    /// <param name="create">Makes the attribute from the file's <c>arguments</c>, which come as invariant text.</param>
    public static void Register(string name, Func<IReadOnlyList<string>, FrameCheckAttribute> create)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(create);
        Known[name] = arguments => create(arguments).ToChecks().Single();
    }

    /// <summary>Registers those rules of a record that have no text form, each as <c>Record.Rule</c>.</summary>
    public static void Register<T>()
        where T : IFrameSchema<T>
    {
        foreach (Check check in FrameContract.Of<T>().Rules.Select(rule => rule.Check).Where(check => check.Kind is { RegisteredName: not null, Roles: [ArgumentRole.Column] }))
        {
            Known[check.Kind.RegisteredName!] = columns => columns.Length == 0 ? check : check with { Arguments = columns };
        }
    }

    internal static Check? Create(string name, string[] arguments) => Known.TryGetValue(name, out Func<string[], Check>? create) ? create(arguments)
        : Annotations.Create(name, arguments) ?? FramePlugins.Find<CheckPlugin>(name)?.CreateCheck(arguments);
}
