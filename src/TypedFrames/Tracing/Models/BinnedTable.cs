using TypedFrames.Foundation;

namespace TypedFrames.Tracing;

/// <summary>The features as bins, row by row, which the table and its reference share. A column that only names its rows is all one bin.</summary>
internal sealed class BinnedTable
{
    private readonly byte[][] now;
    private readonly byte[]?[] before;

    public BinnedTable(Feature[] features, int bins = Binning.MostBins - 1)
    {
        static Feature? Earlier(Feature feature) => feature.Comparable is null ? null : feature.Before;
        Binnings = Workers.Map(features.Length, at => Earlier(features[at]) is { } earlier ? new Binning(bins, features[at].Values, earlier.Values) : new Binning(bins, features[at].Values));
        byte[] BinsOf(Feature feature, int at) => features[at].NamesRows ? Array.ConvertAll(feature.IsNull, isNull => isNull ? (byte)0 : (byte)1) : Binnings[at].Of(feature);
        now = Workers.Map(features.Length, at => BinsOf(features[at], at));
        before = Workers.Map(features.Length, at => Earlier(features[at]) is { } earlier ? BinsOf(earlier, at) : null);
        IsOrdered = Array.ConvertAll(Binnings, binning => binning.Edges is not null);
    }

    public Binning[] Binnings { get; }

    public bool[] IsOrdered { get; }

    public byte[] Column(int at) => now[at];

    public byte[]? ReferenceColumn(int at) => before[at];

    public byte[] Row(int row) => Array.ConvertAll(now, column => column[row]);

    /// <summary>A column that the reference lacks is missing.</summary>
    public byte[] ReferenceRow(int row) => Array.ConvertAll(before, column => column?[row] ?? 0);
}
