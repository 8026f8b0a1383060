namespace TypedFrames;

/// <summary>The options of <c>FrameInterchange.Export</c>.</summary>
public sealed record SchemaExportOptions
{
    /// <summary>Whether a rule that cannot be carried over is an error.</summary>
    public bool Strict { get; init; }
}

/// <summary>A contract in another language.</summary>
public sealed class SchemaExport
{
    internal SchemaExport(string text, IReadOnlyList<FrameNotice> notices) => (Text, Notices) = (text, notices);

    /// <summary>The text of the file.</summary>
    public string Text { get; }

    /// <inheritdoc cref="SchemaImport.Notices"/>
    public IReadOnlyList<FrameNotice> Notices { get; }

    /// <inheritdoc/>
    public override string ToString() => Text;
}
