using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TypedFrames.Kernels;

/// <summary>
/// The table of a key set. A large one is in shards of one length that grow one at a time, so that growing never doubles its memory.
/// Only the keys of all shards together are counted: hashes are seeded, so they fill large shards evenly.
/// </summary>
internal sealed unsafe class SlotTables<T> : IDisposable
    where T : unmanaged
{
    /// <summary>Every shard's length is a multiple of this.</summary>
    public const int Bucket = 8;

    private const int MostShards = 8;
    private const int FewestSharded = 1 << 17;

    private readonly double plannedFill;
    private readonly Mover move;
    private nint[] starts = [];
    private int length;

    /// <param name="expectedKeys">How many keys to make room for at once, or zero.</param>
    /// <param name="move">Puts every entry of an outgrown shard into the larger table.</param>
    /// <param name="plannedFill">The share of slots that the expected keys are to take. The table grows once it is an eighth beyond that.</param>
    public SlotTables(long expectedKeys, Mover move, double plannedFill = 0.6)
    {
        (this.move, this.plannedFill) = (move, plannedFill);
        Resize(Math.Max(expectedKeys, 32));
    }

    // For a run that is abandoned without being disposed of.
    ~SlotTables() => Free();

    public delegate void Mover(ReadOnlySpan<T> from, Shards to);

    public long Count { get; private set; }

    /// <summary>How many keys may be put in before they must be counted. It is at least one.</summary>
    public long Room { get; private set; }

    public long Bytes => (long)starts.Length * length * sizeof(T);

    /// <summary>Lasts until keys are next counted.</summary>
    public Shards View
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(starts, length);
    }

    /// <summary>Counts entries that have been put in, and enlarges the table if they fill it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Added(int entries)
    {
        Count += entries;
        if ((Room -= entries) <= 0)
        {
            Resize(Count * 7 / 4);
        }
    }

    public void Visit(Action<ReadOnlySpan<T>> look)
    {
        foreach (nint start in starts)
        {
            look(new ReadOnlySpan<T>((void*)start, length));
        }

        GC.KeepAlive(this);
    }

    public void Dispose()
    {
        Free();
        GC.SuppressFinalize(this);
    }

    private void Resize(long keys)
    {
        nint[] larger = new nint[keys < FewestSharded ? 1 : MostShards];
        int longer = checked((int)(keys / plannedFill / larger.Length / Bucket + 1) * Bucket);
        try
        {
            for (int shard = 0; shard < larger.Length; shard++)
            {
                larger[shard] = (nint)TableMemory.Allocate<T>(longer);
                if (starts.Length == larger.Length || (starts.Length == 1 && shard == larger.Length - 1))
                {
                    ref nint outgrown = ref starts[shard % starts.Length];
                    move(new ReadOnlySpan<T>((void*)outgrown, length), new Shards(larger, longer));
                    TableMemory.Free((void*)Interlocked.Exchange(ref outgrown, 0));
                }
            }
        }
        catch (OutOfMemoryException)
        {
            starts = [.. starts, .. larger];
            Free();
            throw;
        }

        (starts, length, Room) = (larger, longer, (long)((long)longer * larger.Length * plannedFill * 1.125) - Count);
    }

    // A shard of no length fails any later use with a range check.
    private void Free()
    {
        foreach (nint start in starts)
        {
            TableMemory.Free((void*)start);
        }

        (starts, length) = ([0], 0);
    }

    /// <summary>The table as a loop holds it, in registers.</summary>
    public readonly ref struct Shards
    {
        private readonly ref nint first;
        private readonly uint mask;
        private readonly int length;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Shards(nint[] starts, int length)
        {
            first = ref MemoryMarshal.GetArrayDataReference(starts);
            (mask, this.length) = ((uint)starts.Length - 1, length);
        }

        /// <summary>The shard for a hash. A free slot is all zeros.</summary>
        public Span<T> this[ulong hash]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => MemoryMarshal.CreateSpan(ref *(T*)Unsafe.Add(ref first, (uint)hash & mask), length);
        }
    }
}
