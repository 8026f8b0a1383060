namespace TypedFrames;

/// <summary>How the tables of a set did.</summary>
public sealed class FrameSetReport
{
    internal FrameSetReport(List<ValidationReport> reports) => Tables = reports.ToDictionary(report => report.Contract).AsReadOnly();

    /// <summary>Whether every table has passed.</summary>
    public bool Passed => Tables.Values.All(report => report.Passed);

    /// <summary>Each table's report, by its contract's name.</summary>
    public IReadOnlyDictionary<string, ValidationReport> Tables { get; }

    /// <summary>The notices of all the tables.</summary>
    public IReadOnlyList<FrameNotice> Notices => [.. Tables.Values.SelectMany(report => report.Notices)];

    /// <summary>The reports, one after another.</summary>
    public override string ToString() => string.Join(Environment.NewLine + Environment.NewLine, Tables.Values);
}
