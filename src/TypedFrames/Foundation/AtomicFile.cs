using System.Collections.Concurrent;

namespace TypedFrames.Foundation;

/// <summary>A file that is written beside its target and renamed into place, so that a failure leaves the old one whole.</summary>
internal sealed class AtomicFile : IDisposable
{
    private static readonly ConcurrentDictionary<AtomicFile, bool> Unfinished = [];

    private readonly string target;

    // Null for a device such as /dev/null, which is written to, since a rename would put a file in its place.
    private readonly string? draft;
    private bool isSealed;

    public AtomicFile(string path, bool isAsync)
    {
        var file = new FileInfo(path);
        target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;

        // The rename would fail too, but only after another file had perhaps been replaced.
        string folder = IsFolder(target) ? throw new IOException("It is a folder.") : Path.GetDirectoryName(target) ?? target;
        draft = folder == "/dev" ? null : Path.Combine(folder, $".{Path.GetRandomFileName()}.part");
        var options = new FileStreamOptions
        {
            Mode = draft is null ? FileMode.Open : FileMode.CreateNew,
            Access = FileAccess.Write,
            BufferSize = 0,
            Options = isAsync ? FileOptions.Asynchronous : FileOptions.None,
        };

        // Replacing a private file must not make it readable by others.
        if (!OperatingSystem.IsWindows() && draft is not null && File.Exists(target))
        {
            options.UnixCreateMode = File.GetUnixFileMode(target);
        }

        Stream = new FileStream(draft ?? target, options);
        Unfinished[this] = true;
    }

    public FileStream Stream { get; }

    /// <summary>For a process that must end while a thread is still at work, as when it waits for input.</summary>
    public static void DiscardAll() => Array.ForEach([.. Unfinished.Keys], file => file.Dispose());

    // Flushing to the disk and renaming have no async forms.
    public ValueTask CommitAsync(Job job) => job.Either(Commit, () => Task.Run(Commit));

    /// <summary>Does all that needs room on the disk, so that of files which belong together either all are replaced or none.</summary>
    public void Seal()
    {
        if (!isSealed)
        {
            Stream.Flush(flushToDisk: true);
            Stream.Dispose();
            isSealed = true;
        }
    }

    public void Commit()
    {
        Seal();
        if (draft is not null)
        {
            File.Move(draft, target, overwrite: true);
        }
    }

    public void Dispose()
    {
        Unfinished.TryRemove(this, out _);
        Stream.Dispose();
        if (draft is not null)
        {
            File.Delete(draft);
        }
    }

    // Unlike Directory.Exists, this throws for a name that is too long.
    private static bool IsFolder(string path) => new FileInfo(path).Attributes is var found && found != (FileAttributes)(-1) && found.HasFlag(FileAttributes.Directory);
}
