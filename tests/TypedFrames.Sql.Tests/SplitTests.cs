namespace TypedFrames.Tests.Databases;

public sealed class SplitTests
{
    private static readonly FrameContract Contract = FrameContract.Of<Sale>();

    [Theory, DuckDb, PostgreSql, Spark]
    public async Task Rows_are_parted_as_in_memory(string engine)
    {
        using var sandbox = new Sandbox(engine);
        RawSale[] rows = Sale.Dirty(200);
        rows = [.. rows, .. rows.Where(row => row.Id % 40 == 0)];
        (Frame<Sale> valid, Frame invalid, ValidationReport report) = Sale.Split(Frame.From(rows));

        TableSplitResult result = await sandbox.Database.SplitAsync(Contract, sandbox.Create("raw", rows), "good", "bad");

        Same.Counts(report, result.Report);
        Assert.Equal((valid.RowCount, invalid.RowCount), (result.ValidRowCount, result.InvalidRowCount));
        Assert.Equal(valid.Rows, Frame.Read<Sale>(sandbox.Database.Table("good")).Rows.OrderBy(sale => sale.Id));
        Assert.Equal(["id", "amount", "status", "contact", "placed", "shipped", "Note"], Frame.Read(sandbox.Database.Table("good")).ColumnNames);
        Assert.Equal(Kept(invalid), Kept(Frame.Read(sandbox.Database.Table("bad"))));
        Assert.Equal(["bad", "good", "raw"], sandbox.Tables());

        static IEnumerable<string> Kept(Frame refused) => refused.Get<int?>("Id").Zip(refused.Get<string>("Placed"), refused.Get<string>("_checks")).Select(row => $"{row}").Order();
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void Tables_that_are_there_are_refused_added_to_or_replaced(string engine)
    {
        using var sandbox = new Sandbox(engine);
        FrameSource raw = sandbox.Create("raw", Sale.Dirty(30));
        long Split(TableWrite write) => sandbox.Database.Split(Contract, raw, "good", "bad", write, new() { MaxExamples = 0 }) is not null
            ? sandbox.Rows("SELECT count(*) FROM good UNION ALL SELECT count(*) FROM bad").Sum(long.Parse)
            : 0;

        Assert.Equal((30, 60, 30), (Split(TableWrite.Create), Split(TableWrite.Append), Split(TableWrite.Replace)));
        Assert.Contains("is there already", Assert.Throws<FrameException>(() => Split(TableWrite.Create)).Message);
        Assert.All([($"{sandbox.Schema}.raw", "bad"), ($"{sandbox.Schema}.bad", "bad"), ("new", "new")], names =>
            Assert.Contains("not all different", Assert.Throws<FrameException>(() => sandbox.Database.Split(Contract, raw, names.Item1, names.Item2, TableWrite.Replace)).Message));
    }

    [Theory, DuckDb("decimal(18, 4)", "decimal(18, 2)"), PostgreSql("numeric(18, 4)", "numeric(50, 4)", "numeric", "numeric(50, 2)", "money")]
    public void A_table_takes_decimals_only_if_it_rounds_none(string engine, string type)
    {
        using var sandbox = new Sandbox(engine);
        sandbox.Execute($"CREATE TABLE good (price {type})");
        (FrameContract contract, FrameSource raw) = (new FrameContractBuilder("Prices").Column("price", ColumnType.Decimal(10, 4)).Build(), sandbox.Database.Query("SELECT 1.2345 AS price"));

        Exception[] refusals = [Record.Exception(() => sandbox.Database.Split(contract, raw, "good", "bad", TableWrite.Append)), Record.Exception(() => sandbox.Database.Load(Frame.From([new { price = 1.2345m }]), "good"))];

        bool rounds = type is "money" || type.EndsWith("2)", StringComparison.Ordinal);
        Assert.Equal(rounds ? 2 : 0, refusals.OfType<FrameException>().Count());
        Assert.Equal(rounds ? [] : ["1.2345", "1.2345"], sandbox.Rows("SELECT CAST(price AS text) FROM good"));
    }

    [Theory, PostgreSql]
    public void Replacing_rows_never_reaches_another_table(string engine)
    {
        using var sandbox = new Sandbox(engine);
        sandbox.Execute("CREATE TABLE parent (id int PRIMARY KEY); CREATE TABLE child (id int REFERENCES parent ON DELETE CASCADE); INSERT INTO parent VALUES (1); INSERT INTO child VALUES (1)");

        Assert.Contains("'child'", Assert.Throws<FrameException>(() => sandbox.Database.Load(Frame.From([new { id = 1 }]), "parent", TableWrite.Replace)).Message);
        Assert.Equal(["1"], sandbox.Rows("SELECT * FROM child"));
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void Columns_are_written_in_the_contracts_types(string engine)
    {
        using var sandbox = new Sandbox(engine);
        var contract = FrameContract.Parse("""
            formatVersion: 1
            extraColumns: drop
            columns:
              Price: { type: decimal, digits: [12, 2] }
              At: { type: timestamp }
              Local: { type: datetime }
              Opens: { type: time }
              Token: { type: guid }
              Count: { type: uint8, default: 3 }
              Absent: { type: date, nullable: true, optional: true }
            """);
        var rows = new[] { new { Price = "-1.5", At = "1969-12-31T23:59:59.25+01:00", Local = "2024-09-29 03:00", Opens = "08:30:00.5", Token = "0000000102000000000000000000000A", Count = (string)null, Extra = 1 } };

        sandbox.Database.Split(contract, sandbox.Create("raw", rows), "good", "bad");

        Assert.Equal(Text(contract.Split(Frame.From(rows)).Valid), Text(contract.Split(sandbox.Database.Table("good")).Valid).Select(text => text == "-1.50" ? "-1.5" : text));

        static IEnumerable<string> Text(Frame frame) => frame.GetColumns().Select(column => column.TextAt(0));
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void A_failure_leaves_no_table_and_changes_none(string engine)
    {
        using var sandbox = new Sandbox(engine);
        FrameSource raw = sandbox.Create("raw", Sale.Dirty(30));
        sandbox.Create("good", [new { id = "other" }]);

        var unfit = Assert.Throws<FrameException>(() => sandbox.Database.Split(Contract, raw, "good", "bad", TableWrite.Append));
        var missing = Assert.Throws<FrameValidationException>(() => sandbox.Database.Split(Contract, sandbox.Database.Table("good"), "a", "b"));

        Assert.Contains("no column 'id' that can hold int64", unfit.Message);
        Assert.Contains(missing.Report.Checks, check => check is { Name: "present", Passed: false });
        Assert.Equal(["good", "raw"], sandbox.Tables());
        Assert.Equal(["other"], sandbox.Rows("SELECT * FROM good"));
    }

    [Theory, DuckDb, PostgreSql]
    public void Of_a_repeated_key_the_lowest_primary_key_stays(string engine)
    {
        using var sandbox = new Sandbox(engine);
        sandbox.Execute("CREATE TABLE raw (id int PRIMARY KEY, code text); INSERT INTO raw VALUES (3, 'x'), (1, 'x'), (2, 'x'), (4, 'X')");
        FrameContract contract = new FrameContractBuilder("Codes").Column("code", ColumnType.String, column => column.Unique()).Build();

        TableSplitResult result = sandbox.Database.Split(contract, sandbox.Database.Table("raw"), "good", "bad");

        Assert.Equal(["2|x|code unique", "3|x|code unique"], sandbox.Rows("SELECT * FROM bad ORDER BY id"));
        Assert.Equal(["2", "3"], result.Report.Checks.Single(check => check.Name == "unique").Examples.Select(example => example.Key["id"]));
    }
}
