using System.Runtime.InteropServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Data;

/// <summary>Numbers the distinct keys of a table in the order in which they turn up, batch after batch. Nulls make a group like any other.</summary>
internal sealed class GroupIndex
{
    private readonly Dictionary<byte[], int> numbers = new(new ByteComparer());

    public int Count => numbers.Count;

    /// <summary>Each row's group, from its <see cref="SortKeys"/>.</summary>
    /// <param name="keys">The rows' keys.</param>
    /// <param name="skipped">Rows that start no group, and whose number means nothing.</param>
    /// <param name="onNew">Is given the row that starts each new group.</param>
    /// <param name="allocator">Where the numbers go.</param>
    public FixedChunk Number(TextChunk keys, Bitmap? skipped, Action<int> onNew, Allocator allocator)
    {
        FixedChunk groups = FixedChunk.Zeros(ColumnType.Int32, keys.Length, allocator);
        Span<int> target = groups.As<int>();
        TextView view = keys.View;
        Dictionary<byte[], int>.AlternateLookup<ReadOnlySpan<byte>> lookup = numbers.GetAlternateLookup<ReadOnlySpan<byte>>();
        for (int row = 0; row < target.Length; row++)
        {
            if (skipped?[row] == true)
            {
                continue;
            }

            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(lookup, view[row], out bool known);
            target[row] = number = known ? number : numbers.Count - 1;
            if (!known)
            {
                onNew(row);
            }
        }

        return groups;
    }
}
