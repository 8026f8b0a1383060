using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>Where the importance of columns came from.</summary>
public enum ImportanceSource
{
    /// <summary>Nothing tells the columns apart, so all count alike.</summary>
    None,

    /// <summary>The model's own figures.</summary>
    Model,

    /// <summary>How far the model's predictions move when a column is shuffled.</summary>
    Permutation,

    /// <summary>The same, of trees that were fitted to the predictions.</summary>
    Surrogate,
}

/// <summary>How far one column is to blame.</summary>
public sealed class ColumnBlame
{
    internal ColumnBlame(string name, double importance, double faults, string? reason) => (Name, Importance, Faults, Reason) = (name, importance, faults, reason);

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>100 × (0.6 importance + 0.4 faults).</summary>
    public double Score => 100 * (0.6 * Importance + 0.4 * Faults);

    /// <summary>Its share of the importance of all the columns.</summary>
    public double Importance { get; }

    /// <summary>How faulty it is, from 0 to 1, beside the worst column.</summary>
    public double Faults { get; }

    /// <summary>Its chief fault, if it has any.</summary>
    public string? Reason { get; }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Score,5:F1}  {Name}: {Wording.Percent(Importance)} of importance{(Reason is null ? "" : $"; {Reason}")}");
}

/// <summary>A row whose prediction is not to be trusted.</summary>
public sealed class SuspectRow
{
    internal SuspectRow(long row, double faults, double anomaly, double doubt, string reason) => (Row, Faults, Anomaly, Doubt, Reason) = (row, faults, anomaly, doubt, reason);

    /// <summary>Its number, from 0.</summary>
    public long Row { get; }

    /// <summary>100 × (0.5 faults + 0.3 anomaly + 0.2 doubt).</summary>
    public double Score => ScoreOf(Faults, Anomaly, Doubt);

    /// <summary>How surely it has a faulty cell, from 0 to 1. A cell counts for more in a column that is more to blame.</summary>
    public double Faults { get; }

    /// <summary>How unusual its cells are, from 0 to 1, each weighted by its column's importance.</summary>
    public double Anomaly { get; }

    /// <summary>One less the model's confidence. Where that is not known, it is how wrong the prediction is, or 0 with no labels.</summary>
    public double Doubt { get; }

    /// <summary>Why it is suspect, in words.</summary>
    public string Reason { get; }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Score,5:F1}  row {Row}: {Reason}");

    internal static double ScoreOf(double faults, double anomaly, double doubt) => 100 * (0.5 * faults + 0.3 * anomaly + 0.2 * doubt);
}

/// <summary>Some rows in which errors gather.</summary>
public sealed class ErrorSlice
{
    internal ErrorSlice(string condition, long rowCount, double error, double errorElsewhere) => (Condition, RowCount, Error, ErrorElsewhere) = (condition, rowCount, error, errorElsewhere);

    /// <summary>Which rows they are, such as <c>region = North and age is null</c>.</summary>
    public string Condition { get; }

    /// <summary>How many of them have a label and a prediction.</summary>
    public long RowCount { get; }

    /// <summary>The error in them.</summary>
    public double Error { get; }

    /// <summary>The error in all the other rows.</summary>
    public double ErrorElsewhere { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Condition}: error {Wording.Rounded(Error)} in {Wording.Count(RowCount, "row")}, and {Wording.Rounded(ErrorElsewhere)} elsewhere";
}

/// <summary>How much of the lost accuracy one column's change from the reference explains.</summary>
public sealed class ColumnAttribution
{
    internal ColumnAttribution(string name, double error, double share) => (Name, Error, Share) = (name, error, share);

    /// <summary>The column's name.</summary>
    public string Name { get; }

    /// <summary>By how much the error is estimated to fall if the column were as it is in the reference.</summary>
    public double Error { get; }

    /// <summary>That as a share of the rise in error, or of the whole error if the reference's is not known. Columns that changed together can each explain the same part.</summary>
    public double Share { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Wording.Percent(Share)}";
}
