using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>The plugins of this process.</summary>
public static class FramePlugins
{
    private static readonly Lock Turn = new();
    private static readonly Dictionary<string, Func<FramePlugin>> Offered = [];
    private static readonly HashSet<string> Seen = [];
    private static FramePlugin[] known = [];

    /// <summary>Those that were found at compile time or registered, in the order of their names.</summary>
    /// <exception cref="FrameException">One cannot be made, or two have one name.</exception>
    public static IReadOnlyList<FramePlugin> All
    {
        get
        {
            lock (Turn)
            {
                while (Offered.Count > 0)
                {
                    Accept(Offered.Keys.First());
                }

                return Array.AsReadOnly(known);
            }
        }
    }

    /// <summary>Adds a plugin, in place of any of the same class and name. It is for one that takes arguments, and for where no source generator runs.</summary>
    /// <exception cref="FrameException">A plugin of another class has its stage and its name.</exception>
    public static void Register(FramePlugin plugin)
    {
        ArgumentNullException.ThrowIfNull(plugin);
        lock (Turn)
        {
            Add(plugin, replaces: true);
        }
    }

    internal static void Offer(string type, Func<FramePlugin> create)
    {
        lock (Turn)
        {
            // Every project that refers to its assembly offers it.
            if (Seen.Add(type))
            {
                Offered[type] = create;
            }
        }
    }

    internal static T[] Of<T>()
        where T : FramePlugin => [.. All.OfType<T>()];

    internal static T? Find<T>(string name)
        where T : FramePlugin => Array.Find(Of<T>(), plugin => plugin.Name == name);

    /// <summary>Those that are named, or all for null.</summary>
    internal static T[] Chosen<T>(IReadOnlyList<string>? names)
        where T : FramePlugin => names is null ? Of<T>() :
    [
        .. names.Distinct().Select(name => Find<T>(name) ?? throw new FrameException(
            ErrorCodes.BadPlugin,
            $"No {typeof(T).Name} is registered as {Wording.Quote(name)}.",
            $"Reference its assembly, or call FramePlugins.Register. {NameMatching.Suggest(name, Array.ConvertAll(Of<T>(), plugin => plugin.Name), "registered ones")}")),
    ];

    internal static T Guarded<T>(object culprit, Func<T> code)
    {
        try
        {
            return code();
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            throw new FrameException(ErrorCodes.PluginFailed, $"The {culprit} threw {error.GetType().Name}.", "See the inner exception, and mend the plugin or leave it out.", error);
        }
    }

    private static void Accept(string type)
    {
        // It is taken off first, since its constructor may load a contract or a plan that asks for the other plugins.
        Offered.Remove(type, out Func<FramePlugin>? create);
        try
        {
            Add(Guarded($"plugin {type}", create!), replaces: false);
        }
        catch
        {
            // One that fails stays on offer, so that no later call quietly goes on without it.
            Offered[type] = create!;
            throw;
        }
    }

    private static void Add(FramePlugin plugin, bool replaces)
    {
        FramePlugin? twin = Array.Find(known, other => (other.Stage, other.Name) == (plugin.Stage, plugin.Name));
        if (twin is not null && twin.GetType() != plugin.GetType())
        {
            throw new FrameException(ErrorCodes.BadPlugin, $"The {plugin} has the same name as {twin.GetType().FullName}.", "Rename one, or leave one out.");
        }

        known = twin is not null && !replaces ? known : [.. known.Where(other => !ReferenceEquals(other, twin)).Append(plugin).OrderBy(each => each.Name, StringComparer.Ordinal)];
    }
}
