using System.Text.Json.Nodes;
using DuckDB.NET.Data;
using Npgsql;

namespace TypedFrames.Cli.Tests;

public sealed class DatabaseTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string file, contract;

    public DatabaseTests()
    {
        (file, contract) = (scratch.PathOf("a;b.duckdb"), scratch.Write("c.yaml", "formatVersion: 1\ncolumns: { n: { type: int32, checks: [{ atMost: 5 }] } }"));
        Scalar("CREATE TABLE t (id int PRIMARY KEY, n int); INSERT INTO t VALUES (10, 1), (20, 7); CREATE TABLE parents AS SELECT 1 AS id");
    }

    public void Dispose() => scratch.Dispose();

    [Theory, DuckDb, PostgreSql, Spark]
    public async Task A_query_is_validated_profiled_learned_and_compared(string engine)
    {
        string[] from = ["--from", engine == "DuckDb" ? "duckdb:" : engine == "Spark" ? SparkAttribute.Url : PostgreSqlAttribute.Url, "--query", "SELECT 1 AS n UNION ALL SELECT 7"];

        (int code, JsonNode report) = await RunAsync(["validate", "-c", contract, .. from]);
        (_, JsonNode profile) = await RunAsync(["profile", "-o", scratch.PathOf("p.json"), .. from]);
        await RunAsync(["learn", "-o", scratch.PathOf("learned.yaml"), .. from]);

        Assert.Equal((1, "7", 4.0), (code, (string)Failed(report)["examples"][0]["value"], (double)profile["columns"][0]["mean"]));
        Assert.Equal(0, (await RunAsync(["validate", "-c", scratch.PathOf("learned.yaml"), .. from])).Code);
        Assert.Equal(0, (await RunAsync(["drift", scratch.PathOf("p.json"), .. from])).Code);
    }

    [Fact]
    public async Task A_table_is_only_read_unless_it_is_split()
    {
        string[] validate = ["validate", "--from", $"duckdb:{file}", "--table", "t", "-c", contract];
        byte[] before = File.ReadAllBytes(file);

        Assert.Equal("20", (string)Failed((await RunAsync(validate)).Json)["examples"][0]["key"]["id"]);
        Assert.Equal(1, (await RunAsync([.. validate, "--valid", scratch.PathOf("good.csv")])).Code);
        Assert.Equal(before, File.ReadAllBytes(file));
        Assert.Equal(1, (await RunAsync([.. validate, "--valid-table", "good", "--invalid-table", "bad"])).Code);

        Assert.Equal(("n,id\n1,10\n", 10, "n atMost"), (File.ReadAllText(scratch.PathOf("good.csv")), Scalar("SELECT id FROM good"), Scalar("SELECT _checks FROM bad")));
    }

    [Fact]
    public async Task A_foreign_key_may_refer_to_a_table_there_or_to_a_streamed_file()
    {
        string keyed = scratch.Write("k.yaml", "formatVersion: 1\ncolumns: { n: { type: int32, checks: [{ references: id, table: Parent }] } }");
        string[] validate = ["validate", "--from", $"duckdb:{file}", "--table", "t", "-c", keyed], toFile = ["--related", "Parent=" + scratch.Write("p.csv", "id\n7\n")];

        Assert.Equal("7", (string)Failed((await RunAsync([.. validate, "--related-table", "Parent=parents"])).Json)["examples"][0]["value"]);
        Assert.Equal("needs-streaming", (string)(await RunAsync([.. validate, .. toFile])).Json["code"]);
        Assert.Equal("1", (string)Failed((await RunAsync([.. validate, .. toFile, "--allow-streaming"])).Json)["examples"][0]["value"]);
    }

    [Fact]
    public async Task Sql_prints_what_the_engine_runs()
    {
        Scalar((string)(await RunAsync("sql", contract, "--engine", "duckdb", "--table", "made", "--create")).Json["sql"] + "INSERT INTO made VALUES (1), (9), (9)");

        Assert.Equal(3L, Scalar((string)(await RunAsync("sql", contract, "--engine", "duckdb", "--table", "made")).Json["sql"]));
    }

    [Theory]
    [InlineData("profile", "Give <file>, or --from")]
    [InlineData("profile x.csv --from duckdb: --table t", "A file cannot go with --from")]
    [InlineData("profile x.csv --table t", "--table needs a database")]
    [InlineData("profile --from duckdb:", "either --table or --query")]
    [InlineData("profile --from duckdb:absent.duckdb --table t", "no such DuckDB file")]
    [InlineData("profile --from mysql://me:hunter2@localhost --table t", "no database that is known")]
    [InlineData("profile postgresql://me:hunter2@localhost/db", "URL is given where none is taken")]
    [InlineData("profile postgresql+psycopg://me:hunter2@localhost/db", "URL is given where none is taken")]
    [InlineData("profile Host=localhost;Password=hunter2", "URL is given where none is taken")]
    [InlineData("profile --from duckdb: --query SELECT('hunter'||2)::int --redact", "could quote the data")]
    [InlineData("profile --form=sc://localhost/;token=hunter2", "URL is given where none is taken")]
    [InlineData("convert --from postgresql://me:hunter2@localhost/db out.csv", "URL is given where none is taken")]
    [InlineData("profile --from postgresql://me:hunter2#@localhost/db --table t", "does not have that form")]
    [InlineData("profile --from postgresql://localhost/db?sslmode=hunter2 --table t", "its sslmode")]
    [InlineData("profile --from postgresql://localhost/db?hunter2=1 --table t", "a setting other than")]
    public async Task A_misuse_is_explained_without_the_password(string line, string said)
    {
        (int code, JsonNode error) = await RunAsync(line.Split(' '));

        Assert.Equal(2, code);
        Assert.Contains(said, (string)error["message"]);
        Assert.DoesNotContain("hunter2", error.ToJsonString());
    }

    [Fact]
    public void A_url_means_what_it_does_to_psql()
    {
        var settings = new NpgsqlConnectionStringBuilder(PostgreSqlUrl.ToConnectionString("postgres://a%40b:p%3B%3Dw:x@[::1]:6/d%20b?sslmode=verify-full&connect_timeout=3"));

        Assert.Equal(("a@b", "p;=w:x", "::1", 6, "d b", SslMode.VerifyFull, 3), (settings.Username, settings.Password, settings.Host, settings.Port, settings.Database, settings.SslMode, settings.Timeout));
    }

    private static JsonNode Failed(JsonNode report) => report["checks"].AsArray().Single(check => !(bool)check["passed"]);

    private static async Task<(int Code, JsonNode Json)> RunAsync(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        return (await Tool.RunAsync([.. arguments, "--json"], output, error), Published.Json(output.ToString()));
    }

    private object Scalar(string sql)
    {
        using var connection = new DuckDBConnection($"Data Source=\"{file}\"");
        connection.Open();
        using var command = new DuckDBCommand(sql, connection);
        return command.ExecuteScalar();
    }
}
