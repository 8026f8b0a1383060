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

    public static async ValueTask<ValidationReport> ValidateAsync(FrameContract contract, FrameSource source, FrameValidationOptions? options, Job job)
    {
        using ValidationRun run = await ValidationRun.StartAsync(contract, source, options, keepsRows: false, job).ConfigureAwait(false);
        return await run.FinishAsync().ConfigureAwait(false);
    }

    public static async ValueTask<TFrame> ReadAsync<TFrame>(FrameContract contract, FrameMaker<TFrame> make, FrameSource source, FrameValidationOptions? options, Job job)
    {
        using ValidationRun run = await StartKeepingAsync(contract, source, options, job).ConfigureAwait(false);
        List<Batch> batches = await ValuesAsync(run).ToListAsync().ConfigureAwait(false);
        RequirePassed(run.Report());
        return make(run.Fields, batches);
    }

    public static async ValueTask<SplitResult<TFrame>> SplitAsync<TFrame>(
        FrameContract contract, FrameMaker<TFrame> make, FrameSource source, FrameValidationOptions? options, Job job)
        where TFrame : Frame
    {
        using ValidationRun run = await StartKeepingAsync(contract, source, options, job).ConfigureAwait(false);
        var splitter = new RowSplitter(run);
        List<(Batch Valid, Batch Invalid)> parts = await job.MapAsync(run.InspectAsync(), splitter.Split).ToListAsync().ConfigureAwait(false);
        return new SplitResult<TFrame>(make(run.Fields, parts.Select(part => part.Valid)), new Frame(splitter.InvalidFields, parts.Select(part => part.Invalid)), run.Report());
    }

    /// <summary>Writes a source in its contract's types, in bounded memory. The output is committed only if the data passes.</summary>
    public static async ValueTask<long> CopyAsync(FrameContract contract, FrameSource source, Output output, Job job)
    {
        using ValidationRun run = await StartKeepingAsync(contract, source, null, job).ConfigureAwait(false);
        Field[] fields = run.Fields;
        int[] times = [.. Enumerable.Range(0, contract.Columns.Count).Where(column => ArrowTimes.CountsTicks(fields[column].Type))];
        if (times.Length > 0 && output.Format is FrameFormat.Arrow or FrameFormat.ArrowStream)
        {
            foreach ((int column, Field? own) in times.Zip(await run.DescribeAsync(times).ConfigureAwait(false)))
            {
                fields[column] = fields[column] with { HasFineTimes = own?.HasFineTimes == true };
            }
        }

        await output.AppendAsync(fields, ValuesAsync(run), job).ConfigureAwait(false);
        RequirePassed(run.Report());
        await output.CommitAsync(job).ConfigureAwait(false);
        return output.RowCount;
    }

    private static async ValueTask<ValidationRun> StartKeepingAsync(FrameContract contract, FrameSource source, FrameValidationOptions? options, Job job)
    {
        ValidationRun run = await ValidationRun.StartAsync(contract, source, options, keepsRows: true, job).ConfigureAwait(false);
        if (run.HasAllColumns)
        {
            return run;
        }

        using (run)
        {
            throw new FrameValidationException(await run.FinishAsync().ConfigureAwait(false), "The report names the nearest columns that the data has.");
        }
    }

    private static IAsyncEnumerable<Batch> ValuesAsync(ValidationRun run) => run.InspectAsync().Select(inspection =>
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
