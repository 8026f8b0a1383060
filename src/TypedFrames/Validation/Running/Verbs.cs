using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Validation;

/// <summary>Makes an untyped or a typed frame.</summary>
internal delegate TFrame FrameMaker<out TFrame>(Field[] fields, IEnumerable<Batch> batches);

/// <summary>The verbs that run a contract, each written once for its blocking, async, typed and untyped forms.</summary>
internal static class Verbs
{
    public static Frame Untyped(Field[] fields, IEnumerable<Batch> batches) => new(fields, batches);

    public static FrameMaker<Frame<T>> Typed<T>(FrameContract<T> contract) => (fields, batches) => new Frame<T>(contract.Mapper, fields, batches);

    public static Observation Observed(ValidationReport report) => new(report.RowCount, report.Checks.Sum(check => check.Failures), report.Passed, report.Contract);

    public static ValueTask<ValidationReport> ValidateAsync(FrameContract contract, FrameSource source, FrameValidationOptions? options, Job job) => job.ObserveAsync("validate", async () =>
    {
        if (source?.Engine is IValidatingTable table)
        {
            return await table.ValidateAsync(Arguments.Given(contract), options ?? FrameValidationOptions.Default, job).ConfigureAwait(false);
        }

        using ValidationRun run = await ValidationRun.StartAsync(contract, source!, options, RunMode.Validate, job).ConfigureAwait(false);
        return await run.FinishAsync().ConfigureAwait(false);
    }, Observed);

    public static async ValueTask<TFrame> ReadAsync<TFrame>(FrameContract contract, FrameMaker<TFrame> make, FrameSource source, FrameValidationOptions? options, Job job) => (await job.ObserveAsync("read", async () =>
    {
        using ValidationRun run = await StartKeepingAsync(contract, source, options, RunMode.Read, job, holdsTable: true).ConfigureAwait(false);
        List<Batch> batches = await (source.ReadOptions.Upload?.Bound(ValuesAsync(run)) ?? ValuesAsync(run)).ToListAsync().ConfigureAwait(false);
        ValidationReport report = run.Report();
        RequirePassed(report);
        return (Frame: make(run.Fields, SmallBatches.Joined(batches)), Report: report);
    }, read => Observed(read.Report)).ConfigureAwait(false)).Frame;

    public static ValueTask<SplitResult<TFrame>> SplitAsync<TFrame>(
        FrameContract contract, FrameMaker<TFrame> make, FrameSource source, FrameValidationOptions? options, Job job)
        where TFrame : Frame => job.ObserveAsync("split", async () =>
    {
        using ValidationRun run = await StartKeepingAsync(contract, source, options, RunMode.Split, job, holdsTable: true).ConfigureAwait(false);
        RowSplitter splitter = await RowSplitter.StartAsync(run, job).ConfigureAwait(false);
        List<(Batch Valid, Batch Invalid)> parts = await job.MapAsync(run.InspectAsync(), splitter.Split).ToListAsync().ConfigureAwait(false);
        return new SplitResult<TFrame>(make(run.Fields, parts.Select(part => part.Valid)), new Frame(splitter.InvalidFields, parts.Select(part => part.Invalid)), run.Report());
    }, split => Observed(split.Report));

    public static IAsyncEnumerable<TFrame> ReadBatchesAsync<TFrame>(FrameContract contract, FrameMaker<TFrame> make, FrameSource source, FrameValidationOptions? options, Job job)
        where TFrame : Frame =>
        job.Observe("read", PassingBatchesAsync(contract, make, source, options, job), (before, batch) => new((before.Rows ?? 0) + batch.RowCount, Contract: contract.Name));

    public static IAsyncEnumerable<SplitResult<TFrame>> SplitBatchesAsync<TFrame>(FrameContract contract, FrameMaker<TFrame> make, FrameSource source, FrameValidationOptions? options, Job job)
        where TFrame : Frame => job.Observe("split", PartedBatchesAsync(contract, make, source, options, job), (_, batch) => Observed(batch.Report));

    /// <summary>Each batch is given only if its rows pass; what needs every row is judged after the last.</summary>
    private static async IAsyncEnumerable<TFrame> PassingBatchesAsync<TFrame>(FrameContract contract, FrameMaker<TFrame> make, FrameSource source, FrameValidationOptions? options, Job job)
    {
        using ValidationRun run = await StartKeepingAsync(contract, source, options, RunMode.Read, job).ConfigureAwait(false);
        await foreach (Batch batch in ValuesAsync(run).DefaultIfEmpty(new Batch(0, [])).ConfigureAwait(false))
        {
            if (run.HasFailedForGood)
            {
                break;
            }

            yield return make(run.Fields, [batch]);
        }

        RequirePassed(run.Report());
    }

    /// <summary>Each batch is held back until the next is known, so that the last can have the final report.</summary>
    private static async IAsyncEnumerable<SplitResult<TFrame>> PartedBatchesAsync<TFrame>(
        FrameContract contract, FrameMaker<TFrame> make, FrameSource source, FrameValidationOptions? options, Job job)
        where TFrame : Frame
    {
        using ValidationRun run = await StartKeepingAsync(contract, source, options, RunMode.Split, job).ConfigureAwait(false);
        RowSplitter splitter = await RowSplitter.StartAsync(run, job).ConfigureAwait(false);
        SplitResult<TFrame> Result((Batch Valid, Batch Invalid) parts, ValidationReport report) =>
            new(make(run.Fields, [parts.Valid]), new Frame(splitter.InvalidFields, [parts.Invalid]), report);
        SplitResult<TFrame>? held = null;
        await foreach (SplitResult<TFrame> result in job
            .MapAsync(run.InspectAsync().Select(inspection => (inspection, report: run.Report())), next => Result(splitter.Split(next.inspection), next.report)).ConfigureAwait(false))
        {
            if (held is not null)
            {
                yield return held;
            }

            held = result;
        }

        yield return held is null ? Result((new Batch(0, []), new Batch(0, [])), run.Report()) : new SplitResult<TFrame>(held.Valid, held.Invalid, run.Report());
    }

    /// <summary>Writes a source in its contract's types, in bounded memory. The output is committed only if the data passes.</summary>
    public static async ValueTask<long> CopyAsync(FrameContract contract, FrameSource source, Output output, Job job)
    {
        using ValidationRun run = await StartKeepingAsync(contract, source, null, RunMode.Read, job).ConfigureAwait(false);
        await output.StartAsync(await run.FieldsForAsync(output).ConfigureAwait(false), job).ConfigureAwait(false);
        await output.AppendAsync(ValuesAsync(run), job).ConfigureAwait(false);
        RequirePassed(run.Report());
        await output.CommitAsync(job).ConfigureAwait(false);
        return output.RowCount;
    }

    /// <summary>Splits a source into either or both of two outputs, in bounded memory.</summary>
    public static async ValueTask<ValidationReport> SplitIntoAsync(FrameContract contract, FrameSource source, FrameValidationOptions options, Output? valid, Output? invalid, Job job)
    {
        using ValidationRun run = await StartKeepingAsync(contract, source, options, RunMode.Split, job).ConfigureAwait(false);
        RowSplitter splitter = await RowSplitter.StartAsync(run, job).ConfigureAwait(false);

        // The invalid rows come first, so that no valid file is ever committed without them.
        (Output Output, bool IsValid)[] outputs = [.. new[] { (Output: invalid!, IsValid: false), (Output: valid!, IsValid: true) }.Where(target => target.Output is not null)];
        foreach ((Output output, bool isValid) in outputs)
        {
            await output.StartAsync(isValid ? await run.FieldsForAsync(output).ConfigureAwait(false) : splitter.InvalidFields, job).ConfigureAwait(false);
        }

        TableWriter.Emit[] Encode((Batch Valid, Batch Invalid) parts) => Array.ConvertAll(outputs, target => target.Output.Encode(target.IsValid ? parts.Valid : parts.Invalid));
        await foreach (TableWriter.Emit[] emits in job.MapAsync(run.InspectAsync(), inspection => Encode(splitter.Split(inspection))).ConfigureAwait(false))
        {
            foreach (TableWriter.Emit emit in emits)
            {
                await emit(job).ConfigureAwait(false);
            }
        }

        foreach ((Output output, _) in outputs)
        {
            await output.SealAsync(job).ConfigureAwait(false);
        }

        foreach ((Output output, _) in outputs)
        {
            await output.ReplaceAsync(job).ConfigureAwait(false);
        }

        return run.Report();
    }

    /// <summary>Starts a run that cannot do without any of its columns.</summary>
    public static async ValueTask<ValidationRun> StartKeepingAsync(
        FrameContract contract, FrameSource source, FrameValidationOptions? options, RunMode mode, Job job, bool holdsTable = false)
    {
        ValidationRun run = await ValidationRun.StartAsync(contract, source, options, mode, job, holdsTable).ConfigureAwait(false);
        if (run.HasAllColumns)
        {
            return run;
        }

        using (run)
        {
            throw new FrameValidationException(await run.FinishAsync().ConfigureAwait(false), "The report names the nearest columns that the data has.");
        }
    }

    public static IAsyncEnumerable<Batch> ValuesAsync(ValidationRun run) => run.InspectAsync().Select(inspection =>
    {
        inspection.Raw.Dispose();
        return inspection.Values;
    });

    private static void RequirePassed(ValidationReport report)
    {
        if (!report.Passed)
        {
            throw new FrameValidationException(report, "The report has the values; Split keeps the rows that are valid.");
        }
    }
}
