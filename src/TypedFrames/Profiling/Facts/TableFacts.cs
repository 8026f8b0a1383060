using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Operations;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>Two columns, by their places, that had no null and no repeat together.</summary>
internal sealed record PairKey(int First, int Second, DistinctSample Distinct);

/// <summary>How two columns, by their places, vary together.</summary>
internal sealed record Covariation(int First, int Second, PairMoments Moments);

/// <summary>All that a profile knows of a table.</summary>
internal sealed record TableFacts(long Rows, ColumnFacts[] Columns, DistinctSample DistinctRows)
{
    public const int RowHashesKept = 256, PairHashesKept = 96, MostPairKeys = 3;

    public SourceDialect Dialect { get; init; } = new();

    public PairKey[] PairKeys { get; init; } = [];

    public Covariation[] Covariations { get; init; } = [];

    public bool IsRedacted { get; init; }

    public string[] Names => Array.ConvertAll(Columns, column => column.Name);

    /// <summary>What an engine found, in the form and the size in which it is saved.</summary>
    public TableFacts Reduced() => this with
    {
        Columns = Array.ConvertAll(Columns, column => (column with { Categories = column.Categories?.Respelt(ShortText.Of) }).Reduced()),
    };

    public TableFacts Redacted() => this with
    {
        IsRedacted = true,
        Columns = Array.ConvertAll(Columns, column => column.Redacted()),
        DistinctRows = DistinctRows with { Least = [] },
        PairKeys = Array.ConvertAll(PairKeys, key => key with { Distinct = key.Distinct with { Least = [] } }),
        Covariations = Array.ConvertAll(Covariations, pair => pair with { Moments = pair.Moments with { MeanX = 0, MeanY = 0 } }),
    };

    /// <summary>A column that one table lacks is null in its rows.</summary>
    public TableFacts Merge(TableFacts other)
    {
        if (IsRedacted || other.IsRedacted)
        {
            throw new FrameException(ErrorCodes.BadProfile, "A redacted profile has lost what merging needs.", "Merge first, and redact the result.");
        }

        (int? Mine, int? Theirs)[] columns = ColumnPairs.Of(Names, other.Names);
        int[] places = [.. columns.Index().Where(column => column.Item.Theirs is not null).OrderBy(column => column.Item.Theirs).Select(column => column.Index)];
        (PairKey[] keys, Covariation[] pairs) = (
            Array.ConvertAll(other.PairKeys, key => key with { First = places[key.First], Second = places[key.Second] }),
            Array.ConvertAll(other.Covariations, pair => pair with { First = places[pair.First], Second = places[pair.Second] }));
        ColumnFacts Join((int? Mine, int? Theirs) column) =>
            (column.Mine is { } mine ? Columns[mine] : other.Columns[column.Theirs!.Value].Absent(Rows)).Merge(column.Theirs is { } at ? other.Columns[at] : Columns[column.Mine!.Value].Absent(other.Rows));

        ColumnFacts[] joined = Array.ConvertAll(columns, Join);
        return new TableFacts(Rows + other.Rows, joined, DistinctRows.Merge(other.DistinctRows, RowHashesKept))
        {
            Dialect = Dialect == other.Dialect ? Dialect : new(),
            PairKeys = Rows == 0 ? keys : other.Rows == 0 ? PairKeys : [.. PairKeys
                .SelectMany(key => keys.Where(twin => (twin.First, twin.Second) == (key.First, key.Second) || (twin.Second, twin.First) == (key.First, key.Second))
                    .Select(twin => key with { Distinct = key.Distinct.Merge(twin.Distinct, PairHashesKept) }))
                .Where(key => key.Distinct.Count == Rows + other.Rows)],
            Covariations = [.. MergeCovariations(other, pairs, columns).Where(pair => joined[pair.First].Type.Is(TypeFamilies.Number) && joined[pair.Second].Type.Is(TypeFamilies.Number))],
        };
    }

    /// <summary>An engine cannot compute the hashes by which two tables tell how much they overlap.</summary>
    public FrameNotice[] MergeNotices(TableFacts other) => Rows > 0 && other.Rows > 0 && (DistinctRows.Least.Length == 0 || other.DistinctRows.Least.Length == 0)
        ? [new(NoticeCodes.Approximate, $"A profile from a database was merged, so rows that both tables have are not counted as duplicates, and a distinct count above {ColumnFacts.HashesKept} is an upper bound.")]
        : [];

    /// <summary>A pair that only one table has still holds for both if the other has no values in one of its columns.</summary>
    private IEnumerable<Covariation> MergeCovariations(TableFacts other, Covariation[] pairs, (int? Mine, int? Theirs)[] columns)
    {
        static bool IsBlank(TableFacts table, params int?[] pair) => pair.Any(place => place is not { } at || table.Columns[at].Count == 0);
        Dictionary<(int, int), PairMoments> theirs = new(pairs.SelectMany(pair => (KeyValuePair<(int, int), PairMoments>[])[new((pair.First, pair.Second), pair.Moments), new((pair.Second, pair.First), pair.Moments.Swapped)]));
        return Covariations.Where(pair => theirs.ContainsKey((pair.First, pair.Second)) || IsBlank(other, columns[pair.First].Theirs, columns[pair.Second].Theirs))
            .Select(pair => theirs.TryGetValue((pair.First, pair.Second), out PairMoments more) ? pair with { Moments = pair.Moments.Merge(more) } : pair)
            .Concat(pairs.Where(pair => IsBlank(this, columns[pair.First].Mine, columns[pair.Second].Mine))
                .Select(pair => pair.First < pair.Second ? pair : new Covariation(pair.Second, pair.First, pair.Moments.Swapped)))
            .DistinctBy(pair => (pair.First, pair.Second));
    }
}
