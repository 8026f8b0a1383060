namespace TypedFrames;

/// <summary>What was loaded into a table.</summary>
public sealed class TableLoadResult
{
    internal TableLoadResult(long rowCount, IReadOnlyList<FrameNotice> notices) => (RowCount, Notices) = (rowCount, notices);

    /// <summary>The number of rows.</summary>
    public long RowCount { get; }

    /// <summary>Whatever was guessed, renamed or cut.</summary>
    public IReadOnlyList<FrameNotice> Notices { get; }
}
