namespace TypedFrames.Repair.Detection;

/// <summary>The sizes of some numbers, in order and without zeros, each with its count of rows.</summary>
internal readonly record struct Sizes(ArraySegment<double> Values, ArraySegment<int> Counts)
{
    public int Rows => Counts.Sum();

    public static Sizes Of(IEnumerable<(double Number, int Count)> numbers)
    {
        (double Number, int Count)[] kept = [.. numbers.Where(value => value.Number != 0 && double.IsFinite(value.Number))];
        (double[] values, int[] counts) = (Array.ConvertAll(kept, value => Math.Abs(value.Number)), Array.ConvertAll(kept, value => value.Count));
        Array.Sort(values, counts);
        return new Sizes(values, counts);
    }

    public Sizes Between(int start, int end) => new(Values[start..end], Counts[start..end]);

    /// <summary>NaN if there are none.</summary>
    public double Quantile(double share) => Values.Count == 0 ? double.NaN : Values[PlaceOf(share)];

    public int PlaceOf(double share)
    {
        int place = 0;
        for (double left = share * Rows; place < Counts.Count - 1 && left > Counts[place]; place++)
        {
            left -= Counts[place];
        }

        return place;
    }
}
