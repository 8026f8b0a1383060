using TypedFrames.Data;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>One column's figures, batch after batch.</summary>
/// <param name="column">The column.</param>
/// <param name="exactUpTo">How many distinct values are counted exactly.</param>
internal sealed class ColumnTally(Field column, int exactUpTo) : IDisposable
{
    private readonly DistinctCounter distinct = new(exactUpTo);
    private readonly RankSketch ranks = new();
    private readonly CommonValues categories = new();
    private readonly List<Chunk> extremes = [];
    private Moments moments;
    private TextFacts? text;
    private long nulls;

    /// <summary>Whether it has had neither a null nor a repeat.</summary>
    public bool IsUnique => nulls == 0 && !distinct.HasRepeats;

    public void Add(ColumnScan scan)
    {
        const int MostExtremes = 256;
        scan.CountInto(distinct);
        (nulls, moments, text) = (nulls + scan.Nulls, moments.Merge(scan.Moments), scan.Text is null ? text : (text ?? TextFacts.None()).Add(scan.Text));
        scan.RankInto(ranks);
        if (scan.Categories is not null)
        {
            categories.Add(scan.Categories);
        }

        extremes.AddRange(scan.Extremes is null ? [] : [scan.Extremes]);
        if (extremes.Count > MostExtremes)
        {
            extremes.Add(ColumnFacts.ExtremesOf(extremes)!);
            extremes.RemoveRange(0, extremes.Count - 1);
        }
    }

    public ColumnFacts Finish(long rows) => new ColumnFacts(column.Name, column.Type, rows, nulls, distinct.Finish(ColumnFacts.HashesKept))
    {
        Extremes = ColumnFacts.ExtremesOf(extremes),
        Moments = moments,
        Numbers = column.Type.Is(TypeFamilies.Ordered) ? ranks.Finish() : null,
        Categories = column.Type.Is(TypeFamilies.Scalar & ~TypeFamilies.Ordered) ? categories : null,
        Text = text,
    }.Reduced();

    public void Dispose() => distinct.Dispose();
}
