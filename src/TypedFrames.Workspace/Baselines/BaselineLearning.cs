using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Reports;
using TypedFrames.Shared;

namespace TypedFrames.Workspace;

/// <summary>A baseline that was just written.</summary>
internal sealed record LearnedBaseline(Baseline Baseline, FrameContract Contract, ProfileReport Profile, IReadOnlyList<FrameNotice> Notices);

internal static class BaselineLearning
{
    public static async ValueTask<LearnedBaseline> LearnAsync(FrameWorkspace workspace, IReadOnlyList<string> paths, FrameBaselineOptions options, Job job)
    {
        bool mustExist = options.Write == BaselineWrite.KeepContract || (options is { Write: BaselineWrite.Replace, Name: null } && workspace.Baselines.Count > 0);
        Baseline baseline = mustExist ? workspace.Find(options.Name) : new Baseline(workspace, options.Name ?? Baseline.UsualName);
        baseline.RequireAbsent(unless: options.Write != BaselineWrite.Create);

        // What is not said again stays as it was, so a baseline never stops being redacted by an oversight.
        BaselineRecord? old = baseline.Exists ? await SettingsOfAsync(baseline, options.Write, job).ConfigureAwait(false) : null;
        bool keepsContract = old is not null && options.Write == BaselineWrite.KeepContract;
        (ReadSettings read, bool redacts) = ((keepsContract ? old!.Read : new()).With(options.Read), options.Redact || old?.Redacted == true);
        List<HashedInput> inputs = [];
        List<FrameSource> sources = [];
        foreach (string path in paths)
        {
            inputs.Add(await HashedInput.TakeAsync(path, workspace.Folder, mostBytes: null, job).ConfigureAwait(false));
            sources.Add(await ProfileFile.RequireTableAsync(FrameSource.From(path, read.ToOptions()), "learn from", job).ConfigureAwait(false));
        }

        ContractText? given = options.Contract is not null ? await ContractText.LoadAsync(options.Contract, job).ConfigureAwait(false)
            : keepsContract ? await baseline.ReadContractAsync(job).ConfigureAwait(false) : null;
        FrameContract contract = given?.Contract
            ?? WithoutChecksOn(options.Ignore.Count > 0 ? options.Ignore : old?.Ignore ?? [], await Learner.LearnAsync([.. sources], new FrameLearnOptions { Name = baseline.Name }, job).ConfigureAwait(false));
        contract = redacts && given is null ? contract.Redacted() : contract;
        ProfileReport? all = null;
        foreach (FrameSource source in sources)
        {
            ProfileReport part = await ProfileAsync(source, contract, missing: [], job.Quiet()).ConfigureAwait(false);
            all = all?.Merge(part) ?? part;
        }

        // Notices name paths, which would make the file differ from one machine to the next.
        ProfileReport profile = redacts ? all!.Redact() : new ProfileReport(all!.Facts, []);
        _ = ColumnChoice.Of(profile.Facts.Names, profile.Facts.Names, only: null, options.Ignore);
        inputs.ForEach(input => input.RequireUnchanged(job));
        var record = new BaselineRecord(
            [.. inputs.SelectMany(input => input.Files)], read, redacts, options.Ignore.Count > 0 ? [.. options.Ignore] : [.. old?.Ignore.Where(name => NameMatching.Find(name, profile.Facts.Names) >= 0) ?? []],
            options.FailOnDrift ?? old?.FailOnDrift ?? DriftSeverity.Low);
        await baseline.WriteAsync(record, given is null ? contract.ToYaml() : options.Contract is null ? null : given.Text, profile, replaces: options.Write != BaselineWrite.Create, job).ConfigureAwait(false);
        return new LearnedBaseline(baseline, contract, profile, redacts ? job.Notices.Redacted() : job.Notices);
    }

    /// <summary>Profiles a table in a contract's types, with whatever columns it has.</summary>
    public static ValueTask<ProfileReport> ProfileAsync(FrameSource source, FrameContract contract, string[] missing, Job job) => Profiler.ProfileAsync(
        source,
        new FrameProfileOptions { Contract = missing.Length >= contract.Columns.Count ? null : new FrameContract((missing.Length == 0 ? contract : contract.Omit(missing)).Spec with { ExtraColumns = ExtraColumns.Allow }) },
        job);

    /// <summary>Where values are expected to move, what was learned of them would fail the next file.</summary>
    private static FrameContract WithoutChecksOn(IReadOnlyList<string> moving, FrameContract learned)
    {
        string[] names = Array.ConvertAll(learned.Spec.Columns, column => column.Name);
        HashSet<int> places = [.. moving.Select(name => NameMatching.Find(name, names))];
        return new(learned.Spec with { Columns = [.. learned.Spec.Columns.Select((column, at) => places.Contains(at) ? column with { Checks = [] } : column)] });
    }

    /// <summary>Replacing a baseline is also how a damaged one is mended.</summary>
    private static async ValueTask<BaselineRecord?> SettingsOfAsync(Baseline baseline, BaselineWrite write, Job job)
    {
        try
        {
            return (await baseline.ReadAsync(job).ConfigureAwait(false)).Record;
        }
        catch (FrameException damage) when (write == BaselineWrite.Replace && !damage.Retryable)
        {
            job.Notice(NoticeCodes.FileSkipped, "The old baseline cannot be read, so none of its settings is kept, redaction included.");
            return null;
        }
    }
}
