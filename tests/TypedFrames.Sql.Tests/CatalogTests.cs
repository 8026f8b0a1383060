namespace TypedFrames.Tests.Databases;

/// <summary>Types and shapes that only a database has.</summary>
public sealed class CatalogTests
{
    [Theory, DuckDb, PostgreSql, Spark]
    public void Structs_and_lists_of_them_are_checked_inside(string engine)
    {
        using var sandbox = new Sandbox(engine);
        sandbox.Execute(sandbox.Pick("SELECT 1", "CREATE TYPE place AS (zip text, floor int)", "SELECT 1"));
        string Place(string zip, string floor) => sandbox.Pick($"{{'zip': {zip}::text, 'floor': {floor}::int}}", $"ROW({zip}, {floor})::place", $"named_struct('zip', string({zip}), 'floor', int({floor}))");
        string List(params string[] places) => sandbox.Pick("[", "ARRAY[", "array(") + string.Join(", ", places) + sandbox.Pick("]", "]", ")");
        (string good, string bad, string empty) = (Place("'12345'", "1"), Place("'x'", "300"), Place("NULL", "NULL"));
        sandbox.Execute($"CREATE TABLE routes AS SELECT * FROM (VALUES (0, {good}, {List(good, good)}), (1, {bad}, {List(good, Place("'y'", "2"))}), (2, {empty}, {List(empty)}), (3, NULL, NULL)) AS v (id, depot, stops)");
        const string Fields = "fields: { zip: { type: string, checks: [{ matches: '[0-9]{5}' }] }, floor: { type: int8, nullable: true } }";
        var contract = FrameContract.Parse($$"""
            formatVersion: 1
            columns:
              id: { type: int32, checks: [rowKey] }
              depot: { type: struct, nullable: true, {{Fields}} }
              stops: { type: list, items: { type: struct, {{Fields}} } }
            """);

        ValidationReport report = contract.Validate(sandbox.Database.Table("routes"));

        Assert.Equal(["depot type 1", "depot.zip notNull 2", "stops notNull 3", "stops[].zip matches 1", "stops[].zip notNull 2"], Failed(report, "id"));
        Same.Counts(contract.Validate(Frame.Read(sandbox.Database.Table("routes"))), report);
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void A_value_that_dotnet_cannot_hold_fails_its_type(string engine)
    {
        using var sandbox = new Sandbox(engine);
        string far = sandbox.Pick("'infinity'", "'-infinity'", "'+10000-01-09'");
        FrameSource source = sandbox.Database.Query(
            $"SELECT 1 AS id, CAST({far} AS DATE) AS day, CAST({far} AS TIMESTAMP) AS at, CAST('{new string('9', 33)}' AS DECIMAL(38, 0)) AS big, {sandbox.Pick("INTERVAL 1 MONTH", "INTERVAL '1 month'", "INTERVAL '106751990' DAY")} AS span");
        FrameContract contract = new FrameContractBuilder("Far").Column("id", ColumnType.Int32, column => column.RowKey()).Column("day", ColumnType.Date)
            .Column("at", engine == "Spark" ? ColumnType.Timestamp : ColumnType.DateTime).Column("big", ColumnType.Decimal(38, 0)).Column("span", ColumnType.Duration).Build();

        ValidationReport report = contract.Validate(source);

        Assert.Equal(["at type 1", "big type 1", "day type 1", "span type 1"], Failed(report, "id"));
        Same.Counts(contract.Split(source).Report, report);
    }

    [Theory]
    [DuckDb("'a'::ENUM('a', 'b')=a", "'{\"k\":1}'::JSON={\"k\":1}", "MAP {'k': 1}=[{\"key\":\"k\",\"value\":1}]", "[1, 2]::INT[2]=[1,2]", "'2024-01-01 00:00:00.123456789'::TIMESTAMP_NS=2024-01-01T00:00:00.1234567", "12::HUGEINT=12")]
    [PostgreSql("'a'::char(3)=a", "'a '::varchar(3)=a ", "'[1]'::jsonb=[1]", "1.50::numeric=1.50", "1.5::money=1.50", "'10.0.0.0/8'::cidr=10.0.0.0/8", "ARRAY['a']::varchar(2)[]=[\"a\"]", "7::information_schema.cardinal_number=7")]
    [Spark("CAST('a' AS VARCHAR(3))=a", "map('k', 1)=[{\"key\":\"k\",\"value\":1}]", "parse_json('{\"k\":1}')={\"k\":1}", "INTERVAL '90' MINUTE=PT1H30M", "INTERVAL '1' YEAR=INTERVAL '1' YEAR")]
    public void An_engines_own_type_is_read_and_checked(string engine, string example)
    {
        using var sandbox = new Sandbox(engine);
        FrameSource source = sandbox.Database.Query($"SELECT {example.Split('=')[0]} AS x");

        Frame read = Frame.Read(source);

        Assert.Equal(example.Split('=')[1], read.GetColumns()[0].TextAt(0));
        Assert.True(FrameContract.Learn(read).Validate(source).Passed);
        Assert.Equal(1, source.Profile()["x"].Distinct);
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void Columns_bind_by_loose_names_and_a_query_may_repeat_one(string engine)
    {
        using var sandbox = new Sandbox(engine);
        FrameSource source = sandbox.Database.Query($"SELECT 7 AS {sandbox.Quote("Order ID")}, 1 AS extra, 2 AS extra -- the end");
        var contract = FrameContract.Parse("formatVersion: 1\nextraColumns: forbid\ncolumns: { order_id: { type: int32 }, absent: { type: int32 } }");

        ValidationReport report = contract.Validate(source);

        Assert.Equal([("extraColumns", 2), ("present", 1L)], report.Checks.Where(check => !check.Passed).Select(check => (check.Name, check.Failures)).Order());
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void A_row_whose_key_is_null_is_an_example_too(string engine)
    {
        using var sandbox = new Sandbox(engine);
        var contract = FrameContract.Parse("formatVersion: 1\ncolumns: { id: { type: int32, nullable: true, checks: [unique] }, n: { type: int32, checks: [{ atMost: 5 }] } }");

        ValidationReport report = contract.Validate(sandbox.Database.Query("SELECT * FROM (VALUES (NULL, 7), (2, 8), (1, 5)) AS v (id, n)"));

        Assert.Equal([("2", "8"), (null, "7")], report.Checks.Single(check => !check.Passed).Examples.Select(example => (example.Key["id"], example.Value)));
    }

    [Theory, DuckDb, PostgreSql]
    public void A_table_may_have_more_checks_than_a_query_has_columns(string engine)
    {
        using var sandbox = new Sandbox(engine);
        int[] columns = [.. Enumerable.Range(0, 600)];
        FrameContract contract = columns.Aggregate(new FrameContractBuilder("Wide"), (all, at) => all.Column($"c{at}", ColumnType.Int16, column => column.AtLeast(3).NotEqualTo(9))).Build();

        ValidationReport report = contract.Validate(sandbox.Database.Query($"SELECT {string.Join(", ", columns.Select(at => $"{at} AS c{at}"))}"));

        Assert.Equal(["c0", "c1", "c2", "c9"], report.Checks.Where(check => !check.Passed).Select(check => check.Column));
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void Printed_sql_makes_the_table_and_counts_its_failures(string engine)
    {
        using var sandbox = new Sandbox(engine);
        FrameContract contract = new FrameContractBuilder("Words").Column("id", ColumnType.Int64, column => column.RowKey().Sorted())
            .Column("it's", ColumnType.String, column => column.Nullable().NoneOf(@"a\'${x}").Matches(@"[a-z\\'${}]+").Unique()).Build();
        var literals = new Literals(sandbox);

        sandbox.Execute(contract.ToCreateTable(sandbox.Engine, "words").TrimEnd(';'));
        sandbox.Execute($"INSERT INTO words VALUES (1, {literals.Of(@"a\'${x}")}), (2, 'B'), (3, 'B'), (4, 'b'), (5, NULL)");
        string[] parts = contract.ToValidationSql(sandbox.Engine, "words").Split("\n\n");

        Assert.Equal("-- id sorted is left out, since its rows have no order.", parts[0]);
        Assert.Equal(["5|0|1|2", "0", "1"], parts[1..].Select(query => sandbox.Rows(query.TrimEnd(';')).Single()));
    }

    private static IEnumerable<string> Failed(ValidationReport report, string key) =>
        report.Checks.Where(check => !check.Passed).Select(check => $"{check.Column} {check.Name} {string.Join(' ', check.Examples.Select(example => example.Key[key]))}").Order(StringComparer.Ordinal);
}
