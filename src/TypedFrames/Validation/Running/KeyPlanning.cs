using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Shared;

namespace TypedFrames.Validation;

/// <summary>Fetches the keys that foreign keys refer to, and settles which checks on keys must spill to keep within the memory budget.</summary>
internal sealed class KeyPlanning(TableReader reader, FrameValidationOptions options, Job job)
{
    private const int BytesPerNumberKey = 24;
    private const int LeastShare = 256 * 1024;

    /// <summary>Puts a runner that spills in the place of each that needs one.</summary>
    public async ValueTask PrepareAsync(Runner[] runners)
    {
        int[] keyed = [.. Enumerable.Range(0, runners.Length).Where(at => runners[at].Check.Rule?.Form is KeyForm or ReferenceForm)];
        long? share = keyed.Length > 0 && options.MemoryBudget is { } budget ? Math.Max(budget / keyed.Length, LeastShare) : null;
        if (share is not null && reader.RereadsFromMemory)
        {
            job.Notice(NoticeCodes.OverBudget, $"{reader.Name}: it cannot be read twice, so its keys stay in memory whatever the budget. Write it to a Parquet or CSV file first.");
            share = null;
        }

        foreach (int at in keyed)
        {
            PlannedCheck check = runners[at].Check;
            if (check.Rule!.Form is ReferenceForm reference)
            {
                runners[at].Keys = await TryHoldAsync(check, reference, share).ConfigureAwait(false);
                runners[at] = runners[at].Keys is null ? new SpillingKeyRunner(check, share!.Value, await LogAsync(check, reference, share.Value).ConfigureAwait(false), job) : runners[at];
            }
            else if (share is not null && !IsSureToFit(check, share.Value))
            {
                runners[at] = new SpillingKeyRunner(check, share.Value, null, job);
            }
        }
    }

    private bool IsSureToFit(PlannedCheck check, long share) =>
        check is { Scope.Path: [], Reads: [int only], Rule.Per: [] } && check.Scope.Fields[only].Type.Is(TypeFamilies.Ordered) && check.Scope.Fields[only].Type.Kind != TypeKind.Decimal
        && reader.ExpectedRows > 0 && reader.ExpectedRows <= share / BytesPerNumberKey;

    /// <summary>Null if they turn out to take more than their share.</summary>
    private async ValueTask<KeySet?> TryHoldAsync(PlannedCheck check, ReferenceForm reference, long? share)
    {
        KeySet? held = null;
        try
        {
            await foreach ((KeyColumn keys, Arena arena, long likelyRows) in Referred(check, reference).ConfigureAwait(false))
            {
                (held ??= new KeySet(share is null ? likelyRows : 0)).Add(keys, arena);

                // The set's next growth would double it.
                if (held.Bytes * 2 > share)
                {
                    return null;
                }
            }

            (KeySet whole, held) = (held ?? new KeySet(0), null);
            return whole;
        }
        finally
        {
            held?.Dispose();
        }
    }

    private async ValueTask<KeyLog> LogAsync(PlannedCheck check, ReferenceForm reference, long share)
    {
        var log = new KeyLog(share / 4, job);
        try
        {
            await foreach ((KeyColumn keys, _, _) in Referred(check, reference).ConfigureAwait(false))
            {
                log.Add(keys, firstRow: 0);
                await log.KeepToBudgetAsync().ConfigureAwait(false);
            }

            return log;
        }
        catch
        {
            log.Dispose();
            throw;
        }
    }

    private IAsyncEnumerable<(KeyColumn Keys, Arena Arena, long LikelyRows)> Referred(PlannedCheck check, ReferenceForm reference) =>
        options.Related!.KeysAsync(reference, Array.ConvertAll(reference.Reads, column => check.Scope.Fields[column]), job.Quiet());
}
