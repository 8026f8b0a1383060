using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Testing;

/// <summary>Pairs two tables' columns by name, and says how their shapes differ.</summary>
internal sealed class ColumnPairing
{
    /// <param name="expected">The columns of one table, with no type for one that has only nulls.</param>
    /// <param name="actual">Those of the other.</param>
    /// <param name="options">The options.</param>
    public ColumnPairing((string Name, ColumnType? Type)[] expected, (string Name, ColumnType? Type)[] actual, FrameCompareOptions options)
    {
        (string[] ours, string[] theirs) = (Array.ConvertAll(expected, column => column.Name), Array.ConvertAll(actual, column => column.Name));
        if (options.Ignore.FirstOrDefault(name => NameMatching.Find(name, ours) < 0 && NameMatching.Find(name, theirs) < 0) is { } unknown)
        {
            throw new FrameException(ErrorCodes.UnknownColumn, $"Neither table has the column {Wording.Quote(unknown)}, which is to be ignored.", NameMatching.Suggest(unknown, ours, "columns"));
        }

        int[] Kept(string[] names) => [.. Enumerable.Range(0, names.Length).Except(options.Ignore.Select(name => NameMatching.Find(name, names)))];
        int Partner(int at) => Array.IndexOf(theirs, ours[at]) is >= 0 and var same ? same
            : !options.ExactShape && NameMatching.Find(ours[at], theirs) is >= 0 and var alike && NameMatching.Find(theirs[alike], ours) == at ? alike
            : -1;
        Pairs = [.. Kept(ours).Select(at => (Expected: at, Actual: Partner(at))).Where(pair => pair.Actual >= 0)];
        Differences =
        [
            .. Kept(ours).Except(Pairs.Select(pair => pair.Expected)).Select(at => new FrameDifference(DifferenceKind.MissingColumn, ours[at], 1, $"the column {Wording.Quote(ours[at])} is missing")),
            .. Kept(theirs).Except(Pairs.Select(pair => pair.Actual)).Select(at => new FrameDifference(DifferenceKind.UnexpectedColumn, theirs[at], 1, $"the column {Wording.Quote(theirs[at])} is unexpected")),
            .. Pairs.Zip(Pairs.Skip(1)).Where(next => options.ExactShape && next.First.Actual > next.Second.Actual).Take(1).Select(next =>
                new FrameDifference(DifferenceKind.ColumnOrder, null, 1, $"the column {Wording.Quote(ours[next.Second.Expected])} comes before {Wording.Quote(ours[next.First.Expected])}")),
            .. from pair in Pairs
               let types = (Expected: expected[pair.Expected].Type, Actual: actual[pair.Actual].Type)
               where types is ({ } one, { } other) && (options.ExactShape ? one.ToString() != other.ToString() : !AreAlike(one, other))
               select new FrameDifference(DifferenceKind.Type, ours[pair.Expected], 1, $"{ours[pair.Expected]}: expected {types.Expected}, found {types.Actual}"),
        ];
    }

    public (int Expected, int Actual)[] Pairs { get; }

    public FrameDifference[] Differences { get; }

    private static bool AreAlike(ColumnType a, ColumnType b) => a.Is(TypeFamilies.Number) ? b.Is(TypeFamilies.Number)
        : a.Is(TypeFamilies.Text | TypeFamilies.Guid) ? b.Is(TypeFamilies.Text | TypeFamilies.Guid)
        : a.Kind == b.Kind && a.Children.Length == b.Children.Length && a.Children.Zip(b.Children).All(part => part.First.Name == part.Second.Name && AreAlike(part.First.Type, part.Second.Type));
}
