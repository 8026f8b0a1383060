using TypedFrames.Profiling;
using TypedFrames.Statistics;

namespace TypedFrames.Drift;

/// <summary>Two columns' categories, in a form in which they can be compared although a profile holds only the commonest.</summary>
internal sealed class CategoryCounts
{
    // A category that only just made a profile's list did so by luck, and would seem to have shrunk.
    private const int Clearly = 4;

    public CategoryCounts(ColumnValues before, ColumnValues after)
    {
        Dictionary<string, long> Spelt(ColumnValues column) => column.IsFromProfile || !(before.IsFromProfile || after.IsFromProfile)
            ? column.Categories
            : new(column.Categories.AggregateBy(category => ShortText.Of(category.Key), 0L, (total, category) => total + category.Value));
        (Dictionary<string, long> was, Dictionary<string, long> now) = (Spelt(before), Spelt(after));
        double doubt = Clearly * Math.Max((double)before.Slack / before.Count, (double)after.Slack / after.Count);
        Known = [.. was.Keys.Union(now.Keys).Select(name => (Name: name, Before: was.GetValueOrDefault(name), After: now.GetValueOrDefault(name)))
            .Where(category => doubt == 0 || (double)(category.Before + category.After) / (before.Count + after.Count) > doubt || Math.Max((double)category.Before / before.Count, (double)category.After / after.Count) > Math.Max(doubt, 0.1))];
        (long Before, long After) others = (before.Count - Known.Sum(category => category.Before), after.Count - Known.Sum(category => category.After));
        Bins = new Bins([.. Known.Select(category => (category.Before, category.After)), .. others == (0, 0) ? [] : new[] { others }]);
    }

    public (string Name, long Before, long After)[] Known { get; }

    /// <summary>A bin for each that is known, and one for all the others.</summary>
    public Bins Bins { get; }
}
