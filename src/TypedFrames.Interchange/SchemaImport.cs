namespace TypedFrames;

/// <summary>The contracts that another tool's schema came to.</summary>
public sealed class SchemaImport
{
    internal SchemaImport(SchemaFormat format, IReadOnlyList<FrameContract> contracts, IReadOnlyList<FrameNotice> notices) => (Format, Contracts, Notices) = (format, contracts, notices);

    /// <summary>The format that was read.</summary>
    public SchemaFormat Format { get; }

    /// <summary>A contract for each table, and at least one.</summary>
    public IReadOnlyList<FrameContract> Contracts { get; }

    /// <summary>What was left out or changed (<c>not-carried-over</c>), and what had to be supposed (<c>assumed</c>).</summary>
    public IReadOnlyList<FrameNotice> Notices { get; }
}
