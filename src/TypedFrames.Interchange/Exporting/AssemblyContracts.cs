using System.Reflection;

namespace TypedFrames.Interchange;

/// <summary>Finds the contracts of records in a built assembly. That runs the assembly's code.</summary>
internal static class AssemblyContracts
{
    /// <param name="path">The assembly, with its dependencies beside it.</param>
    /// <param name="names">Each a record's own name or its full one. None is needed if there is only one record.</param>
    public static FrameContract[] Load(string path, string[] names)
    {
        try
        {
            Type[] records = File.Exists(path)
                ? Array.FindAll(TypesIn(Assembly.LoadFrom(path)), IsSchema)
                : throw new FrameException(ErrorCodes.FileNotFound, $"{path}: there is no such assembly.", "Build the project, and give the path of its .dll file.");
            MethodInfo of = typeof(FrameContract).GetMethod(nameof(FrameContract.Of))!;
            return Array.ConvertAll(
                names is [] ? [Find(path, records, null)] : Array.ConvertAll(names, name => Find(path, records, name)),
                record => (FrameContract)of.MakeGenericMethod(record).Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null)!);
        }
        catch (Exception error) when (error is BadImageFormatException or IOException or TypeLoadException or MissingMemberException or TypeInitializationException or UnauthorizedAccessException)
        {
            throw new FrameException(
                "bad-assembly", $"{path}: it cannot be loaded. {error.Message.Trim()}", "Give a .NET assembly that was built for this version of TypedFrames, with its dependencies beside it.", error);
        }
    }

    private static Type Find(string path, Type[] records, string? name)
    {
        static string FullName(Type type) => type.FullName!.Replace('+', '.');
        Type[] exact = Array.FindAll(records, record => name is null || FullName(record) == name.Replace('+', '.'));
        Type[] found = exact.Length > 0 ? exact : Array.FindAll(records, record => FullName(record).EndsWith($".{name}", StringComparison.Ordinal));
        return found is [var only] ? only : throw new FrameException(
            "unknown-table",
            $"{path} has {(found is [] ? "no" : "more than one")} [FrameSchema] record{(name is null ? "" : $" named {Wording.Quote(name)}")}.",
            found is [] ? NameMatching.Suggest(name ?? "", [.. records.Select(record => record.Name)], "records") : $"Name one of {string.Join(", ", found.Take(12).Select(FullName))}.");
    }

    private static bool IsSchema(Type type) => !type.ContainsGenericParameters
        && type.GetInterfaces().Any(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IFrameSchema<>) && face.GenericTypeArguments[0] == type);

    // A web project's controllers need a framework that the tool lacks, and its records do not.
    private static Type[] TypesIn(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partial)
        {
            return [.. partial.Types.OfType<Type>()];
        }
    }
}
