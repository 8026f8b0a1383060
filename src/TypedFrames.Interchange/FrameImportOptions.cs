namespace TypedFrames;

/// <summary>The options of <see cref="FrameInterchange.Import"/>.</summary>
public sealed record FrameImportOptions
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
