using TypedFrames.Foundation;

namespace TypedFrames.Workspace;

/// <summary>Keeps other threads and processes out by holding a file open. The system lets go of it when a process dies, so no lock goes stale.</summary>
internal static class FileLock
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(10);

    public static async ValueTask<IDisposable> TakeAsync(string path, Job job) => (await TakeAsync(path, int.MaxValue, job).ConfigureAwait(false))!;

    /// <summary>Null if another still holds it after so many tries.</summary>
    public static async ValueTask<IDisposable?> TakeAsync(string path, int tries, Job job)
    {
        for (int tried = 0; tried < tries; tried++)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
            }
            catch (IOException error) when (IsHeld(error))
            {
                await job.Either(() => Thread.Sleep(Pause), () => Task.Delay(Pause, job.Cancellation)).ConfigureAwait(false);
                job.Cancellation.ThrowIfCancellationRequested();
            }
            catch (Exception error) when (FileErrors.Covers(error))
            {
                throw FileErrors.Writing(path, error);
            }
        }

        return null;
    }

    public static bool IsTaken(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.Read).Dispose();
            return false;
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            return error is IOException refusal && IsHeld(refusal);
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and the sharing and lock violations of Windows.
    private static bool IsHeld(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020) or unchecked((int)0x80070021);
}
