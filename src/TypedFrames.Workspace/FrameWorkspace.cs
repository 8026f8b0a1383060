using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Workspace;

namespace TypedFrames;

/// <summary>A folder whose <c>.typedframes</c> holds baselines and their runs. Any number of threads and processes may use one at once.</summary>
/// <param name="folder">The folder. Paths of data start from the current folder as usual, and are recorded from this one.</param>
public sealed class FrameWorkspace(string folder)
{
    /// <summary>The folder, in full.</summary>
    public string Folder { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    /// <summary>The names of its baselines, in order.</summary>
    public IReadOnlyList<string> Baselines => [.. Folders.Inside(StateFolder).Where(name => Baseline.IsName(name) && new Baseline(this, name).Exists)];

    internal string StateFolder => Path.Combine(Folder, ".typedframes");

    /// <summary>Learns a baseline from files that are known to be good, and gives its contract.</summary>
    /// <exception cref="FrameException">A file cannot be read, or the baseline is there already.</exception>
    public FrameContract Init(IReadOnlyList<string> paths, FrameBaselineOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, Learning(paths, options), cancellationToken);

    /// <inheritdoc cref="Init"/>
    public Task<FrameContract> InitAsync(IReadOnlyList<string> paths, FrameBaselineOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, Learning(paths, options), cancellationToken);

    /// <summary>Validates a file, a folder or a pattern against a baseline, checks it for drift, writes the reports and records the run. Bad data never throws.</summary>
    /// <exception cref="FrameException">It could not run. Once the baseline has been read, that is recorded too.</exception>
    public ScanRun Scan(string path, FrameScanOptions? options = null, CancellationToken cancellationToken = default) => Job.Run(options, Starting(path, options), cancellationToken);

    /// <inheritdoc cref="Scan"/>
    public Task<ScanRun> ScanAsync(string path, FrameScanOptions? options = null, CancellationToken cancellationToken = default) => Job.RunAsync(options, Starting(path, options), cancellationToken);

    /// <summary>The runs of a baseline, oldest first. A null name is the only baseline, or else <c>default</c>.</summary>
    /// <exception cref="FrameException">There is no such baseline.</exception>
    public IReadOnlyList<ScanRun> History(string? baseline = null, CancellationToken cancellationToken = default) => Job.Run(null, Listing(baseline), cancellationToken);

    /// <inheritdoc cref="History"/>
    public Task<IReadOnlyList<ScanRun>> HistoryAsync(string? baseline = null, CancellationToken cancellationToken = default) => Job.RunAsync(null, Listing(baseline), cancellationToken);

    /// <summary>Finishes a run that was cancelled or killed, or makes the lost files of a finished one again.</summary>
    /// <exception cref="FrameException">There is no such run, it is still running, or what it read has changed.</exception>
    public ScanRun Resume(string id, CancellationToken cancellationToken = default) => Job.Run(null, Resuming(id), cancellationToken);

    /// <inheritdoc cref="Resume"/>
    public Task<ScanRun> ResumeAsync(string id, CancellationToken cancellationToken = default) => Job.RunAsync(null, Resuming(id), cancellationToken);

    /// <summary>Runs a finished run again as it was recorded, and compares the results. Nothing is written.</summary>
    /// <exception cref="FrameException">There is no such run, it has no result, or what it read has changed.</exception>
    public ReplayReport Replay(string id, CancellationToken cancellationToken = default) => Job.Run(null, Replaying(id), cancellationToken);

    /// <inheritdoc cref="Replay"/>
    public Task<ReplayReport> ReplayAsync(string id, CancellationToken cancellationToken = default) => Job.RunAsync(null, Replaying(id), cancellationToken);

    internal string PathOf(string stored) => Path.GetFullPath(stored, Folder);

    internal Baseline Find(string? name)
    {
        IReadOnlyList<string> names = Baselines;
        string wanted = name ?? (names is [var only] ? only : Baseline.UsualName);
        return names.Contains(wanted) ? new Baseline(this, wanted)
            : names.Count == 0 ? throw new FrameException(WorkspaceCodes.NoBaseline, $"There is no baseline in {Folder}.", "Make one from a good file with 'typedframes init FILE', or name another folder with --workspace.")
            : name is null ? throw new FrameException(WorkspaceCodes.NoBaseline, $"There are {names.Count} baselines: {string.Join(", ", names)}.", "Say which with --name.")
            : throw new FrameException(WorkspaceCodes.NoBaseline, $"There is no baseline {Wording.Quote(name)}.", NameMatching.Suggest(name, names, "baselines"));
    }

    /// <summary>By its id, or by any part of that which no other run has.</summary>
    internal RunFolder FindRun(string id, string? baseline = null) =>
        StoresOf(baseline).SelectMany(store => store.All).Where(run => id.Length > 0 && run.Id.Contains(id, StringComparison.Ordinal)).ToArray() switch
        {
            [var only] => only,
            var found => throw new FrameException(
                WorkspaceCodes.NoRun, found.Length == 0 ? $"There is no run {Wording.Quote(id)}." : $"{Wording.Quote(id)} could be any of {found.Length} runs.", "Run 'typedframes history' to see their names."),
        };

    /// <summary>The latest run that is preferred, or else the latest of all. A null name is every baseline.</summary>
    internal async ValueTask<ScanRun> FindLatestAsync(string? baseline, Func<ScanRun, bool> isPreferred, Job job)
    {
        List<ScanRun> runs = [];
        foreach (RunStore store in StoresOf(baseline))
        {
            runs.AddRange(await store.ListAsync(job).ConfigureAwait(false));
        }

        return runs.OrderBy(isPreferred).ThenBy(run => run.StartedAt).LastOrDefault() ?? throw new FrameException(WorkspaceCodes.NoRun, "There are no runs yet.", "Make one with 'typedframes scan FILE'.");
    }

    private IEnumerable<RunStore> StoresOf(string? baseline) => baseline is null && Baselines is [_, ..] all ? all.Select(name => new RunStore(new Baseline(this, name))) : [new RunStore(Find(baseline))];

    private Func<Job, ValueTask<FrameContract>> Learning(IReadOnlyList<string> paths, FrameBaselineOptions? options) => Arguments.Given(paths).Count > 0 && !paths.Any(string.IsNullOrEmpty)
        ? async job => (await BaselineLearning.LearnAsync(this, paths, options ?? new(), job).ConfigureAwait(false)).Contract
        : throw new ArgumentException("At least one path is needed, and none may be empty.", nameof(paths));

    private Func<Job, ValueTask<ScanRun>> Starting(string path, FrameScanOptions? options)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return job => Scanning.ScanAsync(Find(options?.Baseline), path, options ?? new(), job);
    }

    private Func<Job, ValueTask<IReadOnlyList<ScanRun>>> Listing(string? baseline) => async job => await new RunStore(Find(baseline)).ListAsync(job).ConfigureAwait(false);

    private Func<Job, ValueTask<ScanRun>> Resuming(string id) => job => Scanning.ResumeAsync(FindRun(Arguments.Given(id)), movedTo: null, new(), job);

    private Func<Job, ValueTask<ReplayReport>> Replaying(string id) =>
        async job => await ReplayReport.MakeAsync(await FindRun(Arguments.Given(id)).ReadAsync(job).ConfigureAwait(false), movedTo: null, new(), job).ConfigureAwait(false);
}
