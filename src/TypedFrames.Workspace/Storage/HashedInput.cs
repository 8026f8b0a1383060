using System.Security.Cryptography;
using System.Text;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Workspace;

/// <summary>A file as it was. Its path is from the workspace's folder, if it is under that.</summary>
internal sealed record HashedFile(string Path, long Bytes, string Sha256)
{
    public static string HashOf(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string HashOf(string text) => HashOf(Encoding.UTF8.GetBytes(text));

    public static HashedFile OfText(string path, string text) => new(path, Encoding.UTF8.GetByteCount(text), HashOf(text));
}

/// <summary>The files that a path names, with their hashes.</summary>
internal sealed class HashedInput
{
    private const int BufferBytes = 1 << 20;

    private readonly (string, long, DateTime)[] stamps;

    private HashedInput(string path, HashedFile[] files, (string, long, DateTime)[] stamps) => (Path, Files, this.stamps) = (path, files, stamps);

    /// <summary>What to read.</summary>
    public string Path { get; }

    public HashedFile[] Files { get; }

    /// <param name="path">A file, a folder or a pattern.</param>
    /// <param name="root">The workspace's folder.</param>
    /// <param name="mostBytes">The most that the files may hold together.</param>
    /// <param name="job">Whose way of waiting is used.</param>
    public static async ValueTask<HashedInput> TakeAsync(string path, string root, long? mostBytes, Job job)
    {
        (string Path, long Bytes, DateTime)[] stamps = Stamps(path, job);
        if (stamps.Sum(file => file.Bytes) is var total && total > mostBytes)
        {
            throw new FrameException(ErrorCodes.Limit, $"{path}: it has {Wording.Count(total, "byte")}, and the limit is {Wording.Number(mostBytes.Value)}.", "If it is meant to, raise MaxBytes, or --max-bytes.");
        }

        List<HashedFile> files = [];
        foreach ((string file, long bytes, _) in stamps)
        {
            files.Add(new HashedFile(Folders.From(root, System.IO.Path.GetFullPath(file)), bytes, await HashAsync(file, job).ConfigureAwait(false)));
        }

        return new HashedInput(path, [.. files], stamps);
    }

    public static async ValueTask<string> HashAsync(string path, Job job)
    {
        using FileStream file = FileErrors.OpenRead(path, job.IsAsync);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = new byte[file.CanSeek ? Math.Clamp(file.Length, 1, BufferBytes) : throw NotAFile(path)];
        try
        {
            for (int length; (length = await job.FillAsync(file, buffer).ConfigureAwait(false)) > 0; job.Cancellation.ThrowIfCancellationRequested())
            {
                hash.AppendData(buffer, 0, length);
            }
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Reading(path, error);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    public static bool AreSame(HashedFile[] first, HashedFile[] second) => first.Select(file => file.Sha256).SequenceEqual(second.Select(file => file.Sha256));

    /// <summary>What was read must be what was hashed, which a file that is still being copied is not.</summary>
    public void RequireUnchanged(Job job)
    {
        if (!Stamps(Path, job).SequenceEqual(stamps))
        {
            throw new FrameException(WorkspaceCodes.InputChanged, $"{Path}: it changed while it was being read.", "Wait until it has been written, and try again.", retryable: true);
        }
    }

    private static (string, long, DateTime)[] Stamps(string path, Job job) => Array.ConvertAll(FileSet.Find(path, job.Quiet()) ?? [path], file =>
        File.Exists(file) && new FileInfo(file) is var named && (named.ResolveLinkTarget(returnFinalTarget: true) ?? named) is FileInfo { Exists: true } found ? (file, found.Length, found.LastWriteTimeUtc)
        : throw (file == "-" || File.Exists(file) ? NotAFile(file) : FileErrors.Reading(file, new FileNotFoundException())));

    private static FrameException NotAFile(string path) =>
        new(ErrorCodes.Usage, $"{path}: only a file can be hashed and read again later, and this is a pipe or a broken link.", "Save the table to a file first.");
}
