namespace TypedFrames.Repair.Models;

/// <summary>Scores rows by how easily random cuts set them apart (Liu, Ting and Zhou).</summary>
internal sealed class IsolationForest
{
    private const int Trees = 100;
    private const int RowsPerTree = 256;
    private readonly IsolationTree[] trees;
    private readonly double usualDepth;

    private IsolationForest(IsolationTree[] trees, double usualDepth) => (this.trees, this.usualDepth) = (trees, usualDepth);

    public static IsolationForest Fit(double[][] rows)
    {
        (var random, double[][] shuffled, int size) = (new SplitMix(0), [.. rows], Math.Min(rows.Length, RowsPerTree));
        var trees = new IsolationTree[Trees];
        foreach (ref IsolationTree tree in trees.AsSpan())
        {
            for (int at = 0; at < size; at++)
            {
                int other = at + random.Below(rows.Length - at);
                (shuffled[at], shuffled[other]) = (shuffled[other], shuffled[at]);
            }

            tree = new IsolationTree(shuffled[..size], (int)Math.Ceiling(Math.Log2(Math.Max(size, 1))), random);
        }

        return new IsolationForest(trees, IsolationTree.UsualDepth(size));
    }

    /// <summary>From 0 to 1: about a half or less for an ordinary row, and towards 1 for an outlier.</summary>
    public double Score(ReadOnlySpan<double> row)
    {
        double total = 0;
        foreach (IsolationTree tree in trees)
        {
            total += tree.Depth(row);
        }

        return usualDepth == 0 ? 0.5 : Math.Pow(2, -total / Trees / usualDepth);
    }
}
