using System.Text.RegularExpressions;
using TypedFrames.Foundation;

namespace TypedFrames.Workspace;

/// <summary>What a baseline was learned from, and how its scans read and judge.</summary>
internal sealed record BaselineRecord(HashedFile[] Sources, ReadSettings Read, bool Redacted, string[] Ignore, DriftSeverity FailOnDrift);

/// <summary>A baseline's three files as they were at one moment.</summary>
internal sealed record BaselineFiles(BaselineRecord Record, string Contract, string Profile);

/// <summary>A baseline's folder. Its files are read and changed only under its lock, so nobody sees a contract with another's profile.</summary>
internal sealed partial class Baseline
{
    public const string UsualName = "default";

    private const string RecordFile = "baseline.json", ContractFile = "contract.yaml", ProfileFile = "profile.json";

    public Baseline(FrameWorkspace workspace, string name)
    {
        (Workspace, Name) = (workspace, IsName(name) ? name : throw new FrameException(
            ErrorCodes.Usage, $"{Wording.Quote(name)} cannot be a baseline's name.", "Use up to 64 letters, digits, dashes, underscores and dots, with a letter or a digit at each end."));
        Folder = Path.Combine(workspace.StateFolder, name);
    }

    public FrameWorkspace Workspace { get; }

    public string Name { get; }

    public string Folder { get; }

    public string ContractPath => Path.Combine(Folder, ContractFile);

    public string ProfilePath => Path.Combine(Folder, ProfileFile);

    public bool Exists => File.Exists(Path.Combine(Folder, RecordFile)) || File.Exists(ContractPath) || Directory.Exists(Next);

    /// <summary>A whole new set of files. Once it is there the change has happened, and whoever takes the lock moves them into place.</summary>
    private string Next => Path.Combine(Folder, ".next");

    public static bool IsName(string name) => NamePattern().IsMatch(name);

    public async ValueTask<IDisposable> LockAsync(Job job)
    {
        IDisposable held = await FileLock.TakeAsync(Path.Combine(Folder, ".lock"), job).ConfigureAwait(false);
        try
        {
            Settle();
            return held;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    public async ValueTask<BaselineFiles> ReadAsync(Job job)
    {
        using IDisposable held = await LockAsync(job).ConfigureAwait(false);
        (BaselineRecord record, _) = await StoredJson.ReadAsync(Path.Combine(Folder, RecordFile), "baseline", StoredJson.Default.BaselineRecord, job).ConfigureAwait(false);
        return new BaselineFiles(
            record, await ContractText.ReadFileAsync(ContractPath, job).ConfigureAwait(false), await TextFile.ReadAsync(Folders.Shown(ProfilePath), "profile", megabytes: 512, job).ConfigureAwait(false));
    }

    public async ValueTask<ContractText> ReadContractAsync(Job job)
    {
        using IDisposable held = await LockAsync(job).ConfigureAwait(false);
        return await ContractText.LoadAsync(ContractPath, job).ConfigureAwait(false);
    }

    public async ValueTask<RuleChange> ChangeContractAsync(Func<ContractText, RuleChange> change, Job job)
    {
        using IDisposable held = await LockAsync(job).ConfigureAwait(false);
        return await ContractText.ChangeAsync(ContractPath, change, job).ConfigureAwait(false);
    }

    /// <param name="record">Its settings.</param>
    /// <param name="contract">Its text, or null to keep the one that it has.</param>
    /// <param name="profile">Its profile.</param>
    /// <param name="replaces">Whether it may be there already.</param>
    /// <param name="job">Whose way of waiting is used.</param>
    public async ValueTask WriteAsync(BaselineRecord record, string? contract, ProfileReport profile, bool replaces, Job job)
    {
        Folders.Create(Folder);
        using IDisposable held = await LockAsync(job).ConfigureAwait(false);
        RequireAbsent(unless: replaces);
        (string, string)[] files =
        [
            (RecordFile, StoredJson.Write("baseline", record, StoredJson.Default.BaselineRecord, [])),
            (ProfileFile, profile.ToJson() + "\n"),
            (".gitignore", "# Runs can hold values from the data. Locks and drafts are hidden files.\n/runs/\n.*\n!.gitignore\n"),
            .. contract is null ? [] : ((string, string)[])[(ContractFile, contract)],
        ];
        await Folders.PublishAsync(Next, files, job).ConfigureAwait(false);
        Settle();
    }

    public void RequireAbsent(bool unless)
    {
        if (Exists && !unless)
        {
            throw new FrameException(
                WorkspaceCodes.BaselineExists, $"There is a baseline called {Wording.Quote(Name)} already.", "Give another name. To learn it again, pass --write replace, or --write keepContract to keep its rules.");
        }
    }

    [GeneratedRegex(@"\A[\p{L}\p{Nd}]([\p{L}\p{M}\p{Nd}._-]{0,62}[\p{L}\p{M}\p{Nd}])?\z")]
    private static partial Regex NamePattern();

    private void Settle()
    {
        if (Directory.Exists(Next))
        {
            Folders.Change(Folder, () =>
            {
                Array.ForEach(Directory.GetFiles(Next), file => File.Move(file, Path.Combine(Folder, Path.GetFileName(file)), overwrite: true));
                Directory.Delete(Next);
            });
        }

        Folders.Sweep(Folder);
    }
}
