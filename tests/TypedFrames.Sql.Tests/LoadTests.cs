using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace TypedFrames.Tests.Databases;

public sealed class LoadTests
{
    private static readonly Frame<Sale> Sales = Sale.Split(Frame.From(Sale.Dirty(100))).Valid;

    [Theory, DuckDb, PostgreSql, Spark]
    public async Task Every_type_is_read_as_it_was_stored(string engine)
    {
        using var sandbox = new Sandbox(engine);

        Frame<Awkward> read = await Frame.ReadAsync<Awkward>(sandbox.Create("few", Diagonal));

        Same.Lines(Cells(Frame.From(Diagonal)), Cells(read.OrderBy(row => row.Id)));
    }

    [Theory, DuckDb, PostgreSql]
    public void Every_type_is_stored_as_its_literal_would_be(string engine)
    {
        using var sandbox = new Sandbox(engine);
        sandbox.Create("few", Diagonal);
        sandbox.Execute("CREATE TABLE loaded AS SELECT * FROM few LIMIT 0");

        Assert.Equal((Diagonal.Length, Diagonal.Length), (sandbox.Database.Load(Frame.From(Diagonal), "loaded").RowCount, sandbox.Database.Load(Frame.From(Diagonal), "created").RowCount));

        Assert.Empty(sandbox.Rows("SELECT \"Id\" FROM (SELECT * FROM few EXCEPT SELECT * FROM loaded) AS lost"));
        Same.Lines(Cells(Frame.From(Diagonal)), Cells(Frame.Read<Awkward>(sandbox.Database.Table("created")).OrderBy(row => row.Id)));
    }

    [Theory, DuckDb, PostgreSql]
    public void Columns_go_by_name_and_one_that_is_not_given_takes_its_default(string engine)
    {
        using var sandbox = new Sandbox(engine);
        using var scratch = new Scratch();
        sandbox.Execute("CREATE TABLE target (note text DEFAULT 'usual', unit_price decimal(5, 2), id int)");

        sandbox.Database.Load(scratch.Write("rows.csv", "id,Unit Price\n1,2.5\n"), "target");

        Assert.Equal(["usual|2.50|1"], sandbox.Rows("SELECT note, CAST(unit_price AS text), id FROM target"));
    }

    [Theory, DuckDb("id,price\n1,2.555\n", "id,other\n1,2\n", "id,price\n7,1\n7,1\n"), PostgreSql("id,price\n1,2.555\n", "id,other\n1,2\n", "id,price\n7,1\n7,1\n")]
    public void What_the_table_cannot_hold_is_an_error_and_nothing_is_written(string engine, string text)
    {
        using var sandbox = new Sandbox(engine);
        using var scratch = new Scratch();
        sandbox.Execute("CREATE TABLE target (id int PRIMARY KEY, price decimal(5, 2)); INSERT INTO target VALUES (0, 1)");

        Assert.ThrowsAny<FrameException>(() => sandbox.Database.Load(scratch.Write("rows.csv", text), "target", TableWrite.Replace));

        Assert.Equal(["0"], sandbox.Rows("SELECT id FROM target"));
    }

    [Theory, DuckDb, PostgreSql]
    public async Task A_stream_of_batches_is_one_transaction(string engine)
    {
        using var sandbox = new Sandbox(engine);
        async IAsyncEnumerable<Frame> Batches(bool fails)
        {
            yield return Sales;
            await Task.Yield();
            yield return fails ? throw new IOException("The source broke.") : Sales;
        }

        await Assert.ThrowsAsync<IOException>(() => sandbox.Database.LoadAsync(Batches(fails: true), "target"));
        Assert.Empty(sandbox.Tables());
        Assert.Equal(2 * Sales.RowCount, (await sandbox.Database.LoadAsync(Batches(fails: false), "target")).RowCount);
    }

    [Theory, DuckDb, PostgreSql]
    public void The_callers_transaction_is_used_and_left_to_the_caller(string engine)
    {
        using var sandbox = new Sandbox(engine);
        using (DbTransaction transaction = sandbox.Connection.BeginTransaction())
        {
            var database = new FrameDatabase(sandbox.Connection, new() { Transaction = transaction });
            Assert.Contains("has a transaction already", Assert.Throws<FrameException>(() => sandbox.Database.Load(Sales, "target")).Message);

            database.Load(Sales, "target");
            Assert.True(Sale.Validate(database.Table("target")).Passed);
            database.Load(Sales, "target");

            Assert.Equal([$"{2 * Sales.RowCount}"], sandbox.Rows("SELECT count(*) FROM target"));
        }

        Assert.Empty(sandbox.Tables());
    }

    [Theory, DuckDb, PostgreSql]
    public void A_time_that_is_finer_than_its_column_is_a_notice(string engine)
    {
        using var sandbox = new Sandbox(engine);

        TableLoadResult result = sandbox.Database.Load(Frame.From([new { At = DateTime.UnixEpoch.AddTicks(19) }]), "target");

        Assert.Equal("precision-lost", Assert.Single(result.Notices).Code);
        Assert.Equal(10, Frame.Read(sandbox.Database.Table("target")).Get<DateTime?>("At").Single()?.Ticks - DateTime.UnixEpoch.Ticks);
    }

    [Fact]
    public void Another_database_is_streamed_through_its_reader()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        using var command = new SqliteCommand("SELECT 1 AS id, -1.5 AS amount, 'Paid' AS status, NULL AS contact, '2024-01-01' AS placed, NULL AS shipped", connection);
        using DbDataReader reader = command.ExecuteReader();

        Assert.Contains("ExecuteReader", Assert.Throws<FrameException>(() => new FrameDatabase(connection)).Hint);
        Assert.Equal("between", Assert.Single(Sale.Validate(reader).Checks, check => !check.Passed).Name);
    }

    private static Awkward[] Diagonal => [.. Awkward.All.Where(row => row.Id % 21 == 0 || row.Id < 25)];

    private static IEnumerable<string> Cells(Frame frame) => frame.GetColumns().SelectMany(column => Enumerable.Range(0, (int)frame.RowCount).Select(row => $"{column.Name} {column.TextAt(row) ?? "(null)"}"));
}
