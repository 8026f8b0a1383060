using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TypedFrames.Kernels;

/// <summary>
/// The tables of a key set, one for each shard. They are outside the managed heap, where a table that has been
/// outgrown would linger, and where the collector would let garbage pile up in proportion to their size.
/// </summary>
internal sealed unsafe class SlotTables<T> : IDisposable
    where T : unmanaged
{
    private readonly Table[] tables = new Table[KeyHashing.Shards];

    public SlotTables(long expectedKeys)
    {
        for (int shard = 0; shard < tables.Length; shard++)
        {
            tables[shard] = Allocate(KeyHashing.SlotsFor(expectedKeys), count: 0);
        }
    }

    // For a run that is abandoned without being disposed of.
    ~SlotTables() => Free();

    /// <summary>Puts every entry of an outgrown table into a larger one.</summary>
    public delegate void Mover(ReadOnlySpan<T> from, Span<T> to);

    /// <summary>The table for a hash. A free slot is all zeros.</summary>
    public Span<T> this[ulong hash]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => tables[KeyHashing.Shard(hash)].Slots;
    }

    /// <summary>Counts an entry that has been put in the table for a hash, and doubles the table if that fills it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Added(ulong hash, Mover move)
    {
        ref Table table = ref tables[KeyHashing.Shard(hash)];
        if (++table.Count * 4L > table.Length * 3L)
        {
            Grow(ref table, move);
        }
    }

    public void Dispose()
    {
        Free();
        GC.SuppressFinalize(this);
    }

    private static Table Allocate(int length, int count) => new() { Start = (T*)NativeMemory.AllocZeroed((nuint)length, (nuint)sizeof(T)), Length = length, Count = count };

    private static void Grow(ref Table table, Mover move)
    {
        Table larger = Allocate(checked(table.Length * 2), table.Count);
        move(table.Slots, larger.Slots);
        NativeMemory.Free(table.Start);
        table = larger;
    }

    // A table of no length fails any later use with a range check.
    private void Free()
    {
        foreach (ref Table table in tables.AsSpan())
        {
            NativeMemory.Free(table.Start);
            table = default;
        }
    }

    private struct Table
    {
        public T* Start;
        public int Length;
        public int Count;

        public readonly Span<T> Slots => new(Start, Length);
    }
}
