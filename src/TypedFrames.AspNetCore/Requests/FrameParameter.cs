namespace TypedFrames.AspNetCore;

/// <summary>The parameter that an endpoint's body is read into.</summary>
internal sealed record FrameParameter(string Name, FrameType Type, bool IsOptional);
