namespace TypedFrames.Repair.Models;

/// <summary>Keeps the few nearest of the rows that it is offered, in order. Of equally near ones it keeps the earlier.</summary>
internal sealed class Nearest(int most)
{
    private readonly (int Row, double Distance)[] found = new (int, double)[most];
    private int count;

    public ReadOnlySpan<(int Row, double Distance)> Found => found.AsSpan(0, count);

    /// <summary>Ignores a distance of NaN.</summary>
    public void Offer(int row, double distance)
    {
        if (double.IsNaN(distance) || (count == most && distance >= found[^1].Distance))
        {
            return;
        }

        count = Math.Min(count + 1, most);
        int at = count - 1;
        for (; at > 0 && found[at - 1].Distance > distance; at--)
        {
            found[at] = found[at - 1];
        }

        found[at] = (row, distance);
    }
}
