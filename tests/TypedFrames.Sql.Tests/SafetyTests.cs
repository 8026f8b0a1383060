using Npgsql;

namespace TypedFrames.Tests.Databases;

public sealed class SafetyTests
{
    private const string Hostile = "a\"b`c'd; DROP TABLE kept; -- ${x} :p @p $p \\ /*";

    [Theory, DuckDb, PostgreSql, Spark]
    public void Hostile_names_and_values_stay_text(string engine)
    {
        using var sandbox = new Sandbox(engine);

        // Spark has no such names for tables.
        string Named(string start) => engine == "Spark" ? start : start + Hostile;
        sandbox.Execute("CREATE TABLE kept AS SELECT 1 AS one");
        FrameContract contract = new FrameContractBuilder(Hostile).Column(Hostile, ColumnType.String, column => column.NoneOf(Hostile).StartsWith(Hostile)).Build();
        string mark = sandbox.Pick("$", "@", ":");
        FrameSource query = sandbox.Database.Query(
            $"SELECT {mark}a AS {sandbox.Quote(Hostile)} UNION ALL SELECT {mark}b", new Dictionary<string, object> { ["a"] = Hostile, ["b"] = Hostile + "!" });

        TableSplitResult result = sandbox.Database.Split(contract, query, Named("good"), Named("bad"));

        Assert.Equal(Hostile, result.Report.Checks.Single(check => !check.Passed).Examples.Single().Value);
        Assert.Equal([Hostile + "!"], Frame.Read(sandbox.Database.Table(Named("good"))).Get<string>(Hostile));
        Assert.Equal([$"{Hostile} noneOf"], Frame.Read(sandbox.Database.Table(Named("bad"))).Get<string>("_checks"));
        Assert.Equal(1, sandbox.Database.Table(Named("good")).Profile()[Hostile].Distinct);
        Assert.Equal(["1"], sandbox.Rows("SELECT count(*) FROM kept"));
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void A_query_is_one_statement(string engine)
    {
        using var sandbox = new Sandbox(engine);

        Assert.Equal(["a;b"], Frame.Read(sandbox.Database.Query($"SELECT 'a;b' AS {sandbox.Quote("x;")} /* ; */; -- that's all;")).Get<string>("x;"));
        Assert.Contains("more than one statement", Assert.Throws<FrameException>(() => sandbox.Database.Query("SELECT 1) s; COMMIT; SELECT * FROM (SELECT 1")).Message);
    }

    [Theory, DuckDb, PostgreSql]
    public void Validation_cannot_write(string engine)
    {
        using var sandbox = new Sandbox(engine);
        sandbox.Execute("CREATE SEQUENCE counter");
        FrameContract contract = new FrameContractBuilder("Next").Column("n", ColumnType.Int64, column => column.AtLeast(1)).Build();

        var refusal = Assert.Throws<FrameException>(() => contract.Validate(sandbox.Database.Query("SELECT nextval('counter') AS n")));

        Assert.Equal(("database", false), (refusal.Code, refusal.Retryable));
        Assert.Equal(["1"], sandbox.Rows("SELECT nextval('counter')"));
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void A_missing_table_or_a_query_that_fails_on_the_way_is_an_error(string engine)
    {
        using var sandbox = new Sandbox(engine);
        string rows = sandbox.Pick("range(300000) AS r (id)", "generate_series(0, 299999) AS r (id)", "range(300000)");

        var missing = Assert.Throws<FrameException>(() => Sale.Validate(sandbox.Database.Table("nowhere")));
        var broken = Assert.Throws<FrameException>(() => Frame.Read(sandbox.Database.Query($"SELECT CAST(CASE WHEN id = 299000 THEN 'x' || id ELSE '1' END AS INT) AS n FROM {rows}")));

        Assert.Equal(("database", "database"), (missing.Code, broken.Code));
        Assert.Contains("nowhere", missing.Message);
        Assert.Equal(1, Frame.Read(sandbox.Database.Query("SELECT 1 AS n")).RowCount);
    }

    [Theory, DuckDb(false, true), PostgreSql(false, true), Spark(false, true)]
    public async Task Cancelling_stops_a_query_that_would_not_end(string engine, bool blocks)
    {
        using var sandbox = new Sandbox(engine);
        string rows = sandbox.Pick("range(100000000000000) AS r (id)", "(SELECT generate_series(0, 100000000000000) AS id) AS r", "range(0, 100000000000000, 1, 2)");
        (FrameContract contract, FrameSource source) = (new FrameContractBuilder("Ids").Column("id", ColumnType.Int64, column => column.NotEqualTo(-1)).Build(), sandbox.Database.Query($"SELECT id FROM {rows}"));
        using var cancellation = new CancellationTokenSource(TimeSpan.FromSeconds(engine == "Spark" ? 3 : 0.5));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => blocks ? Task.Run(() => contract.Validate(source, null, cancellation.Token)) : contract.ValidateAsync(source, null, cancellation.Token));

        // On Spark, this gets a core only if the job that had them all was interrupted.
        Assert.Equal(["2"], await Task.Run(() => sandbox.Rows($"SELECT count(DISTINCT id) FROM {rows.Replace("100000000000000", engine == "PostgreSql" ? "1" : "2")}")).WaitAsync(TimeSpan.FromMinutes(3)));
    }

    [Theory, PostgreSql]
    public void A_connection_that_is_lost_at_any_point_is_retryable_and_leaves_nothing(string engine)
    {
        using var sandbox = new Sandbox(engine);
        using var relay = new Relay(PostgreSqlAttribute.Url);
        sandbox.Create("raw", Sale.Dirty(50));
        using NpgsqlConnection connection = sandbox.Connect($"Port={relay.Port}");
        var database = new FrameDatabase(connection);
        Action[] writes = [() => database.Split(FrameContract.Of<Sale>(), database.Table("raw"), "good", "bad"), () => database.Load(Enumerable.Repeat<Frame>(Frame.From(Sale.Dirty(500)), 4), "good")];

        Assert.All(writes, write =>
        {
            long Cost(long start)
            {
                relay.CutAfter = long.MaxValue;
                write();
                sandbox.Execute("DROP TABLE IF EXISTS good, bad");
                return relay.Sent + relay.Received - start;
            }

            long whole = Math.Min(Cost(relay.Sent + relay.Received), Cost(relay.Sent + relay.Received));
            Assert.All(Enumerable.Range(0, 9), tenth =>
            {
                relay.CutAfter = relay.Sent + relay.Received + whole * tenth / 10;
                var lost = Assert.Throws<FrameException>(write);
                Assert.Equal(("connection-lost", true), (lost.Code, lost.Retryable));
                Assert.Equal(["raw"], sandbox.Rows($"SELECT tablename FROM pg_tables WHERE schemaname = '{sandbox.Schema}'"));
            });
        });
    }

    [Theory, PostgreSql]
    public void All_the_queries_of_a_validation_see_one_snapshot(string engine)
    {
        using var sandbox = new Sandbox(engine);
        using NpgsqlConnection connection = sandbox.Connect();
        sandbox.Execute("CREATE TABLE ids AS SELECT 1 AS id; CREATE FUNCTION tell(int) RETURNS int LANGUAGE plpgsql AS 'BEGIN RAISE NOTICE ''read''; RETURN $1; END'");
        connection.Notice += (_, _) => sandbox.Execute("INSERT INTO ids VALUES (1)");
        FrameContract contract = new FrameContractBuilder("Ids").Column("id", ColumnType.Int32, column => column.Unique()).Build();

        ValidationReport report = contract.Validate(new FrameDatabase(connection).Query("SELECT tell(id) AS id FROM ids"));

        Assert.Equal((true, 1), (report.Passed, report.RowCount));
        Assert.False(contract.Validate(sandbox.Database.Table("ids")).Passed);
    }

    [Theory, PostgreSql]
    public void A_wrong_password_is_not_in_the_error(string engine)
    {
        using var sandbox = new Sandbox(engine);
        using NpgsqlConnection connection = sandbox.Connect("Password=hunter2");

        var refusal = Assert.Throws<FrameException>(() => Sale.Validate(new FrameDatabase(connection).Table("sales")));

        Assert.Contains("password authentication failed", refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.ToString());
        Assert.False(refusal.Retryable);
    }
}
