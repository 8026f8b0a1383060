using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using TypedFrames.Tests.Operations;
using static TypedFrames.Tests.Samples;

#pragma warning disable TF0101 // The same mistakes must also fail clearly at run time.

namespace TypedFrames.Tests.IO;

public class AdoTests
{
    [Fact]
    public void Every_type_survives_a_reader_and_a_data_table()
    {
        Everything[] rows = Everything.Random(1, 20_000);
        Rich[] rich = Rich.Random(100);

        AssertSame(rows, Frame.Read<Everything>(Frame.From(rows).AsDataReader()).Rows);
        AssertSame(rows[..300], Frame.Read<Everything>(Frame.From(rows[..300]).ToDataTable()).Rows);
        Assert.Equal(rich.Select(row => row.Spell()), Frame.Read<Rich>(Frame.From(rich).AsDataReader(), new() { Depth = ValidationDepth.Off }).Rows.Select(row => row.Spell()));
    }

    [Fact]
    public void The_reader_has_the_schema_that_bulk_loaders_ask_for()
    {
        using DbDataReader reader = Frame.From(Rich.Random(3)).AsDataReader();
        DataRow price = reader.GetSchemaTable().Rows[1];
        var loaded = new DataTable();

        Assert.Equal(["Price", 1, typeof(decimal), (short)19, (short)4, false], ((string[])["ColumnName", "ColumnOrdinal", "DataType", "NumericPrecision", "NumericScale", "AllowDBNull"]).Select(fact => price[fact]));
        Assert.Equal([false, false, true], reader.GetColumnSchema().Take(3).Select(column => column.AllowDBNull.Value));
        loaded.Load(reader);
        Assert.Equal(Rich.Random(3).Select(row => row.Token), loaded.AsEnumerable().Select(row => row.Field<Guid>("Token")));
    }

    [Fact]
    public void The_typed_getters_convert_only_without_loss()
    {
        using DbDataReader reader = Frame.From([new { N = 300L, Day = new DateOnly(2024, 2, 29), Text = (string)null }]).AsDataReader();

        Assert.Throws<InvalidOperationException>(() => reader.GetValue(0));
        Assert.True(reader.Read());
        Assert.Equal((300, new DateTime(2024, 2, 29), true, DBNull.Value), (reader.GetInt32(0), reader.GetDateTime(1), reader.IsDBNull(2), reader["text"]));
        Assert.Throws<InvalidCastException>(() => reader.GetByte(0));
        Assert.Throws<InvalidCastException>(() => reader.GetString(2));
        Assert.Throws<IndexOutOfRangeException>(() => reader.GetOrdinal("missing"));
        Assert.False(reader.Read());
    }

    [Fact]
    public void A_value_that_is_read_in_pieces_is_not_copied_for_each()
    {
        const int Size = 1 << 20;
        using DbDataReader reader = Frame.From("ab".Select(letter => new { Blob = Enumerable.Repeat((byte)letter, Size).ToArray(), Text = new string(letter, Size) })).AsDataReader();
        char[] piece = new char[4096];
        long before = GC.GetAllocatedBytesForCurrentThread();

        foreach (char letter in "ab")
        {
            reader.Read();
            Assert.Equal(letter, reader.GetStream(0).ReadByte());
            Assert.Equal(Size, Enumerable.Range(0, Size / piece.Length).Sum(at => reader.GetChars(1, at * piece.Length, piece, 0, piece.Length)));
            Assert.Equal(letter, piece[^1]);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 32 * Size);
    }

    [Fact]
    public async Task A_stream_of_batches_is_one_reader_that_fetches_as_it_goes()
    {
        int fetched = 0;
        IEnumerable<Frame> batches = ((int[])[0, 2, 0, 3]).Select(count => Frame.Range(10 * fetched++, count));
        await using DbDataReader reader = await batches.ToAsyncEnumerable().AsDataReaderAsync();

        Assert.Equal((true, 2), (reader.HasRows, fetched));
        Assert.Equal([10L, 11, 30, 31, 32], (await Frame.ReadAsync(reader)).Get<long>("value"));
        Assert.Throws<FrameException>(() => Frame.Read(new[] { Frame.Range(0, 1), Frame.Range(0, 1, "other") }.AsDataReader()));
    }

    [Fact]
    public void A_real_database_is_validated_and_its_stray_values_are_not_misread()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        DbDataReader Query(string sql) => new SqliteCommand(sql, connection).ExecuteReader();
        Query("create table t (Shop integer, Total real, Remark text); insert into t values (1, 2.5, 'a'), (2.5, 1, null), ('many', -1, ''), (null, 0, 'NA')").Dispose();

        Assert.Equal(["Shop type: 1 2", "Shop notNull: 3", "Total atLeast: 2"], Takings.Validate(Query("select * from t")).Failures());
        Assert.Equal(["2.5", "many", null], Takings.Split(Query("select * from t")).Invalid.Values("Shop"));
        Assert.Equal("Total,Remark\n2.5,a\n1.0,\n-1.0,\"\"\n0.0,NA\n", Frame.Read(Query("select Total, Remark from t")).Written());
        Assert.Equal([null, 5L], Frame.Read(Query("select null as x union all select 5")).Values("x"));
        Assert.Equal(["Shop"], Frame.Read(Query("select Shop from t where 0")).ColumnNames);
        Assert.Contains("'Shop'", Assert.Throws<FrameException>(() => Frame.Read(Query("select Shop from t"))).Message);
    }

    [Fact]
    public void A_data_table_is_read_as_it_now_stands()
    {
        var table = new DataTable { Columns = { { "Rate", typeof(decimal) }, { "Any", typeof(object) } }, Rows = { { 0.123456789012m, 1 }, { 2m, 2 }, { DBNull.Value, 3 } } };
        table.AcceptChanges();
        table.Rows[1].Delete();

        Frame frame = Frame.Read(table);

        Assert.Equal([0.123456789012m, null], frame.Values("Rate"));
        Assert.Equal([1, 3], frame.Values("Any"));
    }
}
