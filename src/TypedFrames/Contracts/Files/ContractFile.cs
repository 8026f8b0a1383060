using TypedFrames.Foundation;

namespace TypedFrames.Contracts;

internal static class ContractFile
{
    public static async ValueTask<FrameContract> LoadAsync(string path, Job job) =>
        new(ContractReader.Read(await TextFile.ReadAsync(path, "contract", megabytes: 16, job).ConfigureAwait(false), path));

    public static ValueTask<bool> SaveAsync(FrameContract contract, string path, Job job)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return TextFile.WriteAsync(path, path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? JsonOutput.Spell(ContractWriter.Write(contract)) + "\n" : contract.ToYaml(), job);
    }
}
