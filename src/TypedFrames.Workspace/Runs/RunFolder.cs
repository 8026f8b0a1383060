using System.Text.Json.Serialization.Metadata;
using TypedFrames.Foundation;

namespace TypedFrames.Workspace;

/// <summary>The files of one run. Only the holder of its lock writes there.</summary>
internal sealed class RunFolder(Baseline baseline, string id)
{
    public const string RecordFile = "run.json", CheckpointFile = "checkpoint.json", TraceFile = "trace.json", PageFile = "report.html";
    public const string ContractFile = "contract.yaml", ReferenceFile = "reference.json", CandidateFile = "candidate.yaml";

    public static readonly string[] ReportFiles = [PageFile, "report.xlsx", "report.md", "junit.xml"];

    public Baseline Baseline => baseline;

    public string Id => id;

    public string Path { get; } = System.IO.Path.Combine(baseline.Folder, "runs", id);

    public string LockPath => PathOf(".lock");

    /// <summary>The text of the three files that follow from a checkpoint, in the order in which they are written.</summary>
    public static (string Name, string Text)[] Texts(Checkpoint checkpoint) =>
    [
        (CheckpointFile, StoredJson.Write("runCheckpoint", checkpoint, StoredJson.Default.Checkpoint, [])),
        (TraceFile, StoredJson.Write("runTrace", new RunTrace(checkpoint.Run.Id, checkpoint.Trace), StoredJson.Default.RunTrace, [])),
        (RecordFile, StoredJson.Write("run", checkpoint.Run, StoredJson.Default.RunRecord, NoticesOf(checkpoint))),
    ];

    public static FrameNotice[] NoticesOf(Checkpoint checkpoint) =>
        [.. checkpoint.Stages.SelectMany(stage => stage.Notices).Distinct().Select(notice => new FrameNotice(notice.Code, notice.Message))];

    public static IEnumerable<(string Copy, HashedFile Original)> CopiesOf(RunRecord run) =>
        [(ContractFile, run.Contract), run.Candidate is { } candidate ? (CandidateFile, candidate) : (ReferenceFile, run.Reference!)];

    public string PathOf(string name) => System.IO.Path.Combine(Path, name);

    /// <summary>The run as it stands. If its record is lost, the checkpoint has a copy.</summary>
    public async ValueTask<ScanRun> ReadAsync(Job job)
    {
        // Asked first, since a run that ends in between has its result by the time that it is read.
        bool isRunning = FileLock.IsTaken(LockPath);
        (RunRecord record, FrameNotice[] notices) = await TryReadAsync(RecordFile, "run", StoredJson.Default.RunRecord, job).ConfigureAwait(false)
            ?? (await TryReadCheckpointAsync(job).ConfigureAwait(false) is { } checkpoint ? (checkpoint.Run, NoticesOf(checkpoint)) : throw new FrameException(
                WorkspaceCodes.BadRecord, $"{Folders.Shown(Path)}: {RecordFile} and {CheckpointFile} are both missing or damaged.", "Restore the folder, or remove it."));
        return new ScanRun(this, record.Outcome == ScanOutcome.Running && !isRunning ? record with { Outcome = ScanOutcome.Interrupted } : record, notices);
    }

    public async ValueTask<bool> HasRecordAsync(Job job) => await TryReadAsync(RecordFile, "run", StoredJson.Default.RunRecord, job).ConfigureAwait(false) is not null;

    /// <summary>Null if it is missing or damaged.</summary>
    public async ValueTask<Checkpoint?> TryReadCheckpointAsync(Job job) => (await TryReadAsync(CheckpointFile, "runCheckpoint", StoredJson.Default.Checkpoint, job).ConfigureAwait(false))?.Record;

    public async ValueTask<bool> HasAsync(string name, string sha256, Job job) => File.Exists(PathOf(name)) && await HashedInput.HashAsync(PathOf(name), job).ConfigureAwait(false) == sha256;

    /// <summary>A contract or a profile as the run had it: from its own copy, or else from where that came from. A redacted run has no copies.</summary>
    public async ValueTask<string?> FindPinnedAsync(string copy, HashedFile original, Job job)
    {
        foreach (string path in ((string[])[PathOf(copy), baseline.Workspace.PathOf(original.Path)]).Where(File.Exists))
        {
            try
            {
                if (await TextFile.ReadAsync(path, "baseline", megabytes: 512, job).ConfigureAwait(false) is var text && HashedFile.HashOf(text) == original.Sha256)
                {
                    return text;
                }
            }
            catch (FrameException error) when (IsLoss(error))
            {
                // The other place may have it.
            }
        }

        return null;
    }

    private static bool IsLoss(FrameException error) => error.Code is ErrorCodes.FileNotFound or ErrorCodes.Encoding or WorkspaceCodes.BadRecord;

    private async ValueTask<(T Record, FrameNotice[] Notices)?> TryReadAsync<T>(string name, string kind, JsonTypeInfo<T> shape, Job job)
    {
        try
        {
            return await StoredJson.ReadAsync(PathOf(name), kind, shape, job).ConfigureAwait(false);
        }
        catch (FrameException error) when (IsLoss(error))
        {
            return null;
        }
    }
}
