namespace TypedFrames;

/// <summary>Faults of delimited text that a read with no contract mends, and that under a contract fail <c>fields</c> unless it tolerates them.</summary>
[Flags]
public enum TextFaults
{
    /// <summary>Neither.</summary>
    None = 0,

    /// <summary>Rows that lack their last fields, which are then null.</summary>
    ShortRows = 1,

    /// <summary>Notes at the end of the file, after an empty row, which are then skipped.</summary>
    Footnotes = 2,
}

/// <summary>Accepts some faults in the record's delimited files.</summary>
/// <param name="faults">The faults.</param>
[AttributeUsage(FrameCheckAttribute.OnTable)]
public sealed class ToleratesAttribute(TextFaults faults) : ColumnSettingAttribute
{
    internal TextFaults Faults => faults;

    internal override Contracts.ColumnSpec Apply(Contracts.ColumnSpec column) => column;
}
