namespace TypedFrames;

/// <summary>How a table was parted inside its engine.</summary>
public sealed class TableSplitResult
{
    internal TableSplitResult(long validRows, long invalidRows, ValidationReport report) => (ValidRowCount, InvalidRowCount, Report) = (validRows, invalidRows, report);

    /// <summary>How many rows went to the valid table.</summary>
    public long ValidRowCount { get; }

    /// <summary>How many went to the invalid one.</summary>
    public long InvalidRowCount { get; }

    /// <summary>The report on all the rows.</summary>
    public ValidationReport Report { get; }
}
