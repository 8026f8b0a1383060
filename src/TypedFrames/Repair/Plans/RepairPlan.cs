using TypedFrames.Foundation;
using TypedFrames.Repair;

namespace TypedFrames;

/// <summary>Steps that repair a table, in order. It is immutable: each method that adds a step gives a new plan.</summary>
public sealed partial class RepairPlan
{
    internal RepairPlan(RepairStep[] steps, string[] @protected) => (Steps, Protected) = (Array.AsReadOnly(steps), Array.AsReadOnly(@protected));

    /// <summary>A plan with no steps, to add to.</summary>
    public static RepairPlan Empty { get; } = new([], []);

    /// <summary>Its steps.</summary>
    public IReadOnlyList<RepairStep> Steps { get; }

    /// <summary>The columns that no step may change, or use to change another.</summary>
    public IReadOnlyList<string> Protected { get; }

    /// <summary>Reads a plan from the text of its YAML file.</summary>
    /// <exception cref="FrameException">It is malformed; the message gives the line.</exception>
    public static RepairPlan Parse(string text) => PlanFile.Read(Arguments.Given(text), "The plan");

    /// <summary>Reads a plan's file.</summary>
    /// <exception cref="FrameException">It cannot be read, or is malformed.</exception>
    public static RepairPlan Load(string path) => Job.Run(null, job => LoadAsync(path, job), CancellationToken.None);

    /// <inheritdoc cref="Load"/>
    public static Task<RepairPlan> LoadAsync(string path, CancellationToken cancellationToken = default) => Job.RunAsync(null, job => LoadAsync(path, job), cancellationToken);

    /// <summary>Writes it as YAML. A fitted plan holds values from the data.</summary>
    public void Save(string path) => Job.Run(null, job => TextFile.WriteAsync(path, ToYaml(), job), CancellationToken.None);

    /// <inheritdoc cref="Save"/>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) => Job.RunAsync(null, job => TextFile.WriteAsync(path, ToYaml(), job), cancellationToken);

    /// <summary>The text of its file.</summary>
    public string ToYaml() => PlanFile.Write(this);

    /// <summary>A plan with only some of the steps.</summary>
    public RepairPlan KeepSteps(Func<RepairStep, bool> keeps) => new([.. Steps.Where(keeps)], [.. Protected]);

    /// <summary>A plan with another's steps after these, which protects the columns of both.</summary>
    public RepairPlan Then(RepairPlan next) => new([.. Steps, .. Arguments.Given(next).Steps], [.. Protected.Union(next.Protected)]);

    /// <summary>A plan that never changes these columns, and never uses them to change another.</summary>
    public RepairPlan Protect(params string[] columns) => new([.. Steps], [.. Protected.Union(columns)]);

    /// <summary>Repairs a table in memory. A step that is not yet fitted learns from this table, and the result's plan holds what it learned.</summary>
    /// <exception cref="FrameException">The source cannot be read, or a step does not fit its columns. That is found before any step runs.</exception>
    public RepairResult Apply(FrameSource source, FrameApplyOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => RepairVerbs.ApplyAsync(this, Arguments.Given(source), options?.Contract, job), cancellationToken);

    /// <inheritdoc cref="Apply"/>
    public Task<RepairResult> ApplyAsync(FrameSource source, FrameApplyOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => RepairVerbs.ApplyAsync(this, Arguments.Given(source), options?.Contract, job), cancellationToken);

    /// <summary>Repairs a table batch by batch, to the same effect as <see cref="Apply"/>. Rows are numbered through the whole, and a contract is held against each batch alone.</summary>
    /// <exception cref="FrameException">As for <see cref="Apply"/>; or a step is not fitted, or needs the whole table.</exception>
    public IEnumerable<RepairResult> ApplyBatches(FrameSource source, FrameApplyOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Enumerate(options, job => RepairVerbs.ApplyBatchesAsync(this, Arguments.Given(source), options?.Contract, job), cancellationToken);

    /// <inheritdoc cref="ApplyBatches"/>
    public IAsyncEnumerable<RepairResult> ApplyBatchesAsync(FrameSource source, FrameApplyOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.EnumerateAsync(options, job => RepairVerbs.ApplyBatchesAsync(this, Arguments.Given(source), options?.Contract, job), cancellationToken);

    /// <summary>A line for each step.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Steps);

    private static async ValueTask<RepairPlan> LoadAsync(string path, Job job) => PlanFile.Read(await TextFile.ReadAsync(path, "plan", megabytes: 256, job).ConfigureAwait(false), path);
}
