using System.Buffers;
using TypedFrames.Foundation;

namespace TypedFrames.AspNetCore;

/// <summary>Receives a body to its end: into memory if it is small, and else into a temporary file, so that a slow client holds little.</summary>
internal static class WholeBody
{
    public const int MostInMemory = 1 << 18;

    public static async Task<Stream> ReceiveAsync(Stream body, long limit, Job job)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(MostInMemory);
        FileStream? file = null;
        try
        {
            for (long total = 0; ;)
            {
                int length = await FillAsync(body, buffer, limit, job).ConfigureAwait(false);
                if ((total += length) > limit)
                {
                    throw Refusal.TooLarge(limit);
                }

                if (file is null && length < buffer.Length)
                {
                    return new MemoryStream(buffer[..length]);
                }

                file ??= TemporaryFile.Create(TemporaryFile.NewPath(job), job);
                await job.WriteAsync(file, buffer.AsMemory(0, length)).ConfigureAwait(false);
                if (length < buffer.Length)
                {
                    file.Position = 0;
                    return file;
                }
            }
        }
        catch
        {
            file?.Dispose();
            throw;
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    // Only these errors are the client's: those of the disk are the server's.
    private static async ValueTask<int> FillAsync(Stream body, Memory<byte> buffer, long limit, Job job)
    {
        try
        {
            return await job.FillAsync(body, buffer).ConfigureAwait(false);
        }
        catch (IOException error)
        {
            throw Refusal.OfTransfer(error, limit);
        }
    }
}
