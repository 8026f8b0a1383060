using System.Collections.Concurrent;
using System.ComponentModel;

namespace TypedFrames.CompilerServices;

/// <summary>For generated code: tells the runtime of the add-on packages that a project refers to.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class FrameAddOns
{
    private static readonly ConcurrentDictionary<string, Action> Offered = new();

    /// <summary>Says how to switch a package on. Nothing of it is loaded until it is needed.</summary>
    public static void Offer(string package, Action enable) => Offered[package] = enable;

    /// <summary>Says how to make a plugin, which is not done until some plugin is needed.</summary>
    public static void OfferPlugin(string type, Func<FramePlugin> create) => FramePlugins.Offer(type, create);

    internal static void Load(string package) => Offered.GetValueOrDefault(package)?.Invoke();
}

/// <summary>Marks an add-on's assembly, so that referring to it switches it on.</summary>
/// <param name="support">A class with a static method <c>Enable()</c>, which may be called many times.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Assembly)]
public sealed class FrameAddOnAttribute(Type support) : Attribute
{
    internal Type Support => support;
}
