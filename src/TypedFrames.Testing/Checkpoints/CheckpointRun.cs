using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Profiling;
using TypedFrames.Testing;

namespace TypedFrames;

/// <summary>Switches checkpoints on, for the code that starts it and whatever that calls or starts, until it is disposed of.</summary>
public sealed class CheckpointRun : IDisposable
{
    private const string FolderVariable = "TYPEDFRAMES_CHECKPOINTS", DataVariable = "TYPEDFRAMES_CHECKPOINT_DATA";

    private static readonly AsyncLocal<CheckpointRun?> Started = new();
    private static readonly Lazy<CheckpointRun?> OfProcess = new(FromEnvironment);

    private readonly string folder;
    private readonly FrameCheckpointOptions options;
    private readonly CheckpointRecord[] recorded;
    private readonly CheckpointRun? outer = Started.Value;
    private readonly Lock gate = new();
    private readonly HashSet<string> names = [];
    private readonly SortedDictionary<int, CheckpointResult> results = [];
    private bool hasEnded;

    private CheckpointRun(string folder, FrameCheckpointOptions options)
    {
        (this.folder, this.options) = (Path.GetFullPath(folder), options);
        try
        {
            Directory.CreateDirectory(folder);
            Array.ForEach(options.Record ? CheckpointRecord.FilesIn(folder, withData: true) : [], File.Delete);
            recorded = [.. CheckpointRecord.FilesIn(folder).Select(path => Job.Run(null, job => CheckpointRecord.LoadAsync(path, job), CancellationToken.None)).OrderBy(record => record.Number)];
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Writing(folder, error);
        }
    }

    /// <summary>What has been recorded or compared so far.</summary>
    public CheckpointReport Report
    {
        get
        {
            lock (gate)
            {
                return new CheckpointReport(
                    recorded.Length == 0, [.. results.Values, .. recorded.ExceptBy(results.Values.Select(result => result.Name), record => record.Name).Select(record => new CheckpointResult(record.Name, CheckpointStatus.NotReached, record.File, record.Line, null))]);
            }
        }
    }

    internal static CheckpointRun? Current => Started.Value is { hasEnded: false } run ? run : OfProcess.Value;

    /// <summary>Records into a folder that has no checkpoints, and compares with those of one that has.</summary>
    /// <exception cref="FrameException">The folder cannot be used, or a record in it is damaged.</exception>
    public static CheckpointRun Start(string folder, FrameCheckpointOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        return Started.Value = new CheckpointRun(folder, options ?? new());
    }

    /// <summary>Switches checkpoints off again. The report stays.</summary>
    public void Dispose() => (hasEnded, Started.Value) = (true, Started.Value == this ? outer : Started.Value);

    internal async ValueTask<FrameSource> ReachAsync(FrameSource source, string name, FrameCompareOptions? own, string file, int line, Job job)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        source = await Arguments.Given(source).RepeatableAsync(job).ConfigureAwait(false);
        (string numbered, int number) = Claim(name);
        CheckpointRecord? record = Array.Find(recorded, earlier => earlier.Name == numbered);
        FrameComparison? comparison = record is null ? null : await CompareAsync(record, source, own ?? options.Compare ?? new(), job).ConfigureAwait(false);
        if (recorded.Length == 0)
        {
            await RecordAsync(source, profile => new CheckpointRecord(number, numbered, file, line, options.KeepData, HasOrder: source.Engine is null, profile), job).ConfigureAwait(false);
        }

        CheckpointStatus status = comparison is not null ? comparison.AreEqual ? CheckpointStatus.Same : CheckpointStatus.Different : recorded.Length == 0 ? CheckpointStatus.Recorded : CheckpointStatus.NotRecorded;
        lock (gate)
        {
            results[number] = new CheckpointResult(numbered, status, file, line, comparison);
        }

        return source;
    }

    private static CheckpointRun? FromEnvironment()
    {
        if (Environment.GetEnvironmentVariable(FolderVariable) is not { Length: > 0 } folder)
        {
            return null;
        }

        var run = new CheckpointRun(folder, new() { KeepData = Environment.GetEnvironmentVariable(DataVariable) is "1" or "true" });
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.Error.WriteLine(run.Report);
        return run;
    }

    private (string Name, int Number) Claim(string name)
    {
        lock (gate)
        {
            return (Enumerable.Range(1, int.MaxValue).Select(time => time == 1 ? name : $"{name} #{time}").First(names.Add), names.Count);
        }
    }

    /// <summary>The rows are written first, so that no record speaks of rows that are not there.</summary>
    private async ValueTask RecordAsync(FrameSource source, Func<ProfileReport, CheckpointRecord> describe, Job job)
    {
        CheckpointRecord record = describe(await Profiler.ProfileAsync(source, null, job).ConfigureAwait(false));
        if (record.HasData)
        {
            using var output = new Output(record.DataIn(folder), null);
            await output.CopyAsync(source, job).ConfigureAwait(false);
        }

        await record.SaveAsync(folder, job).ConfigureAwait(false);
    }

    private async ValueTask<FrameComparison> CompareAsync(CheckpointRecord record, FrameSource source, FrameCompareOptions comparing, Job job) => record.HasData
        ? await TableComparer.CompareAsync(record.DataIn(folder), source, comparing with { AnyOrder = comparing.AnyOrder || !record.HasOrder }, job).ConfigureAwait(false)
        : ProfileComparer.Compare(record.Profile, await Profiler.ProfileAsync(source, null, job).ConfigureAwait(false), comparing);
}
