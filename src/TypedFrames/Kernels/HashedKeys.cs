using System.Runtime.CompilerServices;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>A key for each row of a batch.</summary>
/// <param name="hashes">Each key's hash.</param>
/// <param name="bytes">The keys themselves; the default where equal hashes mean equal keys.</param>
internal readonly ref struct HashedKeys(ReadOnlySpan<ulong> hashes, TextView bytes)
{
    public ReadOnlySpan<ulong> Hashes { get; } = hashes;

    public TextView Bytes { get; } = bytes;

    public bool HasBytes => !Bytes.Offsets.IsEmpty;

    /// <summary>Numbers the distinct keys in the order in which they turn up, and gives how many there are.</summary>
    /// <param name="slots">Scratch: a power of two, and at least twice the rows.</param>
    /// <param name="numbers">Takes each row's number.</param>
    /// <param name="firstRows">Takes each number's first row.</param>
    [MethodImpl(Jit.Kernel)]
    public int Number(Span<int> slots, Span<int> numbers, Span<int> firstRows)
    {
        ReadOnlySpan<ulong> all = Hashes;
        TextView keys = Bytes;
        bool hasBytes = HasBytes;
        int count = 0;
        slots.Fill(-1);
        for (int row = 0; row < all.Length; row++)
        {
            int slot = KeyHashing.Slot(all[row], slots.Length), first;
            while ((first = slots[slot]) >= 0 && (all[first] != all[row] || (hasBytes && !keys[first].SequenceEqual(keys[row]))))
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            if (first < 0)
            {
                (slots[slot], firstRows[count], numbers[row]) = (row, row, count++);
            }
            else
            {
                numbers[row] = numbers[first];
            }
        }

        return count;
    }
}
