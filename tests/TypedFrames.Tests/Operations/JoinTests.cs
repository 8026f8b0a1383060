using System.Linq.Expressions;
using static TypedFrames.Tests.Operations.Tables;

namespace TypedFrames.Tests.Operations;

public class JoinTests
{
    [Fact]
    public void Joins_on_one_key_are_LINQs_and_null_matches_nothing()
    {
        Agree(s => s.Shop, t => t.Number);
        Agree(s => s.Clerk, t => t.Manager);
        Agree(s => s.Shop, t => t.Manager);
        Agree(s => s.Note, t => t.Note);
        Agree(s => s.Amount, t => t.Area);
        Agree(s => s.Units, t => t.Number);
    }

    [Fact]
    public void Joins_on_several_keys_are_LINQs_and_null_matches_null()
    {
        Agree(s => new { Who = s.Clerk, s.Note }, t => new { Who = t.Manager, t.Note });
        Agree(s => new { N = s.Shop, Text = s.Item }, t => new { N = t.Number, Text = t.City });
        Agree(s => new { Who = s.Clerk, Text = s.Item }, t => new { Who = (int?)t.Number, Text = t.Note });
    }

    [Fact]
    public void A_record_key_that_is_null_does_not_match_one_whose_members_are_null()
    {
        Agree(s => new { Who = s.Clerk }, t => t.Number > 3 ? new { Who = t.Manager } : null);
        Agree(s => s.Paid ? new { Who = s.Clerk } : null, t => new { Who = t.Manager });
    }

    [Fact]
    public void An_unmatched_row_takes_no_room_for_a_value()
    {
        string large = new('x', 200_000);
        var right = Frame.From([new { Value = -1L, Text = large, List = new[] { large }, Pays = new[] { Payment.Cash } }, new { Value = 1L, Text = "a", List = new[] { "b" }, Pays = new[] { Payment.Voucher } }]);

        Frame joined = Frame.Range(0, 20_000).LeftJoin(right, "value");

        Assert.Equal((19_999, 19_999, 19_999), (joined["Text"].NullCount, joined["List"].NullCount, joined["Pays"].NullCount));
        Assert.Equal("value,Text,List,Pays\n1,a,\"[\"\"b\"\"]\",\"[\"\"Voucher\"\"]\"\n", joined.DropNulls().Written());
    }

    [Fact]
    public void Large_joins_keep_every_column_in_step()
    {
        (Sale[] rows, Frame<Sale> frame) = AllSales[^1];

        AssertRows(rows.Join(rows, a => a.Id / 2, b => b.Id / 3 * 2, (a, b) => new { a.Note, b }), frame.Join(frame, a => a.Id / 2, b => b.Id / 3 * 2, (a, b) => new { a.Note, b }));
        AssertRows(rows.LeftJoin(rows, a => a.Id * 7 % 50_000, b => b.Id, (a, b) => new { a.Id, b }), frame.LeftJoin(frame, a => a.Id * 7 % 50_000, b => b.Id, (a, b) => new { a.Id, b }));
    }

    [Fact]
    public void A_member_of_an_unmatched_side_is_null_or_an_error_if_it_cannot_be()
    {
        var left = Frame.From([new { Key = 1 }, new { Key = 2 }]);
        Frame<Store> right = Frame.From([new Store(1, null, "Oslo", null, 3)]);

        var joined = left.LeftJoin(right, a => a.Key, b => b.Number, (a, b) => new { b.City, Area = (double?)b.Area, Unmatched = b == null, Guarded = b == null ? -1 : b.Area });

        Assert.Equal([new { City = "Oslo", Area = (double?)3, Unmatched = false, Guarded = 3.0 }, new { City = (string)null, Area = (double?)null, Unmatched = true, Guarded = -1.0 }], joined.Rows);
        Assert.Contains("row 1", AssertFails("expression-failed", () => left.LeftJoin(right, a => a.Key, b => b.Number, (a, b) => new { b.Area })).Message);
        Assert.Contains("City", AssertFails("expression-failed", () => left.LeftJoin(right, a => a.Key, b => b.Number, (a, b) => new Store(a.Key, null, b.City, null, 0))).Message);
    }

    [Fact]
    public void The_outer_join_of_query_syntax_is_LINQs()
    {
        (Sale[] rows, Frame<Sale> frame) = Sales(300);
        (Store[] stores, Frame<Store> storeFrame) = Stores(9);

        AssertRows(
            from s in rows join t in stores on s.Shop equals t.Number into found from t in found.DefaultIfEmpty() select new { s.Id, t },
            from s in frame join t in storeFrame on s.Shop equals t.Number into found from t in found.DefaultIfEmpty() select new { s.Id, t });
    }

    private static void Agree<TKey>(Expression<Func<Sale, TKey>> saleKey, Expression<Func<Store, TKey>> storeKey)
    {
        (Func<Sale, TKey> l, Func<Store, TKey> r) = (saleKey.Compile(), storeKey.Compile());
        foreach (((Sale[] rows, Frame<Sale> frame), int size) in SmallSales.Zip([5, 0, 1, 30, 2, 9, 70, 0, 12]))
        {
            (Store[] stores, Frame<Store> other) = Stores(size);
            var lonely = stores.GroupJoin(rows, r, l, (t, found) => (t, found)).Where(x => !x.found.Any()).Select(x => new { Id = (int?)null, x.t });
            ILookup<bool, Sale> matched = rows.GroupJoin(stores, l, r, (s, found) => (s, found)).ToLookup(x => x.found.Any(), x => x.s);

            AssertRows(rows.Join(stores, l, r, (s, t) => new { s.Id, t }), frame.Join(other, saleKey, storeKey, (s, t) => new { s.Id, t }));
            AssertRows(rows.LeftJoin(stores, l, r, (s, t) => new { s.Id, t }), frame.LeftJoin(other, saleKey, storeKey, (s, t) => new { s.Id, t }));
            AssertRows(rows.RightJoin(stores, l, r, (s, t) => new { s?.Id, t }), frame.RightJoin(other, saleKey, storeKey, (s, t) => new { Id = (int?)s.Id, t }));
            AssertRows(rows.LeftJoin(stores, l, r, (s, t) => new { s?.Id, t }).Concat(lonely), frame.FullJoin(other, saleKey, storeKey, (s, t) => new { Id = s == null ? null : (int?)s.Id, t }));
            AssertRows(matched[true], frame.SemiJoin(other, saleKey, storeKey));
            AssertRows(matched[false], frame.AntiJoin(other, saleKey, storeKey));
            AssertRows(
                rows.GroupJoin(stores, l, r, (s, found) => new { s.Id, Count = found.Count(), Above = found.Count(t => t.Number > s.Shop), Most = found.Max(t => t.Manager) }),
                frame.GroupJoin(other, saleKey, storeKey, (s, found) => new { s.Id, Count = found.Count(), Above = found.Count(t => t.Number > s.Shop), Most = found.Max(t => t.Manager) }));
        }
    }
}
