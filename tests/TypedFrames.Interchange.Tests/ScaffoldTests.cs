using System.Globalization;
using System.Text.Json;

namespace TypedFrames.InterchangeTests;

public sealed class ScaffoldTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_record_compiles_and_reads_whatever_its_columns_are_named()
    {
        string[] names =
        [
            "class", "Odd", "2024", "1 2", "12", "a b", "a_b", "A-B", "%", "#", "😀", "名前", "größe", "e\u0301", "ToString", "Equals", "Rows", "Columns", "EqualityContract", "Clone", "System", "Frame", "Where",
            "DateOnly", "Named", "value", "get_X", "X", "a\"b\\", "</summary>&", "x\u2028y\n*/", "\u202Eabc", "TypedFrames", "ColumnNaming", "Describe", "nameof", new('w', 2000),
        ];
        string file = scratch.Write("odd.jsonl", JsonSerializer.Serialize(names.Index().ToDictionary(name => name.Item, name => name.Index % 2 == 0 ? (object)name.Index : "2024-01-31")));

        Frame read = new Compiled([FrameScaffold.FromData(file, new() { Name = "Odd", Namespace = "Shop.Data" }).Code]).Read("Shop.Data.Odd", file);

        Assert.Equal(names, read.ColumnNames);
        Assert.Equal(Compiled.Cells(Frame.Read(file)), Compiled.Cells(read));
    }

    [Fact]
    public void A_record_holds_the_settings_that_its_file_needed()
    {
        (string File, FrameReadOptions Options, string Cells)[] cases =
        [
            (scratch.Write("mended.csv", "n,day,note\n1,31/01/2024,a\n-,01/02/2024,b\n3,02/02/2024\n\nSource: a survey\n"), null, "n,day,note\n1,2024-01-31,a\n,2024-02-01,b\n3,2024-02-02,\n"),
            (scratch.Write("told.csv", "n,day\n-999,01/02/2024\n2,03/04/2024\n"), new() { NullValues = ["-999"], DateFormat = "MM/dd/yyyy" }, "n,day\n,2024-01-02\n2,2024-03-04\n"),
            (scratch.Write("marks.csv", "n\tm\n1.500\t1\n2.250\t2\n"), new() { Culture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } } }, "n,m\n1500,1\n2250,2\n"),
            (scratch.Write("bare.csv", "a,b\n"), null, "a,b\n"),
        ];

        var built = new Compiled([.. cases.Select((each, at) => FrameScaffold.FromData(FrameSource.From(each.File, each.Options), new() { Name = $"Table{at}" }).Code)]);

        Assert.All(cases.Index(), each => Assert.Equal(each.Item.Cells, Compiled.Cells(built.Read($"Table{each.Index}", each.Item.File)).ReplaceLineEndings("\n")));
    }

    [Fact]
    public void A_record_fails_the_rows_that_its_contract_fails()
    {
        string csv = Orders.WriteRows(scratch);
        FrameScaffold learned = FrameScaffold.FromData(csv, new() { Name = "Learned", LearnChecks = true, Strict = true });

        var built = new Compiled([FrameScaffold.FromContract(Orders.Contract, new() { Strict = true, Lock = "order.yaml" }).Code, learned.Code], ("order.yaml", Orders.Contract.ToYaml()));

        Assert.Equal(Verdict.Of(Orders.Contract, csv).ToString(), Verdict.Of(built.Contract("Order"), csv).ToString());
        Assert.True(built.Contract("Learned").Validate(csv).Passed);
        Assert.Contains("RowCount(60)", learned.Code);
    }

    [Fact]
    public void Every_type_setting_and_attribute_comes_back_from_the_compiled_record()
    {
        FrameContract contract = FrameContract.Parse("""
            formatVersion: 1
            name: Wide
            extraColumns: forbid
            nullValues: ['-']
            tolerates: [shortRows, footnotes]
            columns:
              a: { type: uint8, default: 3, formerNames: [old], tags: [t], checks: [{ notEqualTo: 0 }, { noneOf: [1, 2] }, { distinctCount: [1, null] }, { accepts: [int32] }, { oneSampleTTest: 1, relation: less, alpha: 0.1 }] }
              b: { type: decimal, digits: [19, 4], format: '#.##0,00', checks: [{ between: [0.01, 12345678901234.5678] }, { sum: [0, null] }, { closeTo: [1, 0.5], relative: true }] }
              c: { type: float32, nullable: true, optional: true, checks: [finite, noOutliers, { mean: [0.5, 1], per: [a] }, { quantile: [0.5, null, 2] }, { nullRate: 0.1 }, { requiredIf: [a, 3] }] }
              d: { type: date, checks: [{ freshness: P1D }, { sorted: true, descending: true }, { atLeast: e, severity: warning, tolerance: 0.25, tags: [x] }] }
              e: { type: date }
              f: { type: enum, values: [Cash, credit card, '1'] }
              g: { type: list, checks: [{ itemCount: [1, 3] }, distinctItems], items: { type: string, checks: [email, { startsWith: "a\\\"" }] } }
              h: { type: list, nullable: true, items: { type: struct, fields: { zip: { type: guid }, when: { type: time, checks: [{ atMost: '10:00' }] } } } }
              i: { type: binary }
              j: { type: duration }
              k: { type: float64, nullable: true, pattern: 'k_\d+', checks: [{ atLeast: 0 }] }
            groups: { both: [d, e] }
            checks: [{ rowKey: [a, f] }, columnOrder, { rowCount: [1, 5] }]
            """);

        var built = new Compiled([FrameScaffold.FromContract(contract, new() { Strict = true, Lock = "wide.yaml" }).Code], ("wide.yaml", contract.ToYaml()));

        string[] changes = [.. FrameContract.Diff(contract, built.Contract("Wide")).Select(change => change.ToString()).Where(change => !change.Contains("descri"))];
        Assert.True(changes is [], string.Join('\n', changes));
    }

    [Fact]
    public void A_rule_that_has_no_form_in_a_record_is_listed_and_left_as_a_comment()
    {
        FrameContract contract = FrameContract.Parse("{ formatVersion: 1, columns: { a: { type: int64, checks: [{ references: id, table: Shop }] } } }");

        FrameScaffold scaffold = FrameScaffold.FromContract(contract);

        Assert.Equal("not-carried-over", Assert.Single(scaffold.Notices).Code);
        Assert.Contains("// Not checked on a: {references: [id], table: Shop}", scaffold.Code);
        Assert.Throws<FrameException>(() => FrameScaffold.FromContract(contract, new() { Strict = true }));
    }

    [Theory]
    [InlineData("order", null)]
    [InlineData("A { }", null)]
    [InlineData("Guid", null)]
    [InlineData("Order", "Shop.class")]
    public void A_name_that_would_not_compile_cleanly_is_refused(string name, string? space) =>
        Assert.Equal("usage", Assert.Throws<FrameException>(() => FrameScaffold.FromContract(Orders.Contract, new() { Name = name, Namespace = space })).Code);
}
