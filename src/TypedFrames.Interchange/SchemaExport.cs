namespace TypedFrames;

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
