namespace TypedFrames;

/// <summary>A tracer: it names faulty cells, which count towards their rows' suspicion and their columns' blame.</summary>
/// <param name="name">What reasons call it.</param>
public abstract class TracePlugin(string name) : FramePlugin("trace", name)
{
    /// <summary>The faults that it finds.</summary>
    /// <param name="batch">The table that is traced, with any predictions and labels.</param>
    /// <param name="reference">The reference, unless there is none or it is only a profile.</param>
    public abstract IEnumerable<CellFault> Inspect(Frame batch, Frame? reference);
}

/// <summary>A cell that a <see cref="TracePlugin"/> holds to be wrong.</summary>
/// <param name="row">Its row, from 0.</param>
/// <param name="column">Its column.</param>
/// <param name="reason">What is wrong with it.</param>
/// <param name="certainty">How sure that is, from 0 to 1.</param>
public sealed class CellFault(long row, string column, string reason, double certainty = 1)
{
    /// <summary>Its row, from 0.</summary>
    public long Row { get; } = row;

    /// <summary>Its column.</summary>
    public string Column { get; } = column ?? throw new ArgumentNullException(nameof(column));

    /// <summary>What is wrong with it.</summary>
    public string Reason { get; } = reason ?? throw new ArgumentNullException(nameof(reason));

    /// <summary>How sure that is, from 0 to 1.</summary>
    public double Certainty { get; } = certainty is >= 0 and <= 1 ? certainty : throw new ArgumentOutOfRangeException(nameof(certainty), certainty, "It must be from 0 to 1.");
}
