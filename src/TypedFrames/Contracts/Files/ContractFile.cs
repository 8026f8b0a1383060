using System.Text;
using TypedFrames.Foundation;

namespace TypedFrames.Contracts;

internal static class ContractFile
{
    private const int LargestFile = 16 * 1024 * 1024;

    public static async ValueTask<FrameContract> LoadAsync(string path, Job job)
    {
        ArgumentNullException.ThrowIfNull(path);
        using FileStream file = FileErrors.OpenRead(path, job.IsAsync);
        byte[] bytes = new byte[file.CanSeek && file.Length > 0 ? Math.Min(file.Length, LargestFile) + 1 : LargestFile + 1];
        try
        {
            int length = await job.FillAsync(file, bytes).ConfigureAwait(false);
            if (length > LargestFile)
            {
                throw new FrameException(ErrorCodes.Limit, $"{path}: a contract file is limited to 16 MB.", "Check that this is the contract, and not the data.");
            }

            using var reader = new StreamReader(new MemoryStream(bytes, 0, length), new UTF8Encoding(false, throwOnInvalidBytes: true));
            return new FrameContract(ContractReader.Read(reader.ReadToEnd(), path));
        }
        catch (DecoderFallbackException error)
        {
            throw new FrameException(ErrorCodes.Encoding, $"{path}: the contract is not UTF-8 text.", "Save it as UTF-8.", error);
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Reading(path, error);
        }
    }

    public static async ValueTask<bool> SaveAsync(FrameContract contract, string path, Job job)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string text = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? JsonOutput.Spell(ContractWriter.Write(contract)) + "\n" : contract.ToYaml();
        try
        {
            using var file = new AtomicFile(path, job.IsAsync);
            await job.WriteAsync(file.Stream, Encoding.UTF8.GetBytes(text)).ConfigureAwait(false);
            await file.CommitAsync(job).ConfigureAwait(false);
            return true;
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Writing(path, error);
        }
    }
}
