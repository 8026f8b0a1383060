using System.Linq.Expressions;
using static TypedFrames.Tests.Operations.Tables;

namespace TypedFrames.Tests.Operations;

public class GroupTests
{
    [Fact]
    public void Groups_come_in_the_order_in_which_their_keys_turn_up()
    {
        void By<TKey>(Expression<Func<Sale, TKey>> key) => Assert.All(AllSales, table => AssertRows(
            table.Rows.GroupBy(key.Compile()).Select(g => new { g.Key, Count = g.Count(), Units = g.Sum(s => s.Units), Last = g.Last().Id }),
            table.Frame.GroupBy(key).Select(g => new { g.Key, Count = g.Count(), Units = g.Sum(s => s.Units), Last = g.Last().Id })));

        By(s => s.Clerk);
        By(s => s.Amount);
        By(s => s.Note);
        By(s => s.Price);
        By(s => s.Refund);
        By(s => s.Id / 3);
        By(s => 1);
        By(s => new { s.Item, s.Note });
        By(s => new { Short = s.Item.Length > 2 ? s.Item.Substring(0, 2) : s.Item, s.Pay });
        By(s => new { s.Paid, s.Day.Month, s.Checked });
        By(s => new { s.Due, s.Weight, s.Token });
    }

    [Fact]
    public void Sums_and_averages_are_LINQs()
    {
        Agree(g => new { A = g.Sum(s => s.Shop), B = g.Sum(s => s.Clerk), C = g.Sum(s => s.Amount), D = g.Sum(s => s.Tip * s.Level), E = g.Sum(s => s.Price), F = g.Sum(s => s.Rebate), G = g.Sum(s => s.Weight) });
        Agree(g => new { A = g.Average(s => s.Shop), B = g.Average(s => s.Clerk), C = g.Average(s => s.Tip), D = Math.Round(g.Average(s => s.Price), 6), E = g.Sum(s => s.Tip) / g.LongCount() });
    }

    [Fact]
    public void Extremes_and_ends_are_LINQs()
    {
        Agree(g => new { A = g.Min(s => s.Amount), B = g.Max(s => s.Amount), C = g.Min(s => s.Tip), D = g.Max(s => s.Due), E = g.Min(s => s.Price), F = g.Max(s => s.Refund), G = g.Max(s => s.Took) });
        Agree(g => new { A = g.First().Note, B = g.Last().Tip, C = g.MaxBy(s => s.Units).Id, D = g.MinBy(s => s.Tip).Id, E = g.FirstOrDefault(s => s.Shop == 1), F = g.Select(s => s.Shop).LastOrDefault(n => n > 4) });
    }

    [Fact]
    public void Counts_and_tests_are_LINQs() => Agree(g => new
    {
        A = g.Count(s => s.Paid),
        B = g.Any(s => s.Tip > 9),
        C = g.All(s => s.Shop > -2),
        D = g.Select(s => s.Note).Distinct().Count(),
        E = g.DistinctCount(s => s.Note),
        F = g.Select(s => s.Shop).Contains(3),
    });

    [Fact]
    public void A_group_can_be_filtered_sorted_and_collected() => Agree(g => new
    {
        A = g.Where(s => s.Paid).Sum(s => s.Units),
        B = g.OrderByDescending(s => s.At).ThenBy(s => s.Tip).Select(s => s.Id).Take(3).ToList(),
        C = string.Join("+", g.Skip(1).Take(4).Select(s => s.Note)),
        D = g.Count(s => s.Due == g.Key),
    });

    [Fact]
    public void Deviation_and_quantiles_match_a_plain_calculation()
    {
        static double? Quantile(double[] sorted, double fraction) => sorted.Length == 0 ? null
            : (sorted.Length - 1) * fraction is var at && (int)at is var low ? sorted[low] + (sorted[Math.Min(low + 1, sorted.Length - 1)] - sorted[low]) * (at - low) : null;

        Assert.All(AllSales, table => AssertAlike(
            from g in table.Rows.GroupBy(s => s.Due)
            let tips = g.Select(s => s.Tip).OfType<double>().Order().ToArray()
            let squares = tips.Sum(tip => tip * tip) - tips.Sum() * tips.Sum() / tips.Length
            select new { Variance = tips.Length < 2 ? null : (double?)squares / (tips.Length - 1), Median = Quantile(tips, 0.5), High = Quantile(tips, 0.9) },
            table.Frame.GroupBy(s => s.Due).Select(g => new { Variance = g.Deviation(s => s.Tip) * g.Deviation(s => s.Tip), Median = g.Median(s => s.Tip), High = g.Quantile(s => s.Tip, 0.9) })));
        Agree(g => new { A = g.Median(s => s.Amount), B = g.Quantile(s => s.Shop, 0.25), C = g.Deviation(s => s.Shop) });
    }

    [Fact]
    public void Groups_can_be_filtered_sorted_and_read_before_they_are_aggregated()
    {
        (Sale[] rows, Frame<Sale> frame) = Sales(1500);

        AssertRows(
            rows.GroupBy(s => s.Units, s => s.Id).Where(g => g.Count() > 1).OrderBy(g => g.Key).SelectMany(g => g.Take(2)),
            frame.GroupBy(s => s.Units, s => s.Id).Where(g => g.Count() > 1).OrderBy(g => g.Key).SelectMany(g => g.Take(2)));
        Assert.Equal(rows.GroupBy(s => s.Note).Select(g => (g.Key, g.Last())), frame.GroupBy(s => s.Note).Rows.Select(g => (g.Key, g.Last())));
        Assert.Contains("aggregates", AssertFails("unsupported-type", () => frame.GroupBy(s => s.Shop).Written()).Hint);
    }

    [Fact]
    public void Where_LINQ_throws_for_a_group_so_does_the_frame_unless_that_is_guarded()
    {
        var groups = Frame.From([new { Key = 1, N = int.MaxValue }, new { Key = 2, N = 0 }, new { Key = 1, N = 1 }]).GroupBy(row => row.Key);

        Assert.Contains("row 0", AssertFails("expression-failed", () => groups.Select(g => g.Sum(row => row.N))).Message);
        Assert.Contains("row 1", AssertFails("expression-failed", () => groups.Select(g => g.Where(row => row.N > 0).Max(row => row.N))).Message);
        Assert.Contains("row 1", AssertFails("expression-failed", () => groups.Select(g => g.Sum(row => 1 / row.N))).Message);
        Assert.Equal([1, -1], groups.Select(g => g.All(row => row.N != 0) ? g.Sum(row => 1 / row.N) : -1).Rows);
    }

    [Fact]
    public void A_columns_figures_are_LINQs()
    {
        foreach ((Sale[] rows, Frame<Sale> frame) in AllSales.Skip(1))
        {
            Assert.Equal(
                (rows.Length, rows.Min(s => s.Amount), rows.Max(s => s.Amount), rows.Max(s => s.Due), rows.Select(s => s.Note).Max(StringComparer.Ordinal), rows.Min(s => s.Refund), rows[0].Tip, rows[^1].Note),
                (frame.Id.Count(), frame.Amount.Min(), frame.Amount.Max(), frame.Due.Max(), frame.Note.Max(), frame.Refund.Min(), frame.Tip.First(), frame.Note.Last()));
            Assert.Equal(
                (rows.DistinctCount(s => s.Note), rows.Average(s => s.Shop), rows.Average(s => s.Clerk), rows.Average(s => s.Price), rows.Median(s => s.Tip), rows.Quantile(s => s.Units, 0.3)),
                (frame.Note.DistinctCount(), frame.Shop.Average(), frame.Clerk.Average(), frame.Price.Average(), frame.Tip.Median(), frame.Units.Quantile(0.3)));
            Assert.Equal(rows.Deviation(s => s.Tip) ?? -1, frame.Tip.Deviation() ?? -1, 1e-10);
        }

        Frame<Sale> empty = AllSales[0].Frame;
        Assert.Equal((null, null, null, 0), (empty.Tip.Average(), empty.Note.Min(), empty.Tip.Median(), empty.Tip.DistinctCount()));
        Assert.Throws<InvalidOperationException>(() => empty.Amount.Max());
        Assert.Throws<InvalidOperationException>(() => empty.Shop.Average());
    }

    [Fact]
    public void Generic_code_can_average_decimals()
    {
        static double Mean<T>(Column<T> column)
            where T : struct, System.Numerics.INumber<T> => column.Average();
        (Sale[] rows, Frame<Sale> frame) = Sales(7);

        Assert.Equal((double)rows.Average(s => s.Price), Mean(frame.Price));
    }

    [Fact]
    public void Groups_are_concatenated_only_if_they_were_made_together()
    {
        Frame<Sale> frame = Sales(7).Frame;
        var byId = frame.GroupBy(s => s.Id).Select(g => new { Inner = new { g } });
        var byShop = frame.GroupBy(s => s.Shop).Select(g => new { Inner = new { g } });

        Assert.Contains("groups", AssertFails("wrong-type", () => byId.Concat(byShop)).Message);
        Assert.Contains("groups", AssertFails("wrong-type", () => frame.Take(0).GroupBy(s => s.Id).Concat(frame.GroupBy(s => s.Shop))).Message);
        Assert.Equal(14, byShop.Concat(byShop).Select(row => row.Inner.g.Count()).Rows.Sum());
    }

    [Fact]
    public void A_guard_protects_the_list_or_group_that_an_aggregate_is_taken_from()
    {
        (Rich[] rich, (Sale[] rows, Frame<Sale> frame)) = (Rich.Random(50), Sales(63));
        Expression<Func<Rich, string>> first = r => r.Grid != null && r.Grid.Any() ? r.Grid.First().Count(x => x > 0) + string.Join(",", r.Grid.First().Select(x => x == null)) : "";
        Expression<Func<Sale, IEnumerable<IGrouping<int, Sale>>, int>> size = (_, found) => found.Any() ? found.First().Key + found.First().Count() : -1;

        AssertRows(rich.Select(first.Compile()), Frame.From(rich).Select(first));
        AssertRows(rows.GroupJoin(rows.GroupBy(s => s.Shop), s => s.Id, g => g.Key, size.Compile()), frame.GroupJoin(frame.GroupBy(s => s.Shop), s => s.Id, g => g.Key, size));
        Assert.Contains("no values", AssertFails("expression-failed", () => Frame.From(rich).Where(r => r.Grid != null).Select(r => r.Grid.First().Sum())).Message);
        Assert.Contains("no values", AssertFails("expression-failed", () => frame.GroupJoin(frame.GroupBy(s => s.Shop), s => s.Id, g => g.Key, (_, found) => (int?)found.First().Key)).Message);
    }

    [Fact]
    public void A_computed_key_or_element_keeps_the_scale_of_the_decimals_that_went_into_it()
    {
        Frame<Rate> rates = Frame.From([new Rate(0.12345678901234m)]);

        Assert.Equal([1.12345678901234m], rates.GroupBy(r => r.Value + 1).Select(g => g.Key).Rows);
        Assert.Equal([1.12345678901234m], rates.GroupBy(r => new { Next = r.Value + 1 }).Select(g => g.Key.Next).Rows);
        Assert.Equal([1.12345678901234m], rates.GroupBy(r => 0, r => r.Value + 1).Select(g => g.Sum()).Rows);
    }

    [Fact]
    public void A_record_that_is_made_inside_a_group_holds_no_null_that_its_schema_forbids()
    {
        (Sale[] rows, Frame<Sale> frame) = Sales(63);
        Expression<Func<IGrouping<int, Sale>, Doorstep>> first = g => new Doorstep(g.Select(s => new Address(s.Note, s.Clerk)).First());

        Assert.Contains("Zip is null", AssertFails("expression-failed", () => frame.GroupBy(s => s.Id).Select(first)).Message);
        AssertRows(rows.Where(s => s.Note != null).GroupBy(s => s.Id).Select(first.Compile()), frame.Where(s => s.Note != null).GroupBy(s => s.Id).Select(first));
    }

    [CorpusFact]
    public void The_bike_hours_add_up_to_the_bike_days()
    {
        Frame<BikeCount> Read(string name) => Frame.Read<BikeCount>(Path.Combine(Repository.Corpus, "tables", name));

        var days = Read("bike-hour.csv").GroupBy(hour => hour.Dteday).Select(day => new { day.Key, Sum = day.Sum(hour => hour.Cnt) })
            .Join(Read("bike-day.csv"), summed => summed.Key, day => day.Dteday, (summed, day) => new { summed.Sum, day.Cnt });

        Assert.Equal(731, days.RowCount);
        Assert.All(days.Rows, day => Assert.Equal(day.Cnt, day.Sum));
    }

    private static void Agree<T>(Expression<Func<IGrouping<DateOnly?, Sale>, T>> lambda) =>
        Assert.All(AllSales, table => AssertAlike(table.Rows.GroupBy(s => s.Due).Select(lambda.Compile()), table.Frame.GroupBy(s => s.Due).Select(lambda)));
}

[FrameSchema]
public partial record BikeCount(DateOnly Dteday, int Cnt);

[FrameSchema]
public partial record Rate([Digits(28, 14)] decimal Value);

[FrameSchema]
public partial record Doorstep(Address Place);
