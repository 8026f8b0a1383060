using System.Runtime.CompilerServices;

namespace TypedFrames.Kernels;

/// <summary>The table of a key set, in shards that grow one at a time, so that growing never doubles its memory.</summary>
internal sealed unsafe class SlotTables<T> : IDisposable
    where T : unmanaged
{
    /// <summary>Every shard's length is a multiple of this.</summary>
    public const int Bucket = 8;

    private const int Shards = 8;

    // The expected number may come from a damaged file, so it is believed only so far ahead of the keys that have come.
    private const int BelievedAtFirst = 1 << 20;
    private const int LongestLeap = 16;

    private readonly Table[] tables = new Table[Shards];
    private readonly long expectedInShard;
    private readonly double plannedFill;

    /// <param name="expectedKeys">How many keys are likely, or zero.</param>
    /// <param name="plannedFill">The share of slots that those are to take. A shard grows once it is an eighth beyond that.</param>
    public SlotTables(long expectedKeys, double plannedFill = 0.6)
    {
        (expectedInShard, this.plannedFill) = (expectedKeys / Shards, plannedFill);
        for (int shard = 0; shard < tables.Length; shard++)
        {
            tables[shard] = Allocate(Math.Min(expectedInShard, BelievedAtFirst), count: 0);
        }
    }

    // For a run that is abandoned without being disposed of.
    ~SlotTables() => Free();

    /// <summary>Puts every entry of an outgrown table into a larger one.</summary>
    public delegate void Mover(ReadOnlySpan<T> from, Span<T> to);

    public long Bytes => tables.Sum(table => (long)table.Length * sizeof(T));

    /// <summary>The table for a hash. A free slot is all zeros.</summary>
    public Span<T> this[ulong hash]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => tables[hash & (Shards - 1)].Slots;
    }

    /// <summary>Counts an entry that has been put in the table for a hash, and enlarges the table if that fills it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Added(ulong hash, Mover move)
    {
        ref Table table = ref tables[hash & (Shards - 1)];
        if (++table.Count > table.Most)
        {
            Grow(ref table, move);
        }
    }

    public void Dispose()
    {
        Free();
        GC.SuppressFinalize(this);
    }

    private Table Allocate(long keys, int count)
    {
        // Keys fall on the shards unevenly, which matters where they are few.
        int length = checked((int)((keys + 32) / plannedFill / Bucket + 1) * Bucket);
        return new Table { Start = TableMemory.Allocate<T>(length), Length = length, Count = count, Most = (int)(length * plannedFill * 1.125) };
    }

    private void Grow(ref Table table, Mover move)
    {
        Table larger = Allocate(Math.Clamp(expectedInShard, (long)(table.Length * plannedFill * 2), (long)table.Count * LongestLeap), table.Count);
        move(table.Slots, larger.Slots);
        TableMemory.Free(table.Start);
        table = larger;
    }

    // A table of no length fails any later use with a range check.
    private void Free()
    {
        foreach (ref Table table in tables.AsSpan())
        {
            TableMemory.Free(table.Start);
            table = default;
        }
    }

    private struct Table
    {
        public T* Start;
        public int Length;
        public int Count;
        public int Most;

        public readonly Span<T> Slots
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => new(Start, Length);
        }
    }
}
