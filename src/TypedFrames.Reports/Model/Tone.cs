namespace TypedFrames.Reports;

/// <summary>How something went. The later is the worse.</summary>
internal enum Tone
{
    /// <summary>It describes, and does not judge.</summary>
    Neutral,
    Passed,
    Warning,
    Failed,

    /// <summary>It could not run.</summary>
    Error,
}

internal static class Tones
{
    public static Tone Worst(this IEnumerable<Tone> tones) => tones.DefaultIfEmpty().Max();

    /// <summary>Said beside its colour, which not everyone can see.</summary>
    public static string Word(this Tone tone) => tone switch
    {
        Tone.Passed => "Passed",
        Tone.Warning => "Warning",
        Tone.Failed => "Failed",
        Tone.Error => "Could not run",
        _ => "Note",
    };
}
