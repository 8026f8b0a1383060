using System.Text.Json.Nodes;
using DuckDB.NET.Data;

namespace TypedFrames.Cli.Tests;

public sealed partial class InterchangeTests : IDisposable
{
    private readonly Scratch scratch = new();

    public InterchangeTests()
    {
        scratch.Write("c.yaml", "{ formatVersion: 1, name: Sale, columns: { n: { type: int64, checks: [{ atMost: 5 }, { mean: [0, 1] }] } } }");
        scratch.Write("c.json", """{ "formatVersion": 1, "columns": { "n": { "type": "int8" } } }""");
        scratch.Write("rows.json", """[{ "formatVersion": 1, "n": 2.5 }]""");
        scratch.Write("package.yaml", "resources: [{ name: shops, schema: { fields: [{ name: id }] } }, { name: ../Sales, schema: sales.yaml }]");
        scratch.Write("sales.yaml", "fields: [{ name: n, type: integer }, { name: m }]");
        scratch.Write("sales.csv", "unit_price,day\n1.5,\n2,2024-01-31\n");
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("import @package.yaml -o @out", 1, "name: shops")]
    [InlineData("import @package.yaml -o @out --table ../Sales --strict", 0, "type: int64")]
    [InlineData("export @c.yaml --to pandera-model -o @out", 1, "le=5")]
    [InlineData("scaffold @c.yaml -o @out --name Sale --namespace Shop --lock", 0, "Lock = \"c.yaml\"")]
    [InlineData("scaffold @c.json -o @out", 0, "required sbyte N")]
    [InlineData("scaffold @rows.json -o @out", 0, "required double N")]
    [InlineData("scaffold @sales.csv -o @out", 0, "public DateOnly? Day")]
    public async Task A_command_writes_its_file_and_counts_what_it_left_out(string line, int lost, string written)
    {
        (int code, JsonNode json) = await RunAsync(line);

        Assert.Equal((0, line.Split(' ')[0], lost), (code, (string)json["kind"], (int)json["notCarriedOver"]));
        Assert.Contains(written, File.ReadAllText(scratch.PathOf("out")));
    }

    [Theory]
    [InlineData("import @package.yaml -o @out --strict", "not-carried-over")]
    [InlineData("import @package.yaml -o @out --table shop5", "unknown-table")]
    [InlineData("import @package.yaml -o @package.yaml", "usage")]
    [InlineData("import @sales.csv -o @out", "unsupported-format")]
    [InlineData("export @c.yaml --to dbt -o @out --strict", "not-carried-over")]
    [InlineData("export @c.yaml --to linkml -o @out", "usage")]
    [InlineData("export @c.yaml @c.json --to pandera -o @out", "usage")]
    [InlineData("export @absent.dll Sale --to odcs -o @out", "file-not-found")]
    [InlineData("export SELF Absent --to odcs -o @out", "unknown-table")]
    [InlineData("scaffold @sales.csv -o @out --lock @sales.csv", "usage")]
    [InlineData("scaffold @sales.csv -o @out --name int", "usage")]
    public async Task What_goes_wrong_is_named_and_nothing_is_written(string line, string error)
    {
        (int code, JsonNode json) = await RunAsync(line);

        Assert.Equal((2, error, false), (code, (string)json["code"], File.Exists(scratch.PathOf("out"))));
    }

    [Fact]
    public async Task All_tables_go_inside_the_folder_whatever_their_names()
    {
        await RunAsync("import @package.yaml -o @out --all --strict");

        Assert.Equal([1, 2], Directory.GetFiles(scratch.PathOf("out")).Select(file => FrameContract.Load(file).Columns.Count).Order());
    }

    [Fact]
    public async Task A_record_of_a_built_assembly_is_exported()
    {
        await RunAsync("export SELF Till --to frictionless -o @out --strict");

        Assert.Equal(9, (int)JsonNode.Parse(File.ReadAllText(scratch.PathOf("out")))["fields"][0]["constraints"]["maximum"]);
    }

    [Fact]
    public async Task A_database_table_is_scaffolded_with_a_lock_file()
    {
        using (var connection = new DuckDBConnection($"Data Source={scratch.PathOf("shop.duckdb")}"))
        {
            connection.Open();
            using DuckDBCommand command = connection.CreateCommand();
            command.CommandText = "create table sales (id integer, total decimal(9, 2)); insert into sales values (1, 2.5), (2, null)";
            command.ExecuteNonQuery();
        }

        await RunAsync($"scaffold --from duckdb:{scratch.PathOf("shop.duckdb")} --table sales -o @Sale.cs --lock");

        Assert.Matches(@"(?s)Lock = ""Sale.contract.yaml"".*required int Id.*Digits\(9, 2\).*decimal\? Total", File.ReadAllText(scratch.PathOf("Sale.cs")));
        Assert.Equal(["id", "total"], FrameContract.Load(scratch.PathOf("Sale.contract.yaml")).Columns.Select(column => column.Name));
    }

    private async Task<(int Code, JsonNode Json)> RunAsync(string line)
    {
        using StringWriter output = new(), error = new();
        string[] arguments = [.. line.Split(' ').Select(word => word == "SELF" ? typeof(Till).Assembly.Location : word[0] == '@' ? scratch.PathOf(word[1..]) : word), "--json"];
        return (await Tool.RunAsync(arguments, output, error), Published.Json(output.ToString()));
    }

    [FrameSchema]
    internal sealed partial record Till([AtMost(9)] long Number);
}
