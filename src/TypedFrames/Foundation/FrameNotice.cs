namespace TypedFrames;

/// <summary>Something that was guessed, skipped or renamed on the way to a result.</summary>
public sealed class FrameNotice
{
    internal FrameNotice(string code, string message)
    {
        Code = code;
        Message = message;
    }

    /// <summary>A stable name for the kind of notice, such as <c>column-renamed</c>.</summary>
    public string Code { get; }

    /// <summary>What happened, and where.</summary>
    public string Message { get; }

    /// <inheritdoc/>
    public override string ToString() => Message;
}
