using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using static TypedFrames.Tests.Operations.Tables;

namespace TypedFrames.Tests.IO;

[FrameSchema]
public partial record Paid(Payment? Pay);

public enum Tier
{
    [Named("1")]
    Low,

    [Named("2")]
    High,
}

[FrameSchema]
public partial record Tiered(Tier Tier);

public sealed class AdoInferenceTests : IDisposable
{
    private const string Many = "with recursive n(i) as (select 1 union all select i + 1 from n where i < 100000) ";
    private readonly SqliteConnection connection = new("Data Source=:memory:");

    public AdoInferenceTests() => connection.Open();

    public void Dispose() => connection.Dispose();

    [Theory]
    [InlineData("decimal(10,2)")]
    [InlineData("numeric")]
    [InlineData("integer")]
    [InlineData("")]
    public void Integers_among_reals_are_floats_in_any_order(string type)
    {
        Query($"create table t (m {type}); insert into t values (null), (1), (2.5)").Dispose();

        Assert.Equal([null, 1.0, 2.5], Frame.Read(Query("select m from t")).Values("m"));
        Assert.Equal([1.0, 2.5], Frame.Read(Query("select m from t where m > 0")).Values("m"));
        Assert.Equal([2.5, 1.0, null], Frame.Read(Query("select m from t order by m desc")).Values("m"));
        Assert.Equal([1.0, 2.5], Frame.Read(Query("select sum(m) as m from t where m > 0 group by rowid")).Values("m"));
        Assert.Equal([null, 1.0, 2.5], Frame.ReadBatches(Query("select m from t")).Single().Values("m"));
    }

    [Fact]
    public void A_late_real_widens_a_whole_table_and_is_an_error_in_batches()
    {
        const string Late = Many + "select 'Cash' as Pay, i as x from n union all select null, 0.5";

        Assert.Equal(5_000_050_000.5, Frame.Read(Query(Late)).Get<double>("x").Sum());
        Assert.Equal(ColumnType.Float64, Frame.Read<Paid>(Query(Late)).GetFields()[1].Type);
        Assert.Contains("'x'", AssertFails("wrong-type", () => Frame.ReadBatches(Query(Late)).ToList()).Message);
    }

    [Fact]
    public void Batches_are_not_all_fetched_for_the_sake_of_their_types()
    {
        using DbDataReader reader = Query(Many + "select i from n");

        Assert.InRange(Frame.ReadBatches(reader, new() { MaxThreads = 1 }).First().RowCount, 1, 99_999);
        Assert.True(reader.Read());
    }

    [Theory]
    [InlineData("select 9007199254740993 as x union all select 2.5")]
    [InlineData("select 2.5 as x union all select 9007199254740993")]
    public void An_integer_is_not_rounded_to_make_it_a_float(string sql) => Assert.Contains("'x'", AssertFails("wrong-type", () => Frame.Read(Query(sql))).Message);

    [Fact]
    public void A_typeless_column_that_starts_with_null_is_not_binary()
    {
        Query("create table t (a, b, c, d); insert into t values (null, null, null, null), (1, 'abcd', x'01', 1), (2, 'efgh', x'02', 'a')").Dispose();

        Frame frame = Frame.Read(Query("select * from t"));

        Assert.Equal([ColumnType.Int64, ColumnType.String, ColumnType.Binary, ColumnType.String], frame.GetFields().Select(field => field.Type));
        Assert.Equal([null, "abcd", "efgh"], frame.Values("b"));
    }

    [Fact]
    public void Decimals_that_no_column_holds_together_are_not_blamed_on_the_reader()
    {
        var table = new DataTable { Columns = { { "Share", typeof(decimal) } }, Rows = { 1m / 3, 50_000_000_000m } };

        FrameException error = AssertFails("wrong-type", () => Frame.Read(table));

        Assert.Contains("'Share' needs 11 digits before the point and 28 after", error.Message);
        Assert.Contains("Round", error.Hint);
    }

    [Fact]
    public void An_integer_binds_to_the_member_of_an_enum_that_has_that_number()
    {
        Query("create table t (Pay integer); insert into t values (7), (1), (null), (0), (2), ('Cash')").Dispose();

        Assert.Equal([Payment.Voucher, Payment.CreditCard, null, Payment.Cash], Frame.Read<Paid>(Query("select * from t limit 4")).Pay);
        Assert.Equal(["Pay type: 4"], Paid.Validate(Query("select * from t")).Failures());
        Assert.Equal([Tier.Low], Frame.Read<Tiered>(Query("select 1 as Tier")).Tier);
        Assert.Equal(["Tier type: 0"], Tiered.Validate(Query("select 0 as Tier")).Failures());
    }

    [Fact]
    public void A_column_of_an_enum_type_binds_by_name()
    {
        static DataTable Table(Type type, object value) => new() { Columns = { { "Pay", type } }, Rows = { value } };

        Assert.Equal([Payment.CreditCard], Frame.Read<Paid>(Table(typeof(Payment), Payment.CreditCard)).Pay);
        Assert.Equal([Payment.CreditCard], Frame.Read<Paid>(Table(typeof(object), Payment.CreditCard)).Pay);
        Assert.Equal(["Pay type: 0"], Paid.Validate(Table(typeof(DayOfWeek), DayOfWeek.Monday)).Failures());
    }

    [Fact]
    public void An_enum_is_got_from_its_name_or_its_number()
    {
        using DbDataReader reader = Frame.From([new { Pay = Payment.CreditCard, None = (Payment?)null, Number = 7L, Other = 2 }]).AsDataReader();
        reader.Read();

        Assert.Equal([Payment.CreditCard, Payment.CreditCard, null, Payment.Voucher], [reader.GetFieldValue<Payment>(0), reader.GetFieldValue<Payment?>(0), reader.GetFieldValue<Payment?>(1), reader.GetFieldValue<Payment>(2)]);
        Assert.Throws<InvalidCastException>(() => reader.GetFieldValue<Payment>(3));
        Assert.Throws<InvalidCastException>(() => reader.GetFieldValue<DayOfWeek>(0));
    }

    private SqliteDataReader Query(string sql) => new SqliteCommand(sql, connection).ExecuteReader();
}
