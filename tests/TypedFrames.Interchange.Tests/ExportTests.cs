using Xunit.Abstractions;

namespace TypedFrames.InterchangeTests;

public sealed class ExportTests(ITestOutputHelper output) : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [PeerFact]
    public async Task The_real_tools_load_our_exports_and_fail_the_same_rows_but_for_what_is_listed()
    {
        string csv = Orders.WriteRows(scratch), lines = scratch.PathOf("orders.jsonl");
        Frame.Read(csv).Write(lines);
        ValidationReport report = Orders.Contract.Validate(csv, new FrameValidationOptions { MaxExamples = 10_000 });
        (Question, Verdict) Case(SchemaFormat format, string tool, string file, params string[] lost)
        {
            SchemaExport export = FrameInterchange.Export(Orders.Contract, format);
            Assert.Equal(lost.Length, export.Notices.Count(notice => notice.Code == "not-carried-over"));
            long[] rows = [.. report.Checks.Where(check => !lost.Contains($"{check.Column} {check.Name}".Trim())).SelectMany(check => check.Examples).Select(example => example.Row.Value).Distinct().Order()];
            output.WriteLine($"{format}: {rows.Length} of 600 rows fail");
            return (new Question(tool, scratch.Write(file, export.Text), tool == "jsonschema" ? lines : csv, tool == "model" ? "Order" : null), new Verdict(false, rows));
        }

        Assert.All(report.Checks.Where(check => check.Name is not ("type" or "present" or "fields" or "notNull")), check => Assert.NotEqual(0, check.Failures));
        await Peers.AssertAgreeAsync([
            Case(SchemaFormat.PanderaModel, "model", "order.py"),
            Case(SchemaFormat.Dbt, "dbt", "dbt.yml"),
            Case(SchemaFormat.Pandera, "pandera", "order.yaml", "ShipsLater", "Cheap", "unique", "ticket unique"),
            Case(SchemaFormat.Frictionless, "frictionless", "order.json", "ShipsLater", "Cheap", "unique"),
            Case(SchemaFormat.JsonSchema, "jsonschema", "order.schema.json", "ShipsLater", "Cheap", "unique", "ticket unique", "id rowKey", "placed atLeast", "seen atMost"),
        ]);
    }

    [PeerFact]
    public async Task Each_type_and_setting_loads_in_the_real_tools()
    {
        FrameContract contract = FrameContract.Parse("""
            formatVersion: 1
            name: All
            extraColumns: forbid
            columns:
              small: { type: uint8, checks: [{ atMost: 9, severity: warning }] }
              single: { type: float32, checks: [finite, { atLeast: 4.3 }] }
              money: { type: decimal, checks: [{ between: [0.01, 5] }] }
              id: { type: guid }
              at: { type: datetime, checks: [{ atLeast: '2020-01-01T10:00:00' }] }
              clock: { type: time }
              span: { type: duration }
              kind: { type: enum, values: [a, b] }
              Config: { type: string, checks: [{ startsWith: 'x.' }] }
              absent: { type: int64, optional: true, nullable: true, checks: [{ atLeast: 1 }, { atLeast: 2 }] }
            """);
        const string Middle = "0f8fad5b-d9cb-469f-a165-70867728950e,2020-01-01T10:00:00,08:30:00,P1DT2H";
        string csv = scratch.Write("all.csv", $"small,single,money,id,at,clock,span,kind,Config\n200,4.3,0.01,{Middle},a,x.y\n1,4.2,1,{Middle},a,x.y\n1,5,1,{Middle},c,x.y\n1,5,1,{Middle},b,xy\n");
        (Question, Verdict) Case(SchemaFormat format, string tool, string file) =>
            (new Question(tool, scratch.Write(file, FrameInterchange.Export(contract, format).Text), csv, tool == "model" ? "All" : null), Verdict.Of(contract, csv));

        Assert.Equal([1, 2, 3], Verdict.Of(contract, csv).Rows);
        await Peers.AssertAgreeAsync([Case(SchemaFormat.PanderaModel, "model", "all.py"), Case(SchemaFormat.Pandera, "pandera", "all.yaml"), Case(SchemaFormat.Frictionless, "frictionless", "all.json")]);
    }

    [Theory]
    [InlineData(SchemaFormat.Pandera)]
    [InlineData(SchemaFormat.Frictionless)]
    [InlineData(SchemaFormat.Odcs)]
    [InlineData(SchemaFormat.JsonSchema)]
    public void What_goes_out_with_no_loss_comes_back_with_the_same_meaning(SchemaFormat format)
    {
        FrameContract contract = Orders.Contract.Pick("unit price", "status", "sku", "note");
        string csv = Orders.WriteRows(scratch);

        SchemaImport back = FrameInterchange.Parse(FrameInterchange.Export(contract, format, new() { Strict = true }).Text, new() { Strict = true });

        Assert.Equal((format, Verdict.Of(contract, csv).ToString()), (back.Format, Verdict.Of(back.Contracts[0], csv).ToString()));
    }

    [Theory]
    [InlineData(SchemaFormat.Frictionless)]
    [InlineData(SchemaFormat.Odcs)]
    public void A_foreign_key_between_tables_comes_back(SchemaFormat format)
    {
        FrameContract shops = FrameContract.Parse("{ formatVersion: 1, name: shop, columns: { id: { type: int64 } } }");
        FrameContract sales = FrameContract.Parse("{ formatVersion: 1, name: sale, columns: { at: { type: int64, checks: [{ references: id, table: shop }] } } }");

        SchemaImport back = FrameInterchange.Parse(FrameInterchange.Export([shops, sales], format, new() { Strict = true }).Text);

        Assert.Contains("{references: [id], table: shop, from: [at]}", back.Contracts[1].ToYaml());
    }

    [Theory]
    [InlineData(SchemaFormat.Pandera, "{ atLeast: 0, tolerance: 0.1 }", "int64", "has a tolerance")]
    [InlineData(SchemaFormat.Frictionless, "{ atLeast: 0, severity: warning }", "int64", "is a warning")]
    [InlineData(SchemaFormat.Odcs, "{ mean: [0, 1] }", "int64", "'mean' cannot be said")]
    [InlineData(SchemaFormat.PanderaModel, @"{ matches: '\p{Lu}+' }", "string", "'matches' cannot be said")]
    [InlineData(SchemaFormat.JsonSchema, "{ matches: '[a-z-[aeiou]]' }", "string", "'matches' cannot be said")]
    [InlineData(SchemaFormat.Dbt, "{ oneOf: ['{{ 1 }}'] }", "string", "'oneOf' cannot be said")]
    [InlineData(SchemaFormat.Dbt, "{ oneOf: ['var(x)'] }", "string", "'oneOf' cannot be said")]
    [InlineData(SchemaFormat.Dbt, @"{ oneOf: ['a\'] }", "string", "'oneOf' cannot be said")]
    public void What_a_format_cannot_say_is_listed_and_is_an_error_when_strict(SchemaFormat format, string check, string type, string said)
    {
        FrameContract contract = FrameContract.Parse($$"""{ formatVersion: 1, columns: { a: { type: {{type}}, checks: [{{check}}] } } }""");

        Assert.Contains(said, Assert.Single(FrameInterchange.Export(contract, format).Notices, notice => notice.Code == "not-carried-over").Message);
        Assert.Equal("not-carried-over", Assert.Throws<FrameException>(() => FrameInterchange.Export(contract, format, new() { Strict = true })).Code);
    }
}
