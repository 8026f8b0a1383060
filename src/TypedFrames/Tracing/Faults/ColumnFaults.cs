using TypedFrames.Foundation;

namespace TypedFrames.Tracing;

/// <summary>For each cell of one column, how likely it is to be faulty, and the strongest reason.</summary>
internal sealed class ColumnFaults(int rowCount)
{
    /// <summary>From this certainty a cell is called faulty.</summary>
    public const double Likely = 0.5;

    // A column with this share of faulty cells is as faulty as any.
    private const double RuinousShare = 0.05;

    private float[]? certainties;
    private string?[]? reasons;

    public double this[int row] => certainties?[row] ?? 0;

    public string? ReasonAt(int row) => reasons?[row];

    public void Add(IEnumerable<int> rows, double certainty, string reason)
    {
        foreach (int row in rows.Where(row => (float)certainty > this[row]))
        {
            ((certainties ??= new float[rowCount])[row], (reasons ??= new string[rowCount])[row]) = ((float)certainty, reason);
        }
    }

    /// <summary>From 0 to 1. Certainties are squared, so that a few sure faults outweigh many doubtful ones.</summary>
    public double Mass()
    {
        int counted = (int)Math.Ceiling(RuinousShare * rowCount);
        return (certainties ?? []).Where(certainty => certainty > 0).OrderDescending().Take(counted).Sum(certainty => (double)certainty * certainty) / counted;
    }

    public string? Describe() => Enumerable.Range(0, rowCount).Where(row => this[row] >= Likely / 2).GroupBy(row => reasons![row]).MaxBy(same => same.Sum(row => this[row] * this[row])) is { } chief
        ? $"{Wording.Count(chief.Count(), "cell")} {(chief.Average(row => this[row]) < Likely ? "perhaps at fault" : "at fault")}: {chief.Key}"
        : null;
}
