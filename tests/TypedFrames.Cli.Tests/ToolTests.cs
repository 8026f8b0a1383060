using System.Text.Json.Nodes;

namespace TypedFrames.Cli.Tests;

public sealed class ToolTests : IDisposable
{
    private readonly Scratch scratch = new();

    public ToolTests()
    {
        scratch.Write("c.yaml", "formatVersion: 1\ncolumns:\n  n: { type: float64, checks: [{ atMost: 5 }] }\n  at: { type: datetime, nullable: true }");
        scratch.Write("lax.yaml", File.ReadAllText(scratch.PathOf("c.yaml")).Replace("atMost: 5", "atMost: 5, severity: warning"));
        scratch.Write("bad.yaml", "formatVersion: 1\ncolums: {}");
        scratch.Write("good.csv", "n,at\n1,\n02,2024-01-01 00:00:00.1234567\n");
        scratch.Write("failing.csv", "n,at\n1,\n7,\n");
        scratch.Write("broken.csv", "n,at\n1,2,3\n");
        scratch.Write("semicolons.csv", "n;at\n1;\n");
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("validate @good.csv --contract @c.yaml", 0, "PASSED")]
    [InlineData("validate @failing.csv --contract @c.yaml", 1, "failing.csv:3: n is 7, not at most 5")]
    [InlineData("validate @broken.csv -c @c.yaml --max-threads 1", 1, "error: fields, 1 of 1 row")]
    [InlineData("validate @semicolons.csv -c @c.yaml --delimiter ;", 0, "PASSED")]
    [InlineData("convert @failing.csv @out.arrow", 0, "Wrote 2 rows")]
    [InlineData("validate @failing.csv -c @c.yaml --head 1", 0, "PASSED (reduced)")]
    [InlineData("diff @c.yaml @c.yaml", 0, "0 changes, 0 breaking")]
    [InlineData("diff @c.yaml @lax.yaml", 1, "n: check changed from {atMost: 5} to {atMost: 5, severity: warning} (breaks readers)")]
    [InlineData("diff @c.yaml @lax.yaml --for writers", 0, "0 breaking")]
    [InlineData("validate @failing.csv -c @lax.yaml", 0, "warning: n atMost")]
    [InlineData("validate @failing.csv -c @lax.yaml --fail-on warning", 1, "warning: n atMost")]
    [InlineData("columns @failing.csv", 0, "n: int64")]
    [InlineData("drift @failing.csv @failing.csv --columns n,at", 0, "NO DRIFT: 2 rows against 2")]
    [InlineData("learn @failing.csv @failing.csv -o @learned.yaml", 0, "Wrote a contract of 2 columns")]
    [InlineData("profile @failing.csv @failing.csv", 0, "4 rows, 2 columns, 2 duplicate rows")]
    [InlineData("score @failing.csv", 0, "65 of 100: fair")]
    [InlineData("score @failing.csv -c @c.yaml --min-health 60", 1, "1 check failed")]
    [InlineData("gate @semicolons.csv @failing.csv --delimiter , --max-mean-shift off", 1, "n;at: it is gone")]
    [InlineData("repair @failing.csv -o @out.csv -c @c.yaml", 1, "n atMost")]
    [InlineData("repair @failing.csv --dry-run", 0, "nothing to do; 2 rows left")]
    [InlineData("detect @failing.csv", 0, "2 rows")]
    [InlineData("--help", 0, "typedframes [command]")]
    public async Task Results_go_to_standard_output(string line, int exit, string said)
    {
        (int code, string output, string error) = await RunAsync(line);

        Assert.Equal((exit, ""), (code, error));
        Assert.Contains(said, output);
    }

    [Theory]
    [InlineData("validate @absent.csv --contract @c.yaml", "file-not-found", "absent.csv: there is no such file.")]
    [InlineData("validate @good.csv --contract @", "file-not-found", "this is a folder.")]
    [InlineData("validate @semicolons.csv -c @c.yaml --mode strict", "delimiter", "--delimiter ';'")]
    [InlineData("profile @good.csv --culture xx-nowhere", "usage", "--culture takes")]
    [InlineData("profile @good.csv @failing.csv -o @failing.csv", "usage", "different files")]
    [InlineData("repair @good.csv -o @good.csv", "usage", "different files")]
    [InlineData("repair @good.csv -o @out.csv --fill mean", "usage", "--level full")]
    [InlineData("repair @good.csv -o @out.csv --level full --outliers off --on-outlier clip", "usage", "--outliers off")]
    [InlineData("repair @good.csv -o @out.csv --level full --fill off --mark-missing", "usage", "--fill off")]
    [InlineData("repair @good.csv", "usage", "-o")]
    [InlineData("undo @good.csv --log @failing.csv -o @out.csv", "bad-log", "line 1")]
    [InlineData("profile @good.csv --redcat", "usage", "--redcat")]
    [InlineData("profile @good.csv --max-columns 1", "limit", "--max-columns")]
    [InlineData("validate @good.csv --contract @bad.yaml", "bad-contract", "bad.yaml, line 2")]
    [InlineData("validate @good.csv", "usage", "--contract")]
    [InlineData("validate @good.csv -c @c.yaml --max-threads 0", "usage", "--max-threads takes a whole number from 1 up.")]
    [InlineData("convert @good.csv @out.csv --delimiter ab", "usage", "--delimiter takes one ASCII character")]
    [InlineData("convert @broken.csv @out.csv", "broken-csv", "broken.csv, line 2")]
    [InlineData("convert @good.csv @out.docx", "unsupported-format", "out.docx")]
    [InlineData("validate @good.csv -c @c.yaml --valid @out.csv --invalid @out.csv", "usage", "different files")]
    [InlineData("validate @good.csv -c @c.yaml --valid @out.csv --head 1", "usage", "--head cannot go with")]
    [InlineData("validate @good.csv -c @c.yaml --valid @no/out.csv --invalid @out.csv", "file-not-found", "its folder does not exist")]
    [InlineData("validate @good.csv -c @c.yaml --related x", "usage", "NAME=FILE")]
    [InlineData("validate @good.csv -c @c.yaml --related x=y.csv", "usage", "no check")]
    [InlineData("validate @good.csv -c @c.yaml --tag chaep", "usage", "no check")]
    [InlineData("profile @broken.csv --bad-rows @broken.csv", "usage", "different files")]
    [InlineData("convert @broken.csv @out.csv --bad-rows @out.csv", "usage", "different files")]
    [InlineData("convert @*.csv @good.csv", "usage", "different files")]
    [InlineData("learn @good.csv -o @good.csv", "usage", "different files")]
    [InlineData("frobnicate", "usage", "frobnicate")]
    public async Task What_cannot_run_exits_with_2_and_one_message_and_writes_nothing(string line, string errorCode, string said)
    {
        (int code, string output, string error) = await RunAsync(line);
        JsonNode json = Published.Json((await RunAsync(line + " --json")).Output);

        Assert.Equal((2, ""), (code, output));
        Assert.Equal($"error: {json["message"]} {json["hint"]}{Environment.NewLine}", error);
        Assert.Contains(said, error);
        Assert.Equal((1, "error", errorCode, false), ((int)json["formatVersion"], (string)json["kind"], (string)json["code"], (bool)json["retryable"]));
        Assert.Equal(7, Directory.GetFiles(scratch.Folder).Length);
    }

    [Theory]
    [InlineData("learn @saved.json -o @out.yaml")]
    [InlineData("learn @good.csv @saved.json -o @out.yaml")]
    [InlineData("repair @saved.json -o @out.csv")]
    public async Task A_saved_profile_is_no_table(string line)
    {
        await RunAsync("profile @good.csv -o @saved.json");
        (int code, _, string error) = await RunAsync(line);

        Assert.Equal(2, code);
        Assert.Contains("a saved profile has no rows", error);
    }

    [Fact]
    public async Task The_json_report_has_each_failure_with_its_row_line_and_value()
    {
        JsonNode report = Published.Json((await RunAsync("validate @failing.csv -c @c.yaml --json")).Output);
        JsonNode check = report["checks"].AsArray().Single(item => !(bool)item["passed"]);

        Assert.Equal(("validation", false, 2), ((string)report["kind"], (bool)report["passed"], (int)report["rows"]));
        Assert.Equal(scratch.PathOf("failing.csv"), (string)check["examples"][0]["file"]);
        Assert.True(check["examples"][0].AsObject().Remove("file"));
        Assert.Equal(
            """{"column":"n","check":"atMost","severity":"error","tolerance":0,"passed":false,"failures":1,"examples":[{"row":1,"line":3,"value":"7","message":"n is 7, not at most 5"}]}""",
            check.ToJsonString());
    }

    [Theory]
    [InlineData("--text", """{"n":"1","at":""}""")]
    [InlineData("--max-threads 2", """{"n":"1","at":null}""")]
    [InlineData("--contract @c.yaml", """{"n":1.0,"at":null}""")]
    public async Task Convert_keeps_text_infers_types_or_takes_a_contracts(string flags, string firstRow)
    {
        await RunAsync($"convert @good.csv @middle.arrow {flags}");
        await RunAsync("convert @middle.arrow @out.jsonl");
        string[] lines = File.ReadAllLines(scratch.PathOf("out.jsonl"));

        Assert.Equal(firstRow, lines[0]);
        Assert.Contains("00:00:00.1234567", lines[1]);
    }

    [Fact]
    public async Task Convert_writes_nothing_if_the_data_fails_its_contract()
    {
        string target = scratch.Write("out.csv", "old");

        (int code, string output, _) = await RunAsync("convert @failing.csv @out.csv --contract @c.yaml");

        Assert.Equal((1, "old"), (code, File.ReadAllText(target)));
        Assert.StartsWith("FAILED", output);
    }

    [Fact]
    public async Task Validate_splits_into_files_by_a_foreign_key()
    {
        scratch.Write("keyed.yaml", "formatVersion: 1\ncolumns: { n: { type: int32, checks: [{ references: n, table: Good }] } }");

        (int code, _, _) = await RunAsync($"validate @failing.csv -c @keyed.yaml --related Good={scratch.PathOf("good.csv")} --valid @valid.csv --invalid @invalid.jsonl");

        Assert.Equal((1, "n,at\n1,\n"), (code, File.ReadAllText(scratch.PathOf("valid.csv"))));
        JsonNode row = JsonNode.Parse(File.ReadAllText(scratch.PathOf("invalid.jsonl")));
        Assert.Equal(("7", 3, "n references"), ((string)row["n"], (int)row["_line"], (string)row["_checks"]));
    }

    [Fact]
    public async Task The_delimiter_is_that_of_related_files_too()
    {
        scratch.Write("keyed.yaml", "formatVersion: 1\ncolumns: { n: { type: int32, checks: [{ references: n, table: Other }] } }");
        string file = scratch.Write("semicolons.csv", "n;m\n1;2\n");

        (int code, _, _) = await RunAsync($"validate @semicolons.csv -c @keyed.yaml --delimiter ; --related Other={file}");

        Assert.Equal(0, code);
    }

    [Fact]
    public async Task Profile_reads_standard_input_and_says_how_it_was_saved()
    {
        JsonNode json = Published.Json((await RunAsync("profile - --json", "Sales\n\ntown;n\nBonn;1,5\nBonn;\nKiel;4,5\n")).Output);
        JsonNode source = json["source"], number = json["columns"][1];

        Assert.Equal((3, ";", "utf-8", 3, 2), ((int)json["rows"], (string)source["delimiter"], (string)source["encoding"], (int)source["headerLine"], (int)json["columns"][0]["distinct"]));
        Assert.Equal(("n", "float64", 1, 1.5, 4.5, 3.0), ((string)number["name"], (string)number["type"], (int)number["nulls"], (double)number["min"], (double)number["max"], (double)number["mean"]));
    }

    [Fact]
    public async Task Bad_rows_go_to_a_file_of_their_own()
    {
        (int code, _, string error) = await RunAsync("convert - @out.csv --bad-rows @bad.jsonl", "a,b\n1,2\n3,4,5\n6,7\n");

        Assert.Equal((0, "a,b\n1,2\n6,7\n"), (code, File.ReadAllText(scratch.PathOf("out.csv"))));
        Assert.Contains("skipped 1 row", error);
        Assert.Contains("3,4,5", Assert.Single(File.ReadAllLines(scratch.PathOf("bad.jsonl"))));
    }

    [Fact]
    public async Task Drift_fails_from_the_severity_that_is_asked_for()
    {
        scratch.Write("old.csv", "k,n\n" + string.Concat(Enumerable.Repeat("k,1\n", 1000)));
        scratch.Write("new.csv", "k,n\n" + string.Concat(Enumerable.Repeat("k,1\n", 900)) + string.Concat(Enumerable.Repeat("k,\n", 100)));

        (int code, string output, _) = await RunAsync("drift @old.csv @new.csv");

        Assert.Equal((1, 0), (code, (await RunAsync("drift @old.csv @new.csv --fail-on medium")).Code));
        Assert.Contains("low: n: missing values rose from 0% to 10%", output);
    }

    [Theory]
    [InlineData("drift @saved.json @failing.csv", "NO DRIFT: 2 rows against 2")]
    [InlineData("gate @saved.json @failing.csv", "PASSED")]
    [InlineData("score @saved.json", "65 of 100")]
    [InlineData("profile @saved.json @failing.csv", "4 rows, 2 columns")]
    public async Task A_saved_profile_stands_in_for_its_table(string line, string said)
    {
        await RunAsync("profile @failing.csv -o @saved.json");

        Assert.StartsWith(said, (await RunAsync(line)).Output);
    }

    [Fact]
    public async Task A_saved_plan_repairs_another_file_and_the_log_undoes_it()
    {
        scratch.Write("old.csv", "mass,town\n1 kg,Bonn\n2 kg,Kiel\n3 kg,Ulm\n");
        scratch.Write("new.csv", "mass,town\n4000 g,\" Jena\"\n");

        await RunAsync("repair @old.csv --level full --dry-run --save-plan @plan.yaml");
        JsonNode json = Published.Json((await RunAsync("repair @new.csv --plan @plan.yaml -o @out.csv --log @log.jsonl --json")).Output);
        await RunAsync("undo @out.csv --log @log.jsonl -o @back.jsonl");

        Assert.Equal((1, 1, 2, "mass,town\n4,Jena\n"), ((int)json["rowsBefore"], (int)json["rowsAfter"], (int)json["cellsChanged"], File.ReadAllText(scratch.PathOf("out.csv"))));
        Assert.Equal("{\"mass\":\"4000 g\",\"town\":\" Jena\"}\n", File.ReadAllText(scratch.PathOf("back.jsonl")));
    }

    [Theory]
    [InlineData("y\n", 0)]
    [InlineData("n\n", 2)]
    [InlineData("", 2)]
    public async Task Confirm_writes_only_after_a_yes(string answer, int exit)
    {
        (int code, _, string error) = await RunAsync("repair @failing.csv -o @out.csv --confirm", answer);

        Assert.Equal((exit, exit == 0), (code, File.Exists(scratch.PathOf("out.csv"))));
        Assert.Contains("[y/N]", error);
    }

    /// <summary>A word that starts with @ is a path in the scratch folder.</summary>
    private async Task<(int Code, string Output, string Error)> RunAsync(string line, string input = "")
    {
        using StringWriter output = new(), error = new();
        int code = await Tool.RunAsync([.. line.Split(' ').Select(word => word[0] == '@' ? scratch.PathOf(word[1..]) : word)], output, error, new MemoryStream(System.Text.Encoding.UTF8.GetBytes(input)));
        return (code, output.ToString(), error.ToString());
    }
}
