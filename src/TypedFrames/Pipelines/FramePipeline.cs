using TypedFrames.Foundation;
using TypedFrames.Pipelines;

namespace TypedFrames;

/// <summary>Repair, validation, drift and tracing, fitted to a model's training data and run on each batch. It is immutable, and safe to share between threads.</summary>
public sealed class FramePipeline
{
    internal FramePipeline(RepairPlan plan, FrameContract contract, ProfileReport reference, FramePipelineOptions settings, double usuallyRepaired) =>
        (Plan, Contract, Reference, Settings, UsuallyRepaired) = (plan, contract, reference, settings, usuallyRepaired);

    /// <summary>The steps that repair each batch.</summary>
    public RepairPlan Plan { get; }

    /// <summary>What each repaired batch must meet.</summary>
    public FrameContract Contract { get; }

    /// <summary>The training data as it was before its nulls were filled and its outliers clipped.</summary>
    public ProfileReport Reference { get; }

    /// <summary>Whatever was guessed in reading the training data.</summary>
    public IReadOnlyList<FrameNotice> Notices => Reference.Notices;

    /// <summary>With the plugins named.</summary>
    internal FramePipelineOptions Settings { get; }

    /// <summary>The share of the training rows that the plan changed or dropped.</summary>
    internal double UsuallyRepaired { get; }

    /// <summary>Learns a repair plan, a contract and a reference profile.</summary>
    /// <exception cref="FrameException">The data cannot be read or has no rows, or an option names a column that it lacks.</exception>
    public static FramePipeline Fit(FrameSource training, FramePipelineOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => PipelineFitting.FitAsync(Arguments.Given(training), options ?? new(), job), cancellationToken);

    /// <inheritdoc cref="Fit"/>
    public static Task<FramePipeline> FitAsync(FrameSource training, FramePipelineOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => PipelineFitting.FitAsync(Arguments.Given(training), options ?? new(), job), cancellationToken);

    /// <summary>Reads what <see cref="ToJson"/> gave.</summary>
    /// <exception cref="FrameException">It is not a pipeline, is damaged, is of a newer format, or names a plugin that is not registered.</exception>
    public static FramePipeline Parse(string json) => PipelineFile.Read(Arguments.Given(json), "The text");

    /// <summary>Reads a saved pipeline.</summary>
    /// <exception cref="FrameException">The file cannot be read, is not a pipeline, is damaged, is of a newer format, or names a plugin that is not registered.</exception>
    public static FramePipeline Load(string path) => Job.Run(null, job => PipelineFile.LoadAsync(path, job), CancellationToken.None);

    /// <inheritdoc cref="Load"/>
    public static Task<FramePipeline> LoadAsync(string path, CancellationToken cancellationToken = default) => Job.RunAsync(null, job => PipelineFile.LoadAsync(path, job), cancellationToken);

    /// <summary>Repairs, validates, compares and traces one batch, in memory.</summary>
    /// <exception cref="FramePipelineException">The batch fails, and the pipeline is to throw.</exception>
    /// <exception cref="FrameException">The batch cannot be read, or the model or a plugin throws.</exception>
    public PipelineResult Run(FrameSource batch, FrameRunOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => PipelineRun.RunAsync(this, Arguments.Given(batch), options ?? new(), job), cancellationToken);

    /// <inheritdoc cref="Run"/>
    public Task<PipelineResult> RunAsync(FrameSource batch, FrameRunOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => PipelineRun.RunAsync(this, Arguments.Given(batch), options ?? new(), job), cancellationToken);

    /// <summary>Writes it as one JSON file, which holds values from the training data but no code.</summary>
    /// <exception cref="FrameException">The file cannot be written.</exception>
    public void Save(string path) => Job.Run(null, job => TextFile.WriteAsync(path, ToJson() + "\n", job), CancellationToken.None);

    /// <inheritdoc cref="Save"/>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) => Job.RunAsync(null, job => TextFile.WriteAsync(path, ToJson() + "\n", job), cancellationToken);

    /// <summary>The text of its file.</summary>
    public string ToJson() => PipelineFile.Write(this);

    /// <inheritdoc/>
    public override string ToString() => $"A pipeline of {Wording.Count(Plan.Steps.Count, "repair step")}, fitted to {Wording.Count(Reference.RowCount, "row")} of {Wording.Count(Reference.Columns.Count, "column")}";
}
