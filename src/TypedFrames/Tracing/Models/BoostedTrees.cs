using System.Runtime.CompilerServices;
using TypedFrames.Foundation;

namespace TypedFrames.Tracing;

/// <summary>Small regression trees on binned rows, each fitted by least squares to what those before it left.</summary>
internal sealed class BoostedTrees
{
    private const int Rounds = 24, Depth = 4, FewestRows = 5;
    private const double Rate = 0.3;

    private readonly List<Node> trees = [];
    private readonly double mean;

    /// <param name="rows">The rows to learn from.</param>
    /// <param name="targets">What to predict for each.</param>
    /// <param name="inputs">The columns that may be used.</param>
    /// <param name="isOrdered">For every column, whether its bins have an order.</param>
    /// <param name="cancellation">Stops the work.</param>
    public BoostedTrees(byte[][] rows, double[] targets, int[] inputs, bool[] isOrdered, CancellationToken cancellation)
    {
        mean = targets.DefaultIfEmpty().Average();
        double[] residuals = Array.ConvertAll(targets, target => target - mean);
        for (int round = 0; round < Rounds && rows.Length > 0; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            trees.Add(Grow([.. Enumerable.Range(0, rows.Length)], Depth));
        }

        Node Grow(int[] members, int depth)
        {
            (int column, ulong left) = depth > 0 && members.Length >= 2 * FewestRows ? BestSplit(rows, residuals, members, inputs, isOrdered) : default;
            if (left != 0)
            {
                bool GoesLeft(int row) => (left >> rows[row][column] & 1) != 0;
                return new Node(column, left, Grow(Array.FindAll(members, GoesLeft), depth - 1), Grow(Array.FindAll(members, row => !GoesLeft(row)), depth - 1), 0);
            }

            double step = Rate * members.Average(row => residuals[row]);
            Array.ForEach(members, row => residuals[row] -= step);
            return new Node(0, 0, null, null, step);
        }
    }

    [MethodImpl(Jit.Kernel)]
    public double Predict(byte[] row)
    {
        double sum = mean;
        foreach (Node tree in trees)
        {
            Node node = tree;
            while (node.Left is not null)
            {
                node = (node.LeftBins >> row[node.Column] & 1) != 0 ? node.Left : node.Right!;
            }

            sum += node.Value;
        }

        return sum;
    }

    [MethodImpl(Jit.Kernel)]
    private static (int Column, ulong LeftBins) BestSplit(byte[][] rows, double[] residuals, int[] members, int[] inputs, bool[] isOrdered)
    {
        (double[] sums, int[] counts, double total) = (new double[inputs.Length * Binning.MostBins], new int[inputs.Length * Binning.MostBins], 0);
        foreach (int member in members)
        {
            (byte[] row, double residual) = (rows[member], residuals[member]);
            total += residual;
            for (int at = 0; at < inputs.Length; at++)
            {
                int cell = at * Binning.MostBins + row[inputs[at]];
                sums[cell] += residual;
                counts[cell]++;
            }
        }

        (int Column, ulong LeftBins, double Fit) best = (0, 0, total * total / members.Length * (1 + 1e-9));
        (int[] order, double[] keys) = (new int[Binning.MostBins], new double[Binning.MostBins]);
        for (int at = 0; at < inputs.Length; at++)
        {
            int first = at * Binning.MostBins;

            // Numbers are tried with the missing ones on each side. Categories go by their means, which rare ones cannot be trusted for.
            for (int turn = 0; turn < (isOrdered[inputs[at]] && counts[first] > 0 ? 2 : 1); turn++)
            {
                for (int bin = 0; bin < order.Length; bin++)
                {
                    (order[bin], keys[bin]) = ((bin + turn) % order.Length, sums[first + bin] / (counts[first + bin] + 2 * FewestRows));
                }

                if (!isOrdered[inputs[at]])
                {
                    Array.Sort(keys, order);
                }

                (double sum, int count, ulong left) = (0, 0, 0);
                foreach (int bin in order)
                {
                    (sum, count, left) = (sum + sums[first + bin], count + counts[first + bin], left | 1UL << bin);
                    double fit = count < FewestRows || members.Length - count < FewestRows ? 0 : sum * sum / count + (total - sum) * (total - sum) / (members.Length - count);
                    best = fit > best.Fit ? (inputs[at], left, fit) : best;
                }
            }
        }

        return (best.Column, best.LeftBins);
    }

    private sealed record Node(int Column, ulong LeftBins, Node? Left, Node? Right, double Value);
}
