using System.Reflection;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>Registers an assembly's plugins: the same classes that the generator finds in a reference.</summary>
internal static class PluginLoader
{
    public static void Load(string path)
    {
        ConstructorInfo[] constructors = [.. TypesIn(path)
            .Where(type => type is { IsAbstract: false, IsNested: false, IsGenericType: false } && type.IsSubclassOf(typeof(FramePlugin)))
            .Select(type => type.GetConstructor([])).OfType<ConstructorInfo>()];
        if (constructors is [])
        {
            throw new FrameException(
                ErrorCodes.BadPlugin, $"{path}: the assembly has no plugin.", "A plugin is a public, top-level class with a public constructor that takes nothing, derived from RepairPlugin, CheckPlugin, DriftPlugin or TracePlugin.");
        }

        foreach (ConstructorInfo constructor in constructors)
        {
            FramePlugins.Register(FramePlugins.Guarded($"plugin {constructor.DeclaringType!.FullName}", () => (FramePlugin)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, null, null)));
        }
    }

    private static Type[] TypesIn(string path)
    {
        try
        {
            // Loaded so, it shares the tool's TypedFrames and finds its other dependencies beside itself.
            return File.Exists(path)
                ? Assembly.LoadFrom(path).GetExportedTypes()
                : throw new FrameException(ErrorCodes.FileNotFound, $"{path}: there is no such plugin assembly.", "Give --plugin the path of a .dll file.");
        }
        catch (Exception error) when (error is BadImageFormatException or IOException or TypeLoadException or ReflectionTypeLoadException or UnauthorizedAccessException)
        {
            throw new FrameException(
                ErrorCodes.BadPlugin, $"{path}: it cannot be loaded. {error.Message.Trim()}", "Give a .NET assembly that was built for this version of TypedFrames, with its dependencies beside it.", error);
        }
    }
}
