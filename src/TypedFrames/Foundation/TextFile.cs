using System.Text;

namespace TypedFrames.Foundation;

/// <summary>Reads and writes a whole document, such as a contract.</summary>
internal static class TextFile
{
    /// <param name="path">The file.</param>
    /// <param name="what">What it should be, for messages.</param>
    /// <param name="megabytes">The most that it may hold.</param>
    /// <param name="job">Whose way of waiting is used.</param>
    public static async ValueTask<string> ReadAsync(string path, string what, int megabytes, Job job)
    {
        ArgumentNullException.ThrowIfNull(path);
        using FileStream file = FileErrors.OpenRead(path, job.IsAsync);
        int largest = megabytes << 20;
        byte[] bytes = new byte[file.CanSeek && file.Length > 0 ? Math.Min(file.Length, largest) + 1 : largest + 1];
        try
        {
            int length = await job.FillAsync(file, bytes).ConfigureAwait(false);
            if (length > largest)
            {
                throw new FrameException(ErrorCodes.Limit, $"{path}: a {what} file is limited to {megabytes} MB.", $"Check that this is the {what}, and not the data.");
            }

            using var reader = new StreamReader(new MemoryStream(bytes, 0, length), new UTF8Encoding(false, throwOnInvalidBytes: true));
            return reader.ReadToEnd();
        }
        catch (DecoderFallbackException error)
        {
            throw new FrameException(ErrorCodes.Encoding, $"{path}: the {what} is not UTF-8 text.", "Save it as UTF-8.", error);
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Reading(path, error);
        }
    }

    public static ValueTask<bool> WriteAsync(string path, string text, Job job) => WriteAsync(path, Encoding.UTF8.GetBytes(text), job);

    public static async ValueTask<bool> WriteAsync(string path, byte[] bytes, Job job)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        try
        {
            using var file = new AtomicFile(path, job.IsAsync);
            await job.WriteAsync(file.Stream, bytes).ConfigureAwait(false);
            await file.CommitAsync(job).ConfigureAwait(false);
            return true;
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Writing(path, error);
        }
    }
}
