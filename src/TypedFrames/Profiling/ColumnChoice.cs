using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames.Profiling;

/// <summary>Pairs the columns of two tables, and keeps those that a comparison's options ask for.</summary>
internal static class ColumnChoice
{
    public static (int? First, int? Second)[] Of(IReadOnlyList<string> first, IReadOnlyList<string> second, IReadOnlyList<string>? only, IReadOnlyList<string> ignored)
    {
        (int? First, int? Second)[] pairs = ColumnPairs.Of(first, second);
        string[] names = Array.ConvertAll(pairs, pair => pair.First is { } at ? first[at] : second[pair.Second!.Value]);
        int PlaceOf(string name) => NameMatching.Find(name, names) is >= 0 and var place
            ? place
            : throw new FrameException(ErrorCodes.UnknownColumn, $"Neither table has a column {Wording.Quote(name)}.", NameMatching.Suggest(name, names, "columns"));
        return [.. (only?.Select(PlaceOf) ?? Enumerable.Range(0, pairs.Length)).Except(ignored.Select(PlaceOf)).Order().Select(place => pairs[place])];
    }
}
