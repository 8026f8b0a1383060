namespace TypedFrames.Contracts;

/// <summary>A builder's checks, of which those that its last call added can still be changed.</summary>
internal sealed class CheckList
{
    private readonly List<Check> checks = [];
    private int latest;

    public Check[] All => [.. checks];

    /// <summary>Called by every step of a builder, with no checks by those that add none.</summary>
    public void Add(Check[] added)
    {
        latest = checks.Count;
        checks.AddRange(added);
    }

    public Check[] TakeAll()
    {
        Check[] all = All;
        checks.Clear();
        return all;
    }

    public TBuilder Amend<TBuilder>(TBuilder builder, Func<Check, Check> amend)
    {
        if (latest >= checks.Count)
        {
            throw new InvalidOperationException("This changes the check just before it, and there is none. A column's checks are changed inside that column's lambda.");
        }

        for (int at = latest; at < checks.Count; at++)
        {
            checks[at] = amend(checks[at]);
        }

        return builder;
    }
}
