using System.Collections.Concurrent;

namespace TypedFrames.Foundation;

/// <summary>A file that is written beside its target and renamed into place, so that a failure leaves the old one whole.</summary>
internal sealed class AtomicFile : IDisposable
{
    private static readonly ConcurrentDictionary<AtomicFile, bool> Unfinished = [];

    private readonly string target;
    private readonly string draft;

    public AtomicFile(string path, bool isAsync)
    {
        var file = new FileInfo(path);
        target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        draft = Path.Combine(Path.GetDirectoryName(target) ?? target, $".{Path.GetRandomFileName()}.part");
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            BufferSize = 0,
            Options = isAsync ? FileOptions.Asynchronous : FileOptions.None,
        };

        // Replacing a private file must not make it readable by others.
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            options.UnixCreateMode = File.GetUnixFileMode(target);
        }

        Stream = new FileStream(draft, options);
        Unfinished[this] = true;
    }

    public FileStream Stream { get; }

    /// <summary>For a process that must end while a thread is still at work, as when it waits for input.</summary>
    public static void DiscardAll() => Array.ForEach([.. Unfinished.Keys], file => file.Dispose());

    // Flushing to the disk and renaming have no async forms.
    public ValueTask CommitAsync(Job job) => job.Either(Commit, () => Task.Run(Commit));

    public void Commit()
    {
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
        File.Move(draft, target, overwrite: true);
    }

    public void Dispose()
    {
        Unfinished.TryRemove(this, out _);
        Stream.Dispose();
        File.Delete(draft);
    }
}
