using System.Data.Common;

namespace TypedFrames;

/// <summary>The options of a <see cref="FrameDatabase"/>.</summary>
public sealed record FrameDatabaseOptions
{
    /// <summary>Whether rows may be sent to this process for a check that the engine cannot run faithfully. If not, such a check is an error that names it.</summary>
    public bool AllowStreaming { get; init; }

    /// <summary>The connection's open transaction, in which all the work is then done. It is neither committed nor rolled back.</summary>
    public DbTransaction? Transaction { get; init; }

    /// <summary>Which engine is behind the connection. It is needed only for one that wraps the driver's own.</summary>
    public SqlEngine? Engine { get; init; }
}
