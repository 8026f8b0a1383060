using TypedFrames.Tracking;

namespace TypedFrames;

/// <summary>How one report is logged.</summary>
public sealed record FrameTrackOptions
{
    /// <summary>What its keys and files start with, to tell it from other reports of its kind. Null is that kind, such as <c>drift</c>.</summary>
    public string? Name
    {
        get;
        init => field = value is null || Keys.Part(value) == value ? value
            : throw new ArgumentException($"A name has up to {Keys.LongestPart} letters, digits, '_', '-' and inner spaces.", nameof(Name));
    }

    /// <summary>Its place in a series, such as the number of a batch.</summary>
    public long? Step
    {
        get;
        init => field = value is null or >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Step), value, "It must be 0 or more.");
    }

    /// <summary>Whether the report's JSON is stored too. Unlike the figures, it may hold values from the data.</summary>
    public bool AttachReport { get; init; }

    /// <summary>Is told of anything that the tracker cannot hold.</summary>
    public Action<FrameNotice>? OnNotice { get; init; }
}
