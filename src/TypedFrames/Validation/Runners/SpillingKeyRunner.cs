using System.Runtime.InteropServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>
/// A unique or foreign key within a memory budget. The first pass logs the keys, and they are then judged a part at a time.
/// That leaves a bit for each row, from which the second pass counts, takes examples and splits as it would otherwise.
/// </summary>
/// <param name="check">The check.</param>
/// <param name="budget">The bytes that it may hold.</param>
/// <param name="referred">For a foreign key, the other table's keys.</param>
/// <param name="job">Its job.</param>
internal sealed class SpillingKeyRunner(PlannedCheck check, long budget, KeyLog? referred, Job job) : FirstPassRunner(check)
{
    // A set takes at most this many times the bytes of its keys' entries, and has half the budget.
    private const int SetBytesPerEntryByte = 3;
    private const int MostRounds = 1 << 12;

    // A foreign key may have a tolerance for each group.
    private readonly RowRunner? grouping = referred is null ? null : new RowRunner(check);
    private KeyLog? own = new(budget / 4, job);
    private ulong[] failing = [];
    private long rowsLogged;
    private long rowsSettled;

    public override Finding Inspect(ScopeRows rows) => new(null, Prepared: own is null ? grouping?.GroupsOf(rows)
        : referred is null ? KeyRunner.KeysOf(Check, rows)
        : KeyColumn.Of(rows.Columns(Check.Reads), rows.Arena).Only(rows.Checked(Check.Reads), rows.Arena));

    public override Bitmap? Settle(ScopeRows rows, Finding finding)
    {
        if (own is not null)
        {
            own.Add((KeyColumn)finding.Prepared!, rowsLogged);
            rowsLogged += rows.Length;
            return null;
        }

        if (rowsSettled + rows.Length > rowsLogged)
        {
            throw UntypedRead.Changed("The table");
        }

        ReadOnlySpan<ulong> words = failing.AsSpan((int)(rowsSettled >> 6), Bitmap.WordsFor((int)(rowsSettled & 63) + rows.Length));
        Bitmap? failed = Bitmap.Copy(MemoryMarshal.AsBytes(words), (int)(rowsSettled & 63), rows.Length, rows.Arena).NullIfNone();
        rowsSettled += rows.Length;
        return grouping is null ? failed : grouping.Settle(rows, finding with { Failed = failed });
    }

    public override ValueTask EndBatchAsync() => own!.KeepToBudgetAsync();

    public override async ValueTask EndFirstPassAsync()
    {
        failing = new ulong[(rowsLogged >> 6) + 1];
        for (int part = 0; part < KeyLog.Parts; part++)
        {
            await JudgeAsync(part, round: 0, rounds: 1).ConfigureAwait(false);
        }

        Dispose();
        own = null;
    }

    public override Verdict? Finish() => grouping?.Finish();

    public override void Dispose()
    {
        own?.Dispose();
        referred?.Dispose();
        base.Dispose();
    }

    /// <summary>Judges a share of a part, or else its two halves. A part's length cannot say which, since it may be one key over and over.</summary>
    private async ValueTask JudgeAsync(int part, int round, int rounds)
    {
        bool isSureToFit = rounds >= MostRounds || (referred ?? own!).BytesIn(part) * SetBytesPerEntryByte / rounds < budget / 2;
        using (var seen = new KeySet(0))
        {
            // The set's next growth would double it. The rows that have failed by then would fail again.
            bool IsFull() => !isSureToFit && seen.Bytes * 2 > budget / 2;
            if (referred is null)
            {
                if (await own!.ReadAsync(part, round, rounds, (keys, rows, arena) => Fail(seen.Add(keys, arena), rows.As<long>()), IsFull).ConfigureAwait(false))
                {
                    return;
                }
            }
            else if (await referred.ReadAsync(part, round, rounds, (keys, _, arena) => seen.Add(keys, arena), IsFull).ConfigureAwait(false))
            {
                await own!.ReadAsync(part, round, rounds, (keys, rows, arena) => Fail(seen.Lacks(keys, arena), rows.As<long>())).ConfigureAwait(false);
                return;
            }
        }

        await JudgeAsync(part, round, 2 * rounds).ConfigureAwait(false);
        await JudgeAsync(part, round + rounds, 2 * rounds).ConfigureAwait(false);
    }

    private void Fail(Bitmap entries, ReadOnlySpan<long> rows)
    {
        foreach (int entry in entries.SetRows())
        {
            failing[rows[entry] >> 6] |= 1UL << (int)rows[entry];
        }
    }
}
