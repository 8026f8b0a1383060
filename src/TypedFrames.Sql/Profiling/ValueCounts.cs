using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Databases;

/// <summary>Groups a column by value, and brings back how many there are, the commonest with their counts, and for text a sample of the others.</summary>
internal static class ValueCounts
{
    private const int Commonest = ColumnFacts.HashesKept, Sampled = 2048;

    public static async ValueTask AddAsync(ColumnSurvey column, Relation relation, Session session, Job job)
    {
        Query counts = relation.Select().GroupedBy([column.Value.Sql]);
        counts.Add($"count(*)");
        counts.Where = column.Value.IsPresent;
        Sql Some(int part, Sql order, int most) =>
            $"SELECT {Spelling.Of(column.Value.As($"c0"), relation.Dialect)}, c1, CAST({part} AS BIGINT) FROM (SELECT * FROM typedframes_counts ORDER BY {order} LIMIT {most}) AS s";
        Sql[] parts =
        [
            $"SELECT {relation.Dialect.AsText($"NULL")}, count(*), CAST(0 AS BIGINT) FROM typedframes_counts",
            Some(1, $"c1 DESC, c0", Commonest + 1),
            .. column.Facts.Text is null ? [] : new[] { Some(2, $"md5(c0)", Sampled) },
        ];
        ILookup<long, Row> rows = column.Facts.Nulls == column.Facts.Rows ? Array.Empty<Row>().ToLookup(_ => 0L)
            : (await session.RowsAsync($"WITH typedframes_counts AS ({counts.Build()})\n{Sql.Join("\nUNION ALL ", parts)}", job).ConfigureAwait(false)).ToLookup(row => row.Count(2));

        long distinct = rows[0].Sum(row => row.Count(1));
        Row[] common = [.. rows[1].OrderByDescending(row => row.Count(1)).ThenBy(row => row.Text(0), StringComparer.Ordinal)];
        Chunk values = column.Read(common.Select(row => row.Text(0)));
        bool areAll = distinct <= Commonest;
        column.Facts = column.Facts with
        {
            Distinct = new DistinctSample(distinct, IsExact: true, areAll ? Hashes(values) : []),
            Numbers = areAll && column.Real is not null ? Numbers((FixedChunk)values, common) : null,
            Categories = column.Field.Type.Is(TypeFamilies.Scalar & ~TypeFamilies.Ordered) ? Categories(common) : null,
        };
        if (column.Facts.Text is { } text)
        {
            Describe(text, common, [.. rows[2].ExceptBy(common.Select(row => row.Text(0)), row => row.Text(0)).OrderBy(row => row.Text(0), StringComparer.Ordinal)], column.Facts.Count);
        }
    }

    private static ulong[] Hashes(Chunk values) => values.Length == 0 ? [] : [.. RowHashes.Of(values, Allocator.Heap).As<ulong>().ToArray().Select(hash => hash >> (64 - DistinctSample.Bits)).Distinct().Order()];

    private static Distribution Numbers(FixedChunk values, Row[] counts)
    {
        (double Real, Row Row)[] points = [.. OrderedValues.Reals(values, Allocator.Heap).As<double>().ToArray().Zip(counts).Where(point => !double.IsNaN(point.First))];
        return Distribution.OfWeighted(Array.ConvertAll(points, point => Distribution.WordOf(point.Real)), Array.ConvertAll(points, point => point.Row.Count(1)), isExact: true);
    }

    private static CommonValues Categories(Row[] common)
    {
        var categories = new CommonValues();
        Array.ForEach(common, row => categories.Add(row.Text(0)!, row.Count(1)));
        return categories.Keep(Commonest);
    }

    /// <summary>The commonest values count as often as they occur, and the sample shares out the rest.</summary>
    private static void Describe(TextFacts text, Row[] common, Row[] sample, long count)
    {
        (double rest, double sampled, long seen) = (count - common.Sum(row => row.Count(1)), sample.Sum(row => row.Count(1)), 0);
        long Share(long rows) => (long)Math.Round(rest * rows / sampled);
        Array.ForEach(common, row => text.Look(row.Text(0)!, row.Count(1)));
        Array.ForEach(sample, row => text.Look(row.Text(0)!, -Share(seen) + Share(seen += row.Count(1))));
    }
}
