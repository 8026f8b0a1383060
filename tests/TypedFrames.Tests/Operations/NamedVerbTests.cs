using static TypedFrames.Expr;
using static TypedFrames.Tests.Operations.Tables;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Operations;

public class NamedVerbTests
{
    private static readonly Frame Fruit = Table("shop,item,units,price\n1,fig,3,0.5\n1,pear,,2\n2,fig,4,\n,kiwi,1,1.25\n");

    [Fact]
    public void Columns_are_picked_dropped_and_renamed_by_name_type_or_pattern()
    {
        Assert.Equal(["price", "shop"], Fruit.Select("Price", "shop").ColumnNames);
        Assert.Equal(["shop", "name"], Fruit.Drop("units", "price").Rename("item", "name").ColumnNames);
        Assert.Equal(["shop", "units"], Fruit.SelectOfType(ColumnType.Int64).ColumnNames);
        Assert.Equal(["shop", "units", "price"], Fruit.SelectNumbers().ColumnNames);
        Assert.Equal(["item", "shop"], Fruit.SelectMatching("....").ColumnNames.Order());
        Assert.Contains("'price'", AssertFails("unknown-column", () => Fruit.Drop("prize")).Hint);
        AssertFails("duplicate-column", () => Fruit.Rename("item", "shop"));
        AssertFails("duplicate-column", () => Fruit.Select("item", "item"));
    }

    [Fact]
    public void Expressions_treat_null_as_SQL_does()
    {
        Assert.Equal([1.5, null, null, 1.25], Computed(Col("units") * Col("price")));
        Assert.Equal([1.5, null, 2.0, 0.5], Computed(Col("units") / 2));
        Assert.Equal([7L, null, 9L, 3L], Computed(Col("units") * 2 + 1));
        Assert.Equal([true, true, null, false], Computed(Col("units") > 9 | Col("price") != 1.25 & Col("item").In("fig", "pear")));
        Assert.Equal(["FIG!", "none", "FIG!", "none"], Computed(If(Col("units").Between(2, 4), Col("item").ToUpper() + "!", "none")));
        Assert.Equal([false, true, false, false], Computed(Col("units") == null));
        Assert.Equal([0.5, 2.0, 4.0, 1.2], Computed(Col("price").FillNull(Col("units")).Round(1)));
        Assert.Equal(["fig"], Fruit.Where(Col("units") > 1 && Col("shop") != 2).Values("item"));
        Assert.Contains("item", AssertFails("wrong-type", () => Fruit.Where(Col("item") > Col("units"))).Message);
        AssertFails("wrong-type", () => Fruit.Where(Col("units")));
        AssertFails("expression-failed", () => Computed(Col("units") * long.MaxValue));
    }

    [Fact]
    public void Casting_and_filling_lose_nothing()
    {
        Assert.Equal([(byte)3, null, (byte)4, (byte)1], Fruit.Cast("units", ColumnType.UInt8).Values("units"));
        Assert.Equal(["0.5", "2.0", null, "1.25"], Fruit.Cast("price", ColumnType.String).Values("price"));
        Assert.Equal([3L, 0, 4, 1], Fruit.FillNull("units", 0).Get<long>("units"));
        Assert.Equal([0.5, 2, 1.25, 1.25], Fruit.FillNull("price", Col("price").Median()).Get<double>("price"));
        Assert.Contains("row 0", AssertFails("expression-failed", () => Fruit.Cast("price", ColumnType.Int32)).Message);
        Assert.Contains("row 1", AssertFails("expression-failed", () => Fruit.FillNull("units", 0.5)).Message);
        Assert.Equal(["fig"], Fruit.DropNulls().Values("item"));
        Assert.Equal([3L, 4, 1], Fruit.DropNulls("units").Get<long>("units"));
    }

    [Fact]
    public void Verbs_that_only_pick_rows_keep_the_type_and_agree_with_LINQ()
    {
        foreach ((Sale[] rows, Frame<Sale> frame) in SmallSales)
        {
            AssertRows(rows.Take(5).Concat(rows.TakeLast(3)), frame.Head().Concat(frame.Tail(3)));
            AssertRows(rows.Where(s => s.Tip > 2 && s.Pay == Payment.CreditCard), frame.Where(Col("Tip") > 2 & Col("Pay") == "credit card"));
            AssertRows(rows.Where(s => s.Day >= new DateOnly(2024, 1, 1) && s.Price < 2.5m), frame.Where(Col("Day") >= "2024-01-01" & Col("Price") < 2.5));
            AssertRows(rows.Where(s => s.Note != null).DistinctBy(s => (s.Note, s.Clerk)), frame.DropNulls("Note").DistinctBy("Note", "Clerk"));
            AssertRows(rows.OrderByDescending(s => s.Clerk).ThenBy(s => s.Amount), frame.OrderBy(Col("Clerk").Descending(), Col("Amount")));
        }
    }

    [Fact]
    public void A_sample_is_seeded_ordered_and_even()
    {
        Frame numbers = Frame.Range(0, 10);
        long[] Draw(int seed) => [.. numbers.Sample(3, seed).Get<long>("value")];

        Assert.Equal(Draw(1), Draw(1));
        Assert.Equal(Draw(1).Distinct().Order(), Draw(1));
        Assert.Equal(10, numbers.Sample(99, 1).RowCount);
        Assert.All(Enumerable.Range(0, 10), number => Assert.InRange(Enumerable.Range(0, 1000).Count(seed => Draw(seed).Contains(number)), 250, 350));
        Samples.AssertSame(Enumerable.Range(-3, 20_000).Select(number => (long)number), Frame.Range(-3, 20_000, "n").Get<long>("n"));
    }

    [Fact]
    public void Aggregates_agree_with_LINQ()
    {
        foreach ((Sale[] rows, Frame<Sale> frame) in AllSales)
        {
            Frame totals = frame.GroupBy("Clerk", "Paid").Aggregate(
                Count(), Col("Units").Sum(), Col("Clerk").Average().As("mean"), Col("Due").Max(), Col("Note").DistinctCount(), Col("Note").CountValues(), Col("Tip").Last(), Col("Checked").Sum());

            Assert.Equal(["Clerk", "Paid", "count", "Units_sum", "mean", "Due_max", "Note_distinct", "Note_count", "Tip_last", "Checked_sum"], totals.ColumnNames);
            Assert.Equal(
                rows.GroupBy(s => (s.Clerk, s.Paid)).Select(object[] (g) =>
                [
                    g.Key.Clerk, g.Key.Paid, g.LongCount(), g.Sum(s => s.Units), g.Average(s => s.Clerk), g.Max(s => s.Due), g.Select(s => s.Note).OfType<string>().Distinct().LongCount(),
                    g.LongCount(s => s.Note != null), g.Last().Tip, g.LongCount(s => s.Checked == true),
                ]),
                Enumerable.Range(0, (int)totals.RowCount).Select(row => totals.ColumnNames.Select(name => totals[name][row]).ToArray()));
        }

        Assert.Equal("count,units_sum,units_min\n0,0,\n", Fruit.Take(0).GroupBy().Aggregate(Count(), Col("units").Sum(), Col("units").Min()).Written());
        AssertFails("usage", () => Fruit.GroupBy("shop").Aggregate(Col("units")));
        Assert.Equal("item,count\nfig,2\npear,1\nkiwi,1\n", Fruit.ValueCounts("item").Written());
    }

    [Fact]
    public void Shifts_differences_and_running_sums_agree_with_a_loop()
    {
        foreach ((Sale[] rows, Frame<Sale> frame) in AllSales)
        {
            Frame moved = frame.WithColumn("next", Col("Note").Shift(-2)).WithColumn("step", Col("Units").Diff()).WithColumn("sum", Col("Clerk").RunningSum().Over("Shop"));
            var sums = new Dictionary<int, long>();

            Samples.AssertSame(rows.Select(s => rows.ElementAtOrDefault(s.Id + 2)?.Note), moved.Get<string>("next"));
            Samples.AssertSame(rows.Select(s => s.Units - rows.ElementAtOrDefault(s.Id - 1)?.Units), moved.Get<long?>("step"));
            Samples.AssertSame(rows.Select(s => s.Clerk is { } clerk ? sums[s.Shop] = sums.GetValueOrDefault(s.Shop) + clerk : (long?)null), moved.Get<long?>("sum"));
        }
    }

    [Fact]
    public void Joins_share_their_keys_and_null_matches_nothing()
    {
        Frame shops = Table("shop,city\n3,Rome\n1,Oslo\n,Nowhere\n").Cast("shop", ColumnType.Int16), items = Fruit.Select("shop", "item");

        Assert.Equal("shop,item,city\n1,fig,Oslo\n1,pear,Oslo\n", items.Join(shops, "shop").Written());
        Assert.Equal("shop,item,city\n1,fig,Oslo\n1,pear,Oslo\n2,fig,\n,kiwi,\n", items.LeftJoin(shops, "shop").Written());
        Assert.Equal("shop,item,city\n3,,Rome\n1,fig,Oslo\n1,pear,Oslo\n,,Nowhere\n", items.RightJoin(shops, "shop").Written());
        Assert.Equal("shop,item,city\n1,fig,Oslo\n1,pear,Oslo\n2,fig,\n,kiwi,\n3,,Rome\n,,Nowhere\n", items.FullJoin(shops, "shop").Written());
        Assert.Equal("shop,item\n1,fig\n1,pear\n", items.SemiJoin(shops, "shop").Written());
        Assert.Equal("shop,item\n2,fig\n,kiwi\n", items.AntiJoin(shops, "shop").Written());
        AssertFails("duplicate-column", () => items.Join(items, "shop"));
        Assert.Contains("'shop'", AssertFails("wrong-type", () => items.Join(shops.Cast("shop", ColumnType.String), "shop")).Message);
    }

    [Fact]
    public void Pivot_and_Unpivot_undo_each_other()
    {
        Frame wide = Fruit.Pivot(["shop"], "item", "units");

        Assert.Equal("shop,fig,pear,kiwi\n1,3,,\n2,4,,\n,,,1\n", wide.Written());
        Assert.Equal("shop,item,units\n1,fig,3\n2,fig,4\n,kiwi,1\n", wide.Unpivot(["shop"], "item", "units").DropNulls("units").Written());
        Assert.Equal("fig,pear,kiwi\n7,0,1\n", Fruit.Pivot([], "item", Col("units").Sum()).Written());
        AssertFails("usage", () => Fruit.Pivot([], "item", "units"));
        AssertFails("wrong-type", () => Fruit.Unpivot(["shop"]));
    }

    [Theory]
    [InlineData("int32", "int64", "int64")]
    [InlineData("uint8", "int8", "int16")]
    [InlineData("uint64", "int8", "decimal(20,0)")]
    [InlineData("int16", "float32", "float64")]
    [InlineData("int64", "float64", "float64")]
    public void Concat_widens_to_a_type_that_holds_both(string first, string second, string both)
    {
        static Frame One(string type) => Contract($"columns: {{ x: {{ type: {type} }} }}").Read(Csv("x\n7\n"));

        Frame stacked = One(first).Concat(One(second));

        Assert.Equal(both, stacked["x"].Type.ToString());
        Assert.Equal([7, 7], stacked.Cast("x", ColumnType.Int32).Get<int>("x"));
    }

    [Fact]
    public void Concat_fills_missing_columns_and_names_one_that_has_no_common_type()
    {
        Assert.Equal("a,b,c\n1.0,x,\n2.5,,true\n", Table("a,b\n1,x\n").Concat(Table("c,A\ntrue,2.5\n")).Written());
        Assert.Contains("'a'", AssertFails("wrong-type", () => Table("a\n1\n").Concat(Table("a\nx\n"))).Message);
        Assert.Contains("'a'", AssertFails("wrong-type", () => Table("a\n9007199254740993\n").Concat(Table("a\n0.5\n"))).Message);
    }

    private static Frame Table(string text) => Frame.Read(Csv(text));

    private static object[] Computed(Expr value) => Fruit.WithColumn("x", value).Values("x");

    [Fact]
    public void A_new_column_never_replaces_one_whose_name_is_only_alike()
    {
        Frame weather = Table("temp,atemp\n1,2\n");

        Assert.Equal("temp,atemp\n1,3\n", weather.WithColumn("atemp", Expr.Col("temp") * 3).Written());
        Assert.Contains("'atemp'", AssertFails("duplicate-column", () => weather.WithColumn("a_temp", Expr.Col("temp") * 3)).Message);
    }

    [Fact]
    public void Letters_enums_lists_and_durations_are_constants_too()
    {
        DateTime noon = new(2024, 2, 28, 12, 0, 0);
        Frame visits = Frame.From([new { Kind = "S", Day = DayOfWeek.Friday, At = noon }, new { Kind = "1", Day = DayOfWeek.Monday, At = noon.AddHours(11) }]);

        Assert.Equal(["1"], visits.Where(Expr.Col("Kind") == '1').Values("Kind"));
        Assert.Equal(["S"], visits.Where(Expr.Col("Day") == DayOfWeek.Friday).Values("Kind"));
        Assert.Equal(["1"], visits.Where(Expr.Col("Day").In(new List<DayOfWeek> { DayOfWeek.Monday })).Values("Kind"));
        Assert.Equal(["S"], visits.Where(Expr.Col("Kind").In(new[] { "S", "T" }) & Col("Day").In("Friday")).Values("Kind"));
        Assert.Equal([new DateOnly(2024, 2, 28), new DateOnly(2024, 2, 29)], visits.WithColumn("On", (Expr.Col("At") + TimeSpan.FromHours(2)).Date()).Get<DateOnly>("On"));
    }
}
