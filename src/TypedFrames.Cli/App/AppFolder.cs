using System.IO.Enumeration;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Workspace;

namespace TypedFrames.Cli;

/// <summary>The one folder that the app may touch. Every path that a browser sends comes through here, and no link is followed.</summary>
internal sealed class AppFolder(FrameWorkspace workspace)
{
    public const string Outside = "outside-folder";
    public const int MostListed = 200;

    private const string Uploads = "uploads";
    private const int DeepestListed = 3;

    private readonly Lock naming = new();
    private readonly HashSet<string> arriving = [];

    public FrameWorkspace Workspace => workspace;

    /// <summary>Its tables, those at the top first.</summary>
    public (string Path, long Bytes)[] List()
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = DeepestListed, AttributesToSkip = FileAttributes.Hidden | FileAttributes.System | FileAttributes.ReparsePoint };
        var files = new FileSystemEnumerable<(string Path, long Bytes)>(workspace.Folder, (ref entry) => (Folders.From(workspace.Folder, entry.ToFullPath()), entry.Length), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && IsTable(entry.FileName.ToString()),
            ShouldRecursePredicate = (ref entry) => entry.FileName is not ("node_modules" or ['.', ..]),
        };
        return [.. files.OrderBy(file => file.Path.Contains('/', StringComparison.Ordinal) && !file.Path.StartsWith($"{Uploads}/", StringComparison.Ordinal)).ThenBy(file => file.Path, StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>The path by which one of its tables is read.</summary>
    public string Resolve(string relative)
    {
        string path = Confine(relative);
        return File.Exists(path) ? Folders.Shown(path) : throw new FrameException(ErrorCodes.FileNotFound, $"{relative}: there is no such file.", "Choose one from the list.");
    }

    /// <summary>Keeps a dropped file under a name that nothing has, and gives its path.</summary>
    public async Task<string> SaveAsync(string name, Stream content, Job job)
    {
        string relative = Reserve(name.AsSpan().ContainsAny('/', '\\') ? throw Refusal(name) : name), path = Confine(relative);
        try
        {
            Folders.Create(Path.GetDirectoryName(path)!);
            using var file = new AtomicFile(path, isAsync: true);
            await content.CopyToAsync(file.Stream, job.Cancellation);
            await file.CommitAsync(job);
            return relative;
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Writing(relative, error);
        }
        finally
        {
            lock (naming)
            {
                arriving.Remove(relative);
            }
        }
    }

    /// <summary>A clone of someone's repository could have a link in place of a contract, or of a folder of runs.</summary>
    public void RequireNoLinksInState()
    {
        IEnumerable<string> Links() => new FileSystemEnumerable<string>(workspace.StateFolder, (ref entry) => entry.ToFullPath(), new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 })
        {
            ShouldIncludePredicate = (ref entry) => entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && IsLink(entry.ToFullPath()),
        };
        if ((IsLink(workspace.StateFolder) ? workspace.StateFolder : Directory.Exists(workspace.StateFolder) ? Links().FirstOrDefault() : null) is { } link)
        {
            throw new FrameException(Outside, $"{Folders.From(workspace.Folder, link)}: it is a link, and the app follows none.", "Put the file itself there, or use the command line.");
        }
    }

    private static bool IsTable(string name) => name[0] is not ('.' or '~') && (Formats.IsTable(name) || Formats.HasExtension(name, ".txt"));

    private static bool IsLink(string path) => new FileInfo(path).LinkTarget is not null;

    private static FrameException Refusal(string relative) =>
        new(Outside, $"{Wording.Quote(relative)} is not one of this folder's own files, and the app touches no others.", "Drop the file on the page, or start the app in the folder that holds it.");

    private string Confine(string relative)
    {
        string path = workspace.Folder;
        foreach (string part in relative.Split('/', Path.DirectorySeparatorChar))
        {
            bool isPlain = part is not ([] or ['.', ..] or [.., ' ' or '.']) && part.IndexOfAny(Path.GetInvalidFileNameChars()) < 0;
            path = isPlain && !IsLink(Path.Combine(path, part)) ? Path.Combine(path, part) : throw Refusal(relative);
        }

        return IsTable(Path.GetFileName(path)) ? path
            : throw new FrameException(ErrorCodes.UnsupportedFormat, $"{Wording.Quote(relative)} does not have the name of a table.", "Choose a CSV, Excel, Parquet, JSON or Arrow file.");
    }

    private string Reserve(string name)
    {
        lock (naming)
        {
            int dot = name.Length - Path.GetExtension(Formats.IsCompressed(name) ? name[..^3] : name).Length - (Formats.IsCompressed(name) ? 3 : 0);
            return Enumerable.Range(1, int.MaxValue).Select(number => $"{Uploads}/{(number == 1 ? name : name.Insert(dot, $"-{number}"))}").First(relative => !Path.Exists(Confine(relative)) && arriving.Add(relative));
        }
    }
}
