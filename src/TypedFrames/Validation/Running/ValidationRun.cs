using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Validation;

/// <summary>One run of a contract over a source. Batches are inspected in parallel, and settled and counted in order.</summary>
internal sealed class ValidationRun : IDisposable
{
    private readonly Job job;
    private readonly FrameValidationOptions options;
    private readonly ColumnBinding binding;
    private readonly ReadPurpose purpose;
    private readonly Runner[] runners;
    private readonly Tallies tallies;
    private readonly bool readsRows;
    private UntypedRead? extras;
    private bool isReduced;

    private ValidationRun(FrameContract contract, TableReader reader, FrameValidationOptions given, RunMode mode, Job job, bool holdsTable)
    {
        (Reader, options, this.job) = (reader, RunPlan.Honoured(given, mode), job);
        binding = new ColumnBinding(contract, reader.ColumnNames);
        if (Array.Exists(contract.Spec.Columns, column => column.Pattern is not null))
        {
            contract = ColumnSets.Expand(contract, binding.Extras.Select(extra => reader.ColumnNames[extra]));
            binding = new ColumnBinding(contract, reader.ColumnNames);
        }

        Contract = contract;
        purpose = new ReadPurpose(UnderContract: true, KeepsRows: mode != RunMode.Validate) { HoldsTable = holdsTable };
        readsRows = purpose.KeepsRows || options.Depth != ValidationDepth.Off;
        bool runsAll = binding.IsComplete && !contract.RefersToTables && options is { Depth: ValidationDepth.Full, Tags: null, Head: null, Sample: null };
        Planned = runsAll ? PlannedCheck.Of(contract) : Array.FindAll(PlannedCheck.Of(contract), check => RunPlan.Runs(check, binding, options, mode) && RunPlan.IsSelected(check, contract, options) && HasItsTable(check));
        Checks = options.Only is { } only ? Array.FindAll(Planned, only) : Planned;
        DateTimeOffset now = (options.TimeProvider ?? TimeProvider.System).GetUtcNow();
        TableReader? whole = options.Head is null && options.Sample is null ? reader : null;
        runners = Array.ConvertAll(Checks, check => Runner.For(check, whole, now));
        tallies = new Tallies(runners, binding, options.MaxExamples);
    }

    /// <summary>The contract, with its sets of columns as this source has them.</summary>
    public FrameContract Contract { get; }

    public TableReader Reader { get; }

    public bool HasAllColumns => !Enumerable.Range(0, binding.Sources.Length).Any(binding.Lacks);

    public bool HasFailedForGood => tallies.HasFailedForGood;

    public ColumnBinding Binding => binding;

    /// <summary>The checks of the report, of which a database may run some.</summary>
    public PlannedCheck[] Planned { get; }

    /// <summary>The checks that run, in the order of <see cref="Inspection.FailedRows"/>.</summary>
    public PlannedCheck[] Checks { get; }

    /// <summary>The columns of <see cref="Inspection.Values"/>.</summary>
    public Field[] Fields => [.. Contract.Scope.Fields, .. extras?.Fields ?? []];

    public static async ValueTask<ValidationRun> StartAsync(FrameContract contract, FrameSource source, FrameValidationOptions? options, RunMode mode, Job job, bool holdsTable = false)
    {
        ArgumentNullException.ThrowIfNull(contract);
        ArgumentNullException.ThrowIfNull(source);
        TableReader reader = await source.OpenAsync(job, new SourceGuide(contract.Scope.Fields, contract.Spec.Tolerated)).ConfigureAwait(false);
        ValidationRun? run = null;
        try
        {
            run = new ValidationRun(contract, reader, options ?? FrameValidationOptions.Default, mode, job, holdsTable);
            await run.PrepareAsync().ConfigureAwait(false);
            return run;
        }
        catch
        {
            ((IDisposable?)run ?? reader).Dispose();
            throw;
        }
    }

    /// <summary>The batches, each settled and counted. The caller disposes of each one's <see cref="Inspection.Raw"/>.</summary>
    public async IAsyncEnumerable<Inspection> InspectAsync()
    {
        bool IsStopped() => options.StopAtFirstFailure && tallies.HasFailedForGood;
        if (readsRows && !IsStopped())
        {
            await foreach (Inspection inspection in InspectAllAsync(runners, isFinalPass: true).ConfigureAwait(false))
            {
                inspection.Settle();
                tallies.Count(inspection, options.StopAtFirstFailure);
                yield return inspection;
                if (IsStopped())
                {
                    break;
                }
            }
        }

        if (IsStopped())
        {
            Reduce("it stopped at the first failure");
        }
        else
        {
            tallies.Finish();
        }
    }

    /// <summary>Goes through the source for the sake of the report alone.</summary>
    public async ValueTask<ValidationReport> FinishAsync()
    {
        await foreach (Inspection inspection in InspectAsync().ConfigureAwait(false))
        {
            inspection.Raw.Dispose();
        }

        return Report();
    }

    /// <summary>The report on the rows so far.</summary>
    public ValidationReport Report() => new(Contract.Name, Reader.Name, tallies.Rows, tallies.Results(), [.. job.Notices], isReduced);

    /// <summary><see cref="Fields"/>, saying for Arrow which have times finer than a microsecond. That may take a pass of its own.</summary>
    public async ValueTask<Field[]> FieldsForAsync(Output output)
    {
        Field[] fields = Fields;
        int[] times = [.. Enumerable.Range(0, binding.Sources.Length).Where(column => output.IsArrow && binding.Sources[column] >= 0 && ArrowTimes.MayCountTicks(fields[column].Type))];
        Field?[] own = times.Length == 0 ? [] : await Reader.DescribeAsync(Array.ConvertAll(times, column => binding.Sources[column]), purpose with { InfersTypes = true }).ConfigureAwait(false);
        foreach ((int column, Field? found) in times.Zip(own))
        {
            fields[column] = fields[column] with { HasFineTimes = found?.HasFineTimes == true };
        }

        return fields;
    }

    public void Dispose()
    {
        foreach (Runner runner in runners)
        {
            runner.Dispose();
        }

        Reader.Dispose();
    }

    private bool HasItsTable(PlannedCheck check)
    {
        if (check.Rule?.Form is ReferenceForm { Table: var table } && options.Related?.Has(table) != true)
        {
            job.Notice(NoticeCodes.NotChecked, $"{check.Title} was not checked, since the table {Wording.Quote(table)} was not given. Set Related, or pass --related.");
            return false;
        }

        return true;
    }

    private void Reduce(string how)
    {
        isReduced = true;
        if (!options.IsOnlyForTypes)
        {
            job.Notice(NoticeCodes.Reduced, $"This validation is reduced: {how}.");
        }
    }

    private async ValueTask PrepareAsync()
    {
        var shape = new ShapeChecks(Contract, binding, Reader, purpose);
        shape.Notify(job);
        if (!ReferenceEquals(options, FrameValidationOptions.Default))
        {
            RunPlan.Reductions(options).ToList().ForEach(Reduce);
        }

        if (readsRows)
        {
            await Reader.BindAsync(binding.Bound(), readsOthers: purpose.KeepsRows).ConfigureAwait(false);
        }

        await shape.RunAsync(runners, tallies).ConfigureAwait(false);
        if (purpose.KeepsRows && HasAllColumns)
        {
            extras = await UntypedRead.PlanAsync(Reader, Contract.ExtraColumns == ExtraColumns.Allow ? binding.Extras : [], purpose).ConfigureAwait(false);
        }

        if (Contract.RefersToTables || options.MemoryBudget is not null)
        {
            await new KeyPlanning(Reader, options, job).PrepareAsync(runners).ConfigureAwait(false);
        }

        if (Array.Exists(runners, runner => runner is FirstPassRunner))
        {
            await RunFirstPassAsync([.. runners.OfType<FirstPassRunner>()]).ConfigureAwait(false);
        }
    }

    private async ValueTask RunFirstPassAsync(FirstPassRunner[] collecting)
    {
        await Reader.PrepareToRereadAsync().ConfigureAwait(false);
        await foreach (Inspection inspection in InspectAllAsync(collecting, isFinalPass: false).ConfigureAwait(false))
        {
            inspection.Settle();
            inspection.Raw.Dispose();
            foreach (FirstPassRunner runner in collecting)
            {
                await runner.EndBatchAsync().ConfigureAwait(false);
            }
        }

        foreach (FirstPassRunner runner in collecting)
        {
            await runner.EndFirstPassAsync().ConfigureAwait(false);
        }
    }

    private IAsyncEnumerable<Inspection> InspectAllAsync(Runner[] running, bool isFinalPass)
    {
        var lineup = new Lineup(running);
        ReadPurpose pass = isFinalPass ? purpose : purpose with { HoldsTable = false };

        // Which rows are in a head or a sample is known only once the batches before have been counted.
        return options.Head is null && options.Sample is null
            ? Reader.MapAsync(job, pass, raw => new Inspection(raw, Contract, binding, lineup, isFinalPass ? extras : null), isFinalPass)
            : job.MapAsync(Head(Reader.MapAsync(job, pass, raw => raw, isFinalPass)), raw => new Inspection(RowSubset.Of(raw, options), Contract, binding, lineup, null));
    }

    private async IAsyncEnumerable<RawBatch> Head(IAsyncEnumerable<RawBatch> batches)
    {
        await foreach (RawBatch batch in batches.ConfigureAwait(false))
        {
            bool isLast = batch.FirstRow + batch.RowCount >= options.Head;
            yield return batch;
            if (isLast)
            {
                break;
            }
        }
    }
}
