namespace TypedFrames.Repair.Models;

/// <summary>Least squares with a small penalty, which keeps constant and collinear columns solvable.</summary>
internal static class Ridge
{
    private const double PenaltyPerRow = 1e-3;

    /// <summary>Predicts one of some standardised columns from the rest.</summary>
    /// <param name="products">The sums over rows of each two columns' products, with a column of ones first.</param>
    /// <param name="target">The place of that column, whose own weight comes out zero.</param>
    public static double[] Weights(double[][] products, int target)
    {
        double[][] system = [.. products.Select(row => (double[])[.. row, row[target]])];
        (int size, double penalty) = (products.Length, PenaltyPerRow * products[0][0]);
        Array.Clear(system[target]);
        for (int at = 0; at < size; at++)
        {
            system[at][target] = 0;
            system[at][at] += at == 0 ? 0 : penalty;
        }

        // The system is positive definite, so elimination needs no pivoting.
        for (int pivot = 0; pivot < size; pivot++)
        {
            for (int row = pivot + 1; row < size; row++)
            {
                double factor = system[row][pivot] / system[pivot][pivot];
                for (int column = pivot; column <= size; column++)
                {
                    system[row][column] -= factor * system[pivot][column];
                }
            }
        }

        double[] weights = new double[size];
        for (int row = size - 1; row >= 0; row--)
        {
            weights[row] = (system[row][size] - Dot(weights, system[row])) / system[row][row];
        }

        return weights;
    }

    public static double Dot(ReadOnlySpan<double> weights, ReadOnlySpan<double> values)
    {
        double total = 0;
        for (int at = 0; at < weights.Length; at++)
        {
            total += weights[at] * values[at];
        }

        return total;
    }
}
