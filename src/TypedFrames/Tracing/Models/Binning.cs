using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Statistics;

namespace TypedFrames.Tracing;

/// <summary>Cuts a column into few enough bins that a set of them is one word. Bin 0 is for what is missing.</summary>
internal sealed class Binning
{
    public const int MostBins = 64;

    private readonly ColumnValues values;
    private readonly Dictionary<string, int> places = [];

    /// <param name="bins">The most bins for values that are present.</param>
    /// <param name="sides">The column, in one table or in several.</param>
    public Binning(int bins, params ColumnValues[] sides)
    {
        values = sides[0];
        if (values.Numbers is not null)
        {
            Distribution all = Distribution.Union([.. sides.Select(side => side.Numbers!)]);
            IsExact = all.Values.Length < bins;
            Edges = IsExact ? all.Values.ToArray() : [.. Enumerable.Range(1, bins - 1).Select(step => all.At((all.Count - 1) * step / bins)).Distinct()];
            return;
        }

        Names = [.. sides.SelectMany(side => side.Categories).AggregateBy(category => category.Key, 0L, (total, category) => total + category.Value)
            .OrderByDescending(category => category.Value).ThenBy(category => category.Key, StringComparer.Ordinal).Take(bins - 1).Select(category => category.Key)];
        places = Names.Index().ToDictionary(name => name.Item, name => name.Index);
    }

    /// <summary>The greatest number of each bin but the last. Null for categories.</summary>
    public double[]? Edges { get; }

    /// <summary>Whether each number has a bin to itself.</summary>
    public bool IsExact { get; }

    /// <summary>The category of each bin but the last, which has all the others.</summary>
    public string[] Names { get; } = [];

    public byte Of(double number) => double.IsNaN(number) ? (byte)0 : (byte)(1 + (Array.BinarySearch(Edges!, number) is var at && at < 0 ? ~at : at));

    public byte[] Of(Feature feature)
    {
        if (feature.Categories is not { } categories)
        {
            return feature.Numbers is { } numbers ? Array.ConvertAll(numbers, Of) : new byte[feature.RowCount];
        }

        byte[] bins = Array.ConvertAll(categories.Values, name => name is null ? (byte)0 : (byte)(1 + places.GetValueOrDefault(name, Names.Length)));
        return Array.ConvertAll(categories.Codes, code => bins[code]);
    }

    /// <summary>A bin's category or its greatest number, exactly. Text is in quotes unless it is a plain word.</summary>
    public string Spell(int bin) => Edges is not null ? OrderedValues.Spell(Edges[bin - 1], values.Field.Type)
        : Names[bin - 1] is [var first, ..] name && char.IsLetter(first) && name.All(char.IsLetterOrDigit) ? name
        : Wording.Quote(Names[bin - 1]);
}
