using TypedFrames.Data;

namespace TypedFrames.Synthesis;

/// <summary>A morsel's share of the numbers that keys are made from. A row that fails gives its own back, and takes the one that has waited longest.</summary>
internal sealed class Tickets(ChunkLayout layout, int morsel, ulong count)
{
    private readonly Queue<ulong> returned = [];
    private ulong[]? held;
    private ulong spare = (ulong)(layout.RowCount + morsel);

    /// <param name="pending">The rows that have no values yet.</param>
    /// <param name="rows">The same, each as often as it is drawn.</param>
    public ulong[] Deal(int[] pending, int[] rows)
    {
        if (count == 0)
        {
            return [];
        }

        bool isFirst = held is null;
        held ??= new ulong[pending.Length];
        foreach (int row in pending)
        {
            held[row] = isFirst ? (ulong)(layout.StartOf(morsel) + row) : Exchange(held[row]);
        }

        return Array.ConvertAll(rows, row => held[row]);
    }

    private ulong Exchange(ulong ticket)
    {
        returned.Enqueue(ticket);
        return spare >= count ? returned.Dequeue() : (spare += (ulong)layout.ChunkCount) - (ulong)layout.ChunkCount;
    }
}
