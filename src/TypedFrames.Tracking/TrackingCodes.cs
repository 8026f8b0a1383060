namespace TypedFrames.Tracking;

/// <summary>The codes of this package's errors and notices. Programs match on them, so they never change.</summary>
internal static class TrackingCodes
{
    public const string Unavailable = "tracker-unavailable";
    public const string Refused = "tracker-refused";
    public const string Missing = "tracker-missing";
    public const string NotStored = "not-stored";
}
