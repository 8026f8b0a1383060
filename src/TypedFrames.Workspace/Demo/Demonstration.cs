using TypedFrames.Foundation;

namespace TypedFrames.Workspace;

/// <summary>Does what a user would with six months of files: learns from two, adjusts the rules, and scans the other four.</summary>
internal static class Demonstration
{
    public const string BaselineName = "orders";

    private const int MonthsLearned = 2;

    /// <param name="workspace">Its folder must be new or empty.</param>
    /// <param name="say">Is told each step, as the command that would do it.</param>
    /// <param name="job">Whose way of waiting is used.</param>
    public static async ValueTask<List<ScanRun>> RunAsync(FrameWorkspace workspace, Action<string> say, Job job)
    {
        if (File.Exists(workspace.Folder) || (Directory.Exists(workspace.Folder) && Directory.EnumerateFileSystemEntries(workspace.Folder).Any()))
        {
            throw new FrameException(ErrorCodes.Usage, $"{Folders.Shown(workspace.Folder)}: there is something there already.", "Name a folder that is new or empty.");
        }

        Folders.Create(workspace.Folder);
        string[] paths = [.. Enumerable.Range(1, DemoOrders.Months).Select(month => Folders.Shown(workspace.PathOf(DemoOrders.FileName(month))))];
        foreach ((int at, string path) in paths.Index())
        {
            await TextFile.WriteAsync(path, DemoOrders.Csv(at + 1), job).ConfigureAwait(false);
        }

        say($"typedframes init {string.Join(' ', paths[..MonthsLearned].Select(Path.GetFileName))} --name {BaselineName} --fail-on-drift medium");
        var learning = new FrameBaselineOptions { Name = BaselineName, FailOnDrift = DriftSeverity.Medium };
        Baseline baseline = (await BaselineLearning.LearnAsync(workspace, paths[..MonthsLearned], learning, job).ConfigureAwait(false)).Baseline;
        say("typedframes checks add notNull --column amount");
        await baseline.ChangeContractAsync(contract => contract.Add("amount", new RuleDraft("notNull")), job).ConfigureAwait(false);
        say("typedframes checks edit email.nullRate --severity warning");
        await baseline.ChangeContractAsync(contract => contract.Edit("email.nullRate", new RuleDraft(null, CheckSeverity.Warning)), job).ConfigureAwait(false);

        List<ScanRun> runs = [];
        foreach (string path in paths[MonthsLearned..])
        {
            say($"typedframes scan {Path.GetFileName(path)}");
            runs.Add(await Scanning.ScanAsync(baseline, path, new(), job).ConfigureAwait(false));
        }

        return runs;
    }
}
