using System.Linq.Expressions;
using static TypedFrames.Tests.Operations.Tables;

#pragma warning disable TF0105 // The same mistakes must also fail clearly at run time.

namespace TypedFrames.Tests.Operations;

[FrameSchema]
public partial record Takings(int Shop, [AtLeast(0)] double Total)
{
    public string? Remark { get; init; }
}

[FrameSchema]
public partial record RatedStore(int Number, double Area, double Rate);

public class TypedVerbTests
{
    [Fact]
    public void Where_Take_Skip_and_Concat_pick_the_rows_that_LINQ_does()
    {
        foreach ((Sale[] rows, Frame<Sale> frame) in AllSales)
        {
            int some = rows.Length / 3;
            AssertRows(rows.Where(s => s.Amount > 0 && s.Note != null), frame.Where(s => s.Amount > 0 && s.Note != null));
            AssertRows([], frame.Where(s => false));
            AssertRows(rows.Skip(some).Where(s => s.Paid).Take(some).Where(s => s.Shop != 1), frame.Skip(some).Where(s => s.Paid).Take(some).Where(s => s.Shop != 1));
            AssertRows(rows.Take(-1).Concat(rows.Skip(-1).Take(9)).Concat(rows.Skip(rows.Length)), frame.Take(-1).Concat(frame.Skip(-1).Take(9), frame.Skip(long.MaxValue)));
        }
    }

    [Fact]
    public void Select_makes_records_anonymous_objects_and_single_values()
    {
        foreach ((Sale[] rows, Frame<Sale> frame) in AllSales)
        {
            AssertRows(rows.Select(s => new Takings(s.Shop, s.Amount) { Remark = s.Note }), frame.Select(s => new Takings(s.Shop, s.Amount) { Remark = s.Note }));
            AssertRows(rows.Select(s => new { s.Id, Twice = s.Tip * 2 }).Where(x => x.Twice > 1), frame.Select(s => new { s.Id, Twice = s.Tip * 2 }).Where(x => x.Twice > 1));
            AssertRows(rows.Select(s => s.Note).Where(note => note != "a"), frame.Select(s => s.Note).Where(note => note != "a"));
        }
    }

    [Fact]
    public void Sorting_is_stable_and_puts_values_in_LINQs_order()
    {
        void Sorts<TKey>(Expression<Func<Sale, TKey>> key)
        {
            (Func<Sale, TKey> of, IComparer<TKey> order) = (key.Compile(), StringComparer.Ordinal as IComparer<TKey>);
            foreach ((Sale[] rows, Frame<Sale> frame) in AllSales)
            {
                Samples.AssertSame(rows.OrderBy(of, order).Select(s => s.Id), frame.OrderBy(key).Id);
                Samples.AssertSame(rows.OrderByDescending(of, order).ThenBy(s => s.Tip).Select(s => s.Id), frame.OrderByDescending(key).ThenBy(s => s.Tip).Id);
                Samples.AssertSame(rows.OrderBy(s => s.Checked).ThenByDescending(of, order).Select(s => s.Id), frame.OrderBy(s => s.Checked).ThenByDescending(key).Id);
            }
        }

        Sorts(s => s.Clerk);
        Sorts(s => s.Units);
        Sorts(s => s.Amount);
        Sorts(s => s.Weight);
        Sorts(s => s.Price);
        Sorts(s => s.Note);
        Sorts(s => s.Due);
        Sorts(s => s.Took);
        Sorts(s => s.Refund);
        Sorts(s => s.Token);
        Sorts(s => s.Level);
        Sorts(s => s.Shop * s.Tip);
    }

    [Fact]
    public void A_sort_carries_every_column_along_through_further_verbs()
    {
        foreach ((Sale[] rows, Frame<Sale> frame) in AllSales)
        {
            AssertRows(rows.Where(s => s.Shop > 0).OrderBy(s => s.At).Where(s => s.Paid).Skip(1), frame.Where(s => s.Shop > 0).OrderBy(s => s.At).Where(s => s.Paid).Skip(1));
        }

        Rich[] rich = Rich.Random(3000);
        Assert.Equal(rich.OrderBy(r => r.Opens).Select(r => r.Spell()), Cut(rich, new Random(1)).OrderBy(r => r.Opens).Rows.Select(r => r.Spell()));
    }

    [Fact]
    public void Text_is_sorted_by_code_point() => Assert.Equal(["", "B", "a", "\uFFFD", "😀"], Frame.From(["😀", "a", "\uFFFD", "", "B"]).OrderBy(text => text).Rows);

    [Fact]
    public void Distinct_keeps_the_first_of_each_key()
    {
        void Keeps<TKey>(Expression<Func<Sale, TKey>> key) => Assert.All(AllSales, table =>
        {
            Samples.AssertSame(table.Rows.DistinctBy(key.Compile()).Select(s => s.Id), table.Frame.DistinctBy(key).Id);
            AssertRows(table.Rows.Select(key.Compile()).Distinct(), table.Frame.Select(key).Distinct());
        });

        Keeps(s => s.Amount);
        Keeps(s => s.Price);
        Keeps(s => s.Note);
        Keeps(s => s.Refund);
        Keeps(s => s.Id / 2);
        Keeps(s => new { s.Item, s.Note });
        Keeps(s => new { s.Checked, s.Clerk, s.Level });
        Keeps(s => new { s.Weight, Inner = new { s.Token, s.Rebate } });
    }

    [Fact]
    public void With_changes_one_column_and_keeps_the_type()
    {
        foreach ((Sale[] rows, Frame<Sale> frame) in SmallSales)
        {
            Frame<Sale> changed = frame.With(s => s.Tip, s => s.Tip * 2).With(s => s.Note, s => null).With(s => s.Pay, s => s.Refund ?? Payment.Cash);

            AssertRows(rows.Select(s => s with { Tip = s.Tip * 2, Note = null, Pay = s.Refund ?? Payment.Cash }), changed);
            AssertRows(rows, frame);
        }
    }

    [Fact]
    public void WithColumns_appends_for_a_richer_record()
    {
        (Store[] rows, Frame<Store> frame) = Stores(50);

        Frame<Store> wider = frame.WithColumns(s => new { Rate = s.Area / s.Number }).Where(s => s.Number > 1);

        AssertRows(rows.Where(s => s.Number > 1).Select(s => new RatedStore(s.Number, s.Area, s.Area / s.Number)), wider.As<RatedStore>());
        AssertFails("duplicate-column", () => frame.WithColumns(s => new { area = 1 }));
    }

    [Fact]
    public void Lambdas_work_where_the_row_is_known_by_an_interface()
    {
        static Frame<T> Doubled<T>(Frame<T> frame)
            where T : IHasAmount => frame.Where(row => row.Amount > 1).With(row => row.Amount, row => row.Amount * 2).OrderBy(row => row.Amount);
        (Sale[] rows, Frame<Sale> frame) = Sales(300);

        AssertRows(rows.Where(s => s.Amount > 1).Select(s => s with { Amount = s.Amount * 2 }).OrderBy(s => s.Amount), Doubled(frame));
    }

    [Fact]
    public void Operations_run_no_checks_until_asked()
    {
        Frame<Takings> takings = Frame.From([new { Shop = 1, Total = -1.0 }]).Select(x => new Takings(x.Shop, x.Total));

        Assert.Equal([-1.0], ((Frame)takings).Assume<Takings>().Total);
        Assert.Equal(["Total atLeast: 0"], Assert.Throws<FrameValidationException>(() => takings.Validated()).Report.Failures());
        Assert.Throws<FrameValidationException>(() => takings.Drop([.. takings.ColumnNames.Skip(1)]).Assume<Takings>());
    }

    [Fact]
    public void Concat_names_a_frame_that_is_null() => Assert.Throws<ArgumentNullException>(() => Frame.From([1]).Concat(Frame.From([2]), null));

    [Fact]
    public void Query_syntax_works()
    {
        (Sale[] rows, Frame<Sale> frame) = Sales(1500);
        (Store[] stores, Frame<Store> storeFrame) = Stores(20);

        AssertRows(
            from s in rows
            join t in stores on s.Shop equals t.Number
            let net = s.Price - s.Rebate
            where net > 5
            orderby t.Area descending, s.Day
            group new { net, s.Id } by t.City into g
            where g.Count() > 2
            select new { g.Key, Net = g.Sum(x => x.net), g.First().Id },
            from s in frame
            join t in storeFrame on s.Shop equals t.Number
            let net = s.Price - s.Rebate
            where net > 5
            orderby t.Area descending, s.Day
            group new { net, s.Id } by t.City into g
            where g.Count() > 2
            select new { g.Key, Net = g.Sum(x => x.net), g.First().Id });
    }

    [Fact]
    public void A_long_chain_of_verbs_needs_no_deep_stack()
    {
        (Sale[] rows, Frame<Sale> frame) = Sales(4000);
        var ids = frame.Select(s => new { s.Id, s.Note });

        for (int step = 0; step < 2500; step++)
        {
            ids = ids.Skip(1);
        }

        AssertRows(rows.Skip(2500).Select(s => new { s.Id, s.Note }), ids);
    }

    [Fact]
    public void Threads_can_share_a_frame_that_is_not_yet_gathered()
    {
        (Sale[] rows, Frame<Sale> frame) = AllSales[^1];
        Frame<Sale> sorted = frame.OrderBy(s => s.Units);

        Parallel.For(0, 4, _ => Samples.AssertSame(rows.OrderBy(s => s.Units).Select(s => s.Note), sorted.Note));
    }
}
