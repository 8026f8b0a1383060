namespace TypedFrames;

/// <summary>How a table is taken from a request.</summary>
public sealed record FrameHttpOptions
{
    /// <summary>The most bytes that a body may have, both as it is sent and once it is expanded. Null is the server's limit. An endpoint's own <c>[RequestSizeLimit]</c> outranks it.</summary>
    public long? MaxBytes
    {
        get;
        init => field = value is null or > 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxBytes), value, "It must be 1 or more.");
    }

    /// <summary>How the body is read. A character set in its content type outranks <see cref="FrameReadOptions.Encoding"/>. Null detects everything, and allows 1,000 columns.</summary>
    public FrameReadOptions? Read { get; init; }

    /// <summary>How the table is checked, how many examples a refusal lists for each check, and where a large body waits.</summary>
    public FrameValidationOptions? Validation { get; init; }
}
