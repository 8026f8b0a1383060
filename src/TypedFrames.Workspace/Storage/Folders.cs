using TypedFrames.Foundation;

namespace TypedFrames.Workspace;

/// <summary>Changes to folders, whose failures say what to do.</summary>
internal static class Folders
{
    public static void Create(string folder) => Change(folder, () => Directory.CreateDirectory(folder));

    /// <summary>The names of its folders that are not hidden, in order.</summary>
    public static string[] Inside(string folder) => !Directory.Exists(folder) ? []
        : [.. Directory.EnumerateDirectories(folder).Select(inner => Path.GetFileName(inner)).Where(name => name[0] != '.').Order(StringComparer.Ordinal)];

    /// <summary>Makes a folder appear with all of its files, or not at all.</summary>
    public static async ValueTask PublishAsync(string folder, IEnumerable<(string Name, string Text)> files, Job job)
    {
        string draft = DraftIn(Path.GetDirectoryName(folder)!);
        Create(draft);
        try
        {
            foreach ((string name, string text) in files)
            {
                await TextFile.WriteAsync(Path.Combine(draft, name), text, job).ConfigureAwait(false);
            }

            Change(folder, () => Directory.Move(draft, folder));
        }
        finally
        {
            Sweep(Path.GetDirectoryName(folder)!);
        }
    }

    /// <summary>Makes a folder go with all of its files, or not at all.</summary>
    public static void Remove(string folder)
    {
        Change(folder, () => Directory.Move(folder, DraftIn(Path.GetDirectoryName(folder)!)));
        Sweep(Path.GetDirectoryName(folder)!);
    }

    /// <summary>Removes the drafts that a killed process left. The caller holds the lock under which drafts are made there.</summary>
    public static void Sweep(string folder) => Change(folder, () =>
    {
        Array.ForEach(Directory.GetDirectories(folder, ".*.part"), draft => Directory.Delete(draft, recursive: true));
        Array.ForEach(Directory.GetFiles(folder, ".*.part"), File.Delete);
    });

    /// <summary>A path with forward slashes, from a folder if it is under that, and otherwise in full.</summary>
    public static string From(string folder, string path) =>
        Path.GetRelativePath(folder, path) is var relative && relative.Split(Path.DirectorySeparatorChar)[0] != ".." ? relative.Replace(Path.DirectorySeparatorChar, '/') : Path.GetFullPath(path);

    /// <summary>A path as the user would type it now.</summary>
    public static string Shown(string path) => From(Environment.CurrentDirectory, path);

    public static void Change(string path, Action change)
    {
        try
        {
            change();
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw new FrameException(
                error is UnauthorizedAccessException ? ErrorCodes.AccessDenied : ErrorCodes.InputOutput,
                $"{Shown(path)}: it could not be changed: {error.Message.TrimEnd('.')}.",
                "Check the permissions and the free space there.",
                error,
                retryable: error is IOException);
        }
    }

    private static string DraftIn(string folder) => Path.Combine(folder, $".{Path.GetRandomFileName()}.part");
}
