using System.Collections;

namespace TypedFrames.Tests.Operations;

[FrameSchema]
public partial record Sale(
    int Id, int Shop, int? Clerk, long Units, double Amount, double? Tip, float Weight, decimal Price, decimal? Rebate, string Item, string? Note,
    bool Paid, bool? Checked, DateOnly Day, DateOnly? Due, DateTime At, DateTimeOffset Instant, TimeSpan Took, Payment Pay, Payment? Refund, Guid Token, byte Level) : IHasAmount;

[FrameSchema]
public partial record Store(int Number, int? Manager, string City, string? Note, double Area);

/// <summary>Seeded tables that are full of ties, nulls and NaN, as rows and as frames that are cut anywhere.</summary>
internal static class Tables
{
    // None, around a word of a bitmap, past what is gathered at once, and past a morsel.
    private static readonly int[] Sizes = [0, 1, 2, 7, 63, 64, 65, 300, 1500];
    private static readonly Lazy<(Sale[], Frame<Sale>)[]> Small = new(() => [.. Sizes.Select(size => Sales(size))]);
    private static readonly Lazy<(Sale[], Frame<Sale>)> Large = new(() => Sales(40_000));

    public static (Sale[] Rows, Frame<Sale> Frame)[] SmallSales => Small.Value;

    public static (Sale[] Rows, Frame<Sale> Frame)[] AllSales => [.. Small.Value, Large.Value];

    public static (Sale[] Rows, Frame<Sale> Frame) Sales(int count, int seed = 0)
    {
        var random = new Random(count + seed);
        T Maybe<T>(T value) => random.Next(4) == 0 ? default : value;
        double Real() => random.Next(6) == 0 ? random.Pick(double.NaN, 0.0, -0.0, 2.5, -2.5, double.PositiveInfinity, double.NegativeInfinity) : random.Next(-400, 400) / 8.0;
        string Words() => random.Text(3, "a", "B", "é", " ", "ab", "a piece of more than fourteen bytes", "\0");
        DateOnly Day() => new DateOnly(2023, 12, 20).AddDays(random.Next(80));
        DateTime Time() => Day().ToDateTime(new TimeOnly(random.Next(24), random.Pick(0, 30), random.Pick(0, 59), random.Pick(0, 7)));
        Sale[] rows = [.. Enumerable.Range(0, count).Select(id => new Sale(
            id, random.Next(-2, 6), Maybe<int?>(random.Next(5)), random.Next(8) == 0 ? random.NextInt64(-1L << 40, 1L << 40) : random.Next(-3, 9), Real(), Maybe<double?>(random.Next(-20, 99) / 10.0),
            (float)Real(), random.Next(-999, 9999) / random.Pick(1m, 10m, 100m), Maybe<decimal?>(random.Next(4) / 4m), Words(), Maybe(Words()), random.Next(2) == 0, Maybe<bool?>(random.Next(2) == 0),
            Day(), Maybe<DateOnly?>(Day()), Time(), new DateTimeOffset(Time(), TimeSpan.Zero), TimeSpan.FromMinutes(random.Next(-90, 3000)), random.Pick(Enum.GetValues<Payment>()),
            Maybe<Payment?>(random.Pick(Enum.GetValues<Payment>())), new Guid(random.GetItems<byte>([0, 0, 0, 0, 0, 0, 0, 0, 0, 200], 16)), (byte)random.Pick(0, 1, 128, 255)))];
        return (rows, Cut(rows, random));
    }

    public static (Store[] Rows, Frame<Store> Frame) Stores(int count)
    {
        var random = new Random(count);
        Store[] rows = [.. Enumerable.Range(0, count).Select(_ => new Store(
            random.Next(9), random.Pick<int?>(null, 1, 2, 8), random.Pick("a", "B", "", "é", "z"), random.Pick(null, "a", "", "ab"), random.Pick(double.NaN, 0, 2.5, 7)))];
        return (rows, Cut(rows, random));
    }

    public static Frame<T> Cut<T>(T[] rows, Random random)
    {
        int[] cuts = [0, .. Enumerable.Range(0, 3).Select(_ => random.Next(rows.Length + 1)).Order(), rows.Length];
        return cuts.Zip(cuts[1..], (from, to) => Frame.From(rows[from..to])).Aggregate((all, next) => all.Concat(next));
    }

    /// <summary>The frame has these rows, in this order, and no null in a column that denies having any.</summary>
    public static void AssertRows<T>(IEnumerable<T> expected, Frame<T> actual)
    {
        T[] rows = [.. expected];
        Assert.Equal(rows.Length, actual.RowCount);
        Samples.AssertSame(rows, actual.Rows);
        Assert.All(actual.FrameColumns, column => Assert.True(column.Data.Field.IsNullable || column.NullCount == 0, $"{column.Name} has nulls that it denies."));
    }

    /// <summary>As <see cref="AssertRows"/>, with lists compared by their items and doubles to rounding.</summary>
    public static void AssertAlike<T>(IEnumerable<T> expected, Frame<T> actual)
    {
        (T[] want, T[] got) = ([.. expected], [.. actual.Rows]);
        Assert.Equal(want.Length, got.Length);
        Assert.All(want.Zip(got), pair => Assert.True(AreAlike(pair.First, pair.Second), $"Expected {pair.First}\nActual   {pair.Second}"));
    }

    public static FrameException AssertFails(string code, Func<object> act)
    {
        var error = Assert.ThrowsAny<FrameException>(act);
        Assert.True(code == error.Code, $"{error.Code}: {error.Message}");
        return error;
    }

    private static bool AreAlike(object a, object b) => (a, b) switch
    {
        (double x, double y) => x.Equals(y) || Math.Abs(x - y) <= 1e-11 * Math.Max(1, Math.Abs(x)),
        (null or string or ValueType, _) or (_, null) => Equals(a, b),
        (IEnumerable x, IEnumerable y) => x.Cast<object>().Count() == y.Cast<object>().Count() && x.Cast<object>().Zip(y.Cast<object>(), AreAlike).All(alike => alike),
        _ => a.GetType().GetProperties().All(property => AreAlike(property.GetValue(a), property.GetValue(b))),
    };
}
