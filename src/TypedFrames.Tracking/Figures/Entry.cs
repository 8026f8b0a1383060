namespace TypedFrames.Tracking;

/// <summary>One report, ready to be logged.</summary>
/// <param name="Name">What its keys start with.</param>
/// <param name="Step">Its place in a series, if it has one.</param>
/// <param name="Figures">Its metrics and tables.</param>
/// <param name="Report">Its JSON, if that is to be stored.</param>
internal sealed record Entry(string Name, long? Step, FigureSet Figures, string? Report)
{
    /// <summary>Where its files go among those of a run, so that no step replaces another's.</summary>
    public string Folder => Step is { } step ? FormattableString.Invariant($"{Name}/step-{step}") : Name;
}
