namespace TypedFrames;

/// <summary>The options of <see cref="FrameInterchange.Import"/>.</summary>
public sealed record SchemaImportOptions
{
    /// <summary>The file's format, which is detected unless set.</summary>
    public SchemaFormat? Format { get; init; }

    /// <summary>The one resource, object or class to import. Unless set, all are.</summary>
    public string? Table { get; init; }

    /// <summary>Whether a rule that cannot be carried over is an error.</summary>
    public bool Strict { get; init; }

    /// <summary>For a caller with room for one table: the others are listed as left out.</summary>
    internal bool TakesFirst { get; init; }
}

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
