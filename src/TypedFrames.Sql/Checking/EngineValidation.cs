using TypedFrames.Contracts;
using TypedFrames.Foundation;
using TypedFrames.Validation;

namespace TypedFrames.Databases;

/// <summary>One run of a contract inside an engine. The in-memory run, on no rows, binds the columns, chooses the checks and settles the shape.</summary>
internal sealed class EngineValidation
{
    private readonly DatabaseTable source;
    private readonly FrameValidationOptions options;
    private readonly PlannedCheck[] planned;
    private readonly Job job;

    private EngineValidation(DatabaseTable source, FrameValidationOptions options, Relation relation, ValidationRun run, ValidationReport shape, Job job) =>
        (this.source, this.options, this.job, planned, Shape, Table) = (source, options, job, run.Planned, shape, new BoundTable(relation, run.Contract, run.Binding));

    public BoundTable Table { get; }

    /// <summary>The report on the shape alone.</summary>
    public ValidationReport Shape { get; }

    public List<EngineCheck> Checks { get; private set; } = [];

    /// <summary>The checks that the engine cannot run, each with the reason. A run may find more.</summary>
    public Dictionary<PlannedCheck, string> Refused { get; private set; } = [];

    /// <summary>A source with a table's columns and none of its rows.</summary>
    public static FrameSource Empty(Session session, Relation relation) => FrameSource.Of(job => new(new RelationReader(session, relation, job) { Limit = 0 }));

    public static async ValueTask<EngineValidation> PlanAsync(DatabaseTable source, FrameContract contract, FrameValidationOptions options, Job job)
    {
        // The engine judges all the rows at once, so there is no first failure to stop at.
        options = options with { StopAtFirstFailure = false };
        Relation relation = await source.DescribeAsync(job).ConfigureAwait(false);
        using ValidationRun run = await ValidationRun.StartAsync(contract, Empty(source.Session, relation), options with { Only = CheckLowering.IsOnShape }, RunMode.Validate, job).ConfigureAwait(false);
        var validation = new EngineValidation(source, options, relation, run, await run.FinishAsync().ConfigureAwait(false), job);
        (validation.Checks, validation.Refused) = new CheckLowering(validation.Table, await validation.FindReferredAsync().ConfigureAwait(false)).Lower(run.Planned);
        return validation;
    }

    /// <summary>The error for checks that the engine cannot run.</summary>
    public FrameException Refusal(IEnumerable<KeyValuePair<PlannedCheck, string>> checks, string hint) => new(
        ErrorCodes.NeedsStreaming, Wording.Printable($"{Table.Relation.Name}: {Table.Dialect.Name} cannot run {Listed(checks)}."), hint);

    public async ValueTask<ValidationReport> RunAsync()
    {
        if (options.Head is not null || options.Sample is not null)
        {
            return await RunOnSomeRowsAsync().ConfigureAwait(false);
        }

        RequireStreamingAllowed();
        var context = new CheckContext(source.Session, options.MaxExamples, (options.TimeProvider ?? TimeProvider.System).GetUtcNow(), job);
        if (options.Depth != ValidationDepth.Off)
        {
            await SharedScan.RunAsync(Table, [.. Checks], context).ConfigureAwait(false);
            SetDoubtedAside();
            await SharedScan.FetchExamplesAsync(Table, [.. Checks.OfType<RowCheck>().Where(check => check.LacksExamples(context.MaxExamples))], context).ConfigureAwait(false);
            foreach (EngineCheck check in Checks)
            {
                await check.FinishAsync(context).ConfigureAwait(false);
            }

            SetDoubtedAside();
        }

        job.ReportProgress(context.Rows, 1);
        Dictionary<PlannedCheck, CheckResult> results = Shape.Checks
            .Concat(Checks.Select(check => new CheckResult(check.Check, check.Failures, context.Rows, check.Examples, check.Verdict)))
            .Concat(Refused.Count == 0 ? [] : await StreamRefusedAsync().ConfigureAwait(false))
            .ToDictionary(result => result.Check);
        return new ValidationReport(Table.Contract.Name, Table.Relation.Name, context.Rows, Array.ConvertAll(planned, check => results[check]), [.. job.Notices], Shape.IsReduced);
    }

    private static string Listed(IEnumerable<KeyValuePair<PlannedCheck, string>> checks) =>
        string.Join("; or ", checks.GroupBy(check => check.Value, check => Wording.Quote(check.Key.Title)).Select(alike => $"{string.Join(", ", alike)}, since {alike.Key}"));

    private void RequireStreamingAllowed()
    {
        if (Refused.Count > 0 && !source.Database.AllowsStreaming)
        {
            throw Refusal(Refused, "To send the columns that they need to this process, set AllowStreaming, or pass --allow-streaming.");
        }
    }

    /// <summary>If a column's values are in doubt, so is every check on it.</summary>
    private void SetDoubtedAside()
    {
        Dictionary<int, string> columns = Checks.Where(check => check.Doubt is not null && check.Check.IsImplied(PlannedCheck.Type)).ToDictionary(check => check.Check.Reads[0], check => check.Doubt!);
        foreach (EngineCheck check in Checks)
        {
            if ((check.Check.Needs.Select(columns.GetValueOrDefault).FirstOrDefault(doubt => doubt is not null) ?? check.Doubt) is { } reason)
            {
                Refused.Add(check.Check, reason);
            }
        }

        Checks.RemoveAll(check => Refused.ContainsKey(check.Check));
        RequireStreamingAllowed();
    }

    private async ValueTask<IEnumerable<CheckResult>> StreamRefusedAsync()
    {
        job.Notice(NoticeCodes.Streamed, $"{Table.Relation.Name}: rows were sent to this process for {Listed(Refused)}.");
        HashSet<int> wanted = [.. Refused.Keys.SelectMany(check => check.Needs).Select(column => Table.Binding.Sources[column]), .. Table.Examples.Key];
        FrameSource rows = FrameSource.Of(job => new(new RelationReader(source.Session, Table.Relation, job) { Wanted = wanted, Key = Table.Examples.Key }));
        return (await Verbs.ValidateAsync(Table.Contract, rows, options with { Only = Refused.ContainsKey }, job).ConfigureAwait(false)).Checks;
    }

    /// <summary>A head and a sample go by row numbers, which only a stream of rows has. A head is of bounded size.</summary>
    private ValueTask<ValidationReport> RunOnSomeRowsAsync() => options.Head is not null || source.Database.AllowsStreaming
        ? Verbs.ValidateAsync(Table.Contract, FrameSource.Of(job => new(new RelationReader(source.Session, Table.Relation, job) { Limit = options.Head })), options, job)
        : throw new FrameException(
            ErrorCodes.NeedsStreaming,
            $"{Table.Relation.Name}: a sample goes by row numbers, which {Table.Dialect.Name} does not have.",
            "Validate a query with TABLESAMPLE; or set AllowStreaming, or pass --allow-streaming.");

    private async ValueTask<Dictionary<PlannedCheck, BoundTable>> FindReferredAsync()
    {
        Dictionary<PlannedCheck, BoundTable> referred = [];
        foreach (PlannedCheck check in planned.Where(check => check.Rule?.Form is ReferenceForm))
        {
            (FrameSource other, FrameContract targets) = options.Related!.Referred((ReferenceForm)check.Rule!.Form, Array.ConvertAll(check.Reads, column => check.Scope.Fields[column]));
            if (other.Engine is DatabaseTable table && table.Session.Link == source.Session.Link)
            {
                Relation relation = await table.DescribeAsync(job).ConfigureAwait(false);
                using ValidationRun run = await Verbs.StartKeepingAsync(targets, Empty(table.Session, relation), null, RunMode.Validate, job).ConfigureAwait(false);
                referred.Add(check, new BoundTable(relation, run.Contract, run.Binding));
            }
        }

        return referred;
    }
}
