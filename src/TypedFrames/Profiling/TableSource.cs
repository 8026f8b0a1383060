using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Validation;

namespace TypedFrames.Profiling;

/// <summary>Opens a table to be described. With a contract, its columns have its types and what does not convert is null. No check runs.</summary>
internal static class TableSource
{
    public static async ValueTask<T> UseAsync<T>(FrameSource source, FrameContract? contract, Job job, Func<TableReader, Field[], IAsyncEnumerable<Batch>, ValueTask<T>> use)
    {
        if (contract is null)
        {
            using TableReader reader = await source.OpenAsync(job).ConfigureAwait(false);
            (Field[] fields, IAsyncEnumerable<Batch> batches) = await UntypedRead.StreamAsync(reader, job).ConfigureAwait(false);
            return await use(reader, fields, batches).ConfigureAwait(false);
        }

        using ValidationRun run = await Verbs.StartKeepingAsync(contract, source, new FrameValidationOptions { Depth = ValidationDepth.Shape, IsOnlyForTypes = true }, RunMode.Read, job).ConfigureAwait(false);
        return await use(run.Reader, Array.ConvertAll(run.Fields, field => field with { IsNullable = true }), Verbs.ValuesAsync(run)).ConfigureAwait(false);
    }

    public static ValueTask<Frame> LoadAsync(FrameSource source, FrameContract? contract, Job job) =>
        UseAsync(source, contract, job, async (_, fields, batches) => new Frame(fields, await batches.ToListAsync().ConfigureAwait(false)));
}
