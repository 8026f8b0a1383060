namespace TypedFrames.Validation;

/// <summary>The runners of one pass. Most are for types and nulls, and have nothing to do on most batches.</summary>
internal sealed class Lineup
{
    public Lineup(Runner[] runners)
    {
        (Runners, Places) = (runners, new int[runners.Length]);
        (int[] busy, int count) = (new int[runners.Length], 0);
        for (int at = 0; at < runners.Length; at++)
        {
            Places[at] = busy[count] = at;
            count += runners[at].Check.PassesSoundRows ? 0 : 1;
        }

        BusyOnSoundRows = busy[..count];
    }

    public Runner[] Runners { get; }

    public int[] Places { get; }

    /// <summary>The places of those that may fail a row for which <see cref="ScopeRows.IsSound"/> holds.</summary>
    public int[] BusyOnSoundRows { get; }
}
