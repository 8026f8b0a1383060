using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>Matches two tables' columns by name: exactly, or else loosely where that leaves no doubt.</summary>
internal static class ColumnPairs
{
    /// <summary>The places of each column in either table: those of the first in order, and then those that only the second has.</summary>
    public static (int? First, int? Second)[] Of(IReadOnlyList<string> first, IReadOnlyList<string> second)
    {
        var places = second.Index().ToDictionary(name => name.Item, name => name.Index);
        List<string> lacking = [.. first.Except(second)], extra = [.. second.Except(first)];
        int? PlaceOf(string name) => places.TryGetValue(name, out int place) ? place
            : NameMatching.Find(name, extra) is >= 0 and var loose && NameMatching.Find(extra[loose], lacking) >= 0 ? places[extra[loose]]
            : null;

        int?[] twins = [.. first.Select(PlaceOf)];
        return [.. twins.Select((twin, at) => ((int?)at, twin)), .. Enumerable.Range(0, second.Count).Except(twins.OfType<int>()).Select(at => ((int?)null, (int?)at))];
    }
}
