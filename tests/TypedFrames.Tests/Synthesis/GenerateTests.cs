using System.Text.RegularExpressions;
using TypedFrames.Tests.Contracts;

namespace TypedFrames.Tests.Synthesis;

public sealed class GenerateTests
{
    [Fact]
    public void Data_for_a_contract_that_can_be_met_validates() => Assert.All(Enumerable.Range(0, int.Parse(Environment.GetEnvironmentVariable("GENERATED_CONTRACTS") ?? "300", null)), seed =>
    {
        var source = new RandomContracts(seed);
        (string text, Frame witness) = source.Next();
        var contract = FrameContract.Parse(text);
        Assert.True(contract.Validate(witness).Passed);

        Exception failure = Record.Exception(() => Assert.True(contract.Validate(ThroughCsv(contract.Generate(source.Rows, seed))).Checks.All(check => check.Failures == 0)));

        Assert.True(failure is null, $"{source.Rows} rows: {failure?.Message}\n{text}");
    });

    [Fact]
    public void Rows_meet_the_record_as_plain_code_judges_them()
    {
        Order[] orders = [.. Order.Generate(40_000, seed: 3).Rows];

        Assert.Equal(orders.Length, orders.DistinctBy(order => order.OrderId).Count());
        Assert.Equal((0, 10_000, new DateOnly(2020, 1, 1)), (orders.Min(order => order.Amount), orders.Max(order => order.Amount), orders.Min(order => order.Placed)));
        Assert.Equal(["Paid", "Refunded"], orders.Select(order => order.Status).Distinct().Order());
        Assert.Equal(4000, orders.Count(order => order.Contact is null));
        Assert.DoesNotContain(orders, order => order.Shipped < order.Placed || !Regex.IsMatch(order.Contact ?? "a@b", "^.+@.+$"));
        Assert.Contains(orders, order => order.Shipped == order.Placed);
        Assert.InRange(orders.DistinctBy(order => order.Amount).Count(), 35_000, 40_000);
    }

    [Fact]
    public void The_rows_depend_on_the_seed_alone()
    {
        Assert.Equal(Order.Generate(40_000, 1).Rows, Order.Generate(40_000, 1, new() { MaxThreads = 1 }).Rows);
        Assert.NotEqual(Order.Generate(5, 1).Rows, Order.Generate(5, 2).Rows);
        Assert.Empty(Order.Generate(0).Rows);
    }

    [Fact]
    public void Every_type_is_made_and_survives_a_file()
    {
        Assert.Equal(Everything.Generate(200).Rows, Frame.Read<Everything>(ThroughCsv(Everything.Generate(200))).Rows);
        Assert.Equal(Rich.Generate(200).Rows.Select(row => row.Spell()), Frame.Read<Rich>(ThroughCsv(Rich.Generate(200))).Rows.Select(row => row.Spell()));
        Assert.Contains(Rich.Generate(200).Rows, row => row.Labels.Count == 3 && row.Home is { Floor: > 0 });
    }

    [Theory]
    [InlineData("a: { type: int8, checks: [unique] }", 256)]
    [InlineData("a: { type: string, checks: [unique, { matches: '[ab]{2}[0-9]' }, { noneOf: [aa0] }] }", 39)]
    [InlineData("a: { type: bool, nullable: true, checks: [unique] }", 10)]
    [InlineData("a: { type: int32, checks: [{ between: [1, 40000] }, { sorted: true, strict: true }] }", 40_000)]
    [InlineData("a: { type: bool, checks: [rowKey] }, b: { type: uint8, checks: [rowKey] }", 512)]
    [InlineData("a: { type: string, checks: [unique, email] }, b: { type: guid, checks: [unique] }, c: { type: string, checks: [webAddress] }, d: { type: string, checks: [phoneNumber] }", 2000)]
    [InlineData("t: { type: decimal, checks: [{ expression: t = p * q }] }, p: { type: decimal }, q: { type: int32, checks: [{ between: [1, 9] }] }", 500)]
    [InlineData("a: { type: date }, b: { type: date, checks: [{ expression: b between a + 1000 and a + 1002 }] }", 500)]
    [InlineData("a: { type: int64, checks: [{ between: [0, 1000000] }, { lessThan: b }] }, b: { type: int32, checks: [{ atMost: 3 }] }", 500)]
    [InlineData("a: { type: int32, checks: [{ expression: 'mod(a, 997) = 13' }] }", 500)]
    [InlineData("a: { type: float64, checks: [{ mean: [-3, -2] }, { closeTo: [0, 50] }] }, b: { type: int32, checks: [{ sum: [100, 300] }, { distinctCount: [2, 3] }] }, c: { type: float64, checks: [{ deviation: [1, 2] }, noOutliers] }", 100)]
    [InlineData("a: { type: int64, checks: [{ between: [0, 3] }, { deviation: [0.055, 0.51] }] }, b: { type: int8, nullable: true, checks: [{ oneOf: [1, 0] }, { mean: [0.02, 0.04] }] }", 700)]
    [InlineData("a: { type: float64, checks: [{ between: [0, 900] }, { mean: [8, 12] }, { deviation: [20, 60] }] }, b: { type: float64, checks: [{ atLeast: 0 }, { mean: [5e4, 6e4] }, { deviation: [100, 900] }] }", 3000)]
    [InlineData("a: { type: string, checks: [{ matches: '(?:(?:^|,)(^[A-Z]{2}[A-Z0-9]{4,33}$|é))+' }] }", 50)]
    [InlineData("a: { type: timestamp, checks: [{ freshness: PT1H }] }, b: { type: date, checks: [{ freshness: P1D }] }", 1)]
    [InlineData("a: { type: int32, nullValues: [0, 1], checks: [{ between: [0, 2] }] }, b: { type: int32, nullable: true, default: 7, checks: [unique] }", 50)]
    [InlineData("a: { type: float64, pattern: 's_\\d', checks: [{ atLeast: 5 }] }, b: { type: list, items: { type: bool }, checks: [distinctItems, { itemCount: [2, 9] }] }", 50)]
    public void A_tight_contract_is_met(string columns, int rows)
    {
        var contract = FrameContract.Parse($"formatVersion: 1\ncolumns: {{ {columns} }}");

        ValidationReport report = contract.Validate(ThroughCsv(contract.Generate(rows)));

        Assert.Equal((true, rows), (report.Passed, report.RowCount));
    }

    [Theory]
    [InlineData("a: { type: int8, checks: [unique] }", "'a unique': the other checks leave it 256 values for 300 rows")]
    [InlineData("a: { type: string, checks: [{ matches: 'x{3}' }, { textLength: [1, 2] }] }", "'a matches' and 'a textLength': no value passes")]
    [InlineData("a: { type: int32, checks: [{ lessThan: b }] }, b: { type: int32, checks: [{ lessThan: a }] }", "lessThan'")]
    [InlineData("a: { type: int32, checks: [{ name: Odd, expression: a * a < 0 }] }", "'a Odd'")]
    [InlineData("a: { type: int32, checks: [{ atMost: 1 }, { mean: [2, 3] }] }", "'a mean'")]
    [InlineData("a: { type: int32 } }\nchecks: [{ rowCount: [1, 5] }]\ngroups: {", "'rowCount': in the last of 1 attempt, the number of rows is 300")]
    public void What_cannot_be_met_is_named(string columns, string said)
    {
        var refusal = Assert.Throws<FrameException>(() => FrameContract.Parse($"formatVersion: 1\ncolumns: {{ {columns} }}").Generate(300));

        Assert.Equal("unsatisfiable", refusal.Code);
        Assert.Contains(said, refusal.Message);
    }

    [Fact]
    public void Given_columns_are_kept_and_the_others_fit_them()
    {
        var given = Enumerable.Range(0, 20_000).Select(row => new { Shipped = new DateOnly(2020, 1, 1).AddDays(row % 3), Status = "Paid" }).ToArray();

        Frame<Order> orders = Order.Generate(given.Length, options: new() { Given = Frame.From(given) });

        Assert.Equal(given.Select(row => ((DateOnly?)row.Shipped, row.Status)), orders.Rows.Select(order => (order.Shipped, order.Status)));
        Assert.DoesNotContain(orders.Rows, order => order.Placed > order.Shipped);
        Assert.Contains("'status oneOf'", Assert.Throws<FrameException>(() => Order.Generate(1, options: new() { Given = Frame.From([new { Status = "Lost" }]) })).Message);
        Assert.Contains("2 are asked for", Assert.Throws<FrameException>(() => Order.Generate(2, options: new() { Given = Frame.From([new { Status = "Paid" }]) })).Message);
    }

    [Fact]
    public void Foreign_keys_take_whole_keys_of_the_other_table()
    {
        var parents = Enumerable.Range(0, 50).Select(row => new { Shop = $"s{row % 7}", Till = row * 1000L }).ToArray();
        var contract = FrameContract.Parse("""
            formatVersion: 1
            columns: { till: { type: int32, checks: [{ atLeast: 10000 }] }, shop: { type: string }, part: { type: bool } }
            checks: [{ references: [Shop, Till], from: [shop, till], table: Tills }, { unique: [shop, till, part] }]
            """);

        Frame made = contract.Generate(80, options: new() { Related = new FrameSet().Add("Tills", Frame.From(parents)) });

        Assert.Equal(parents.Skip(10).SelectMany(row => new[] { row, row }).Select(row => (row.Shop, row.Till)), made.Get<string>("shop").Zip(made.Get<int>("till"), (shop, till) => (shop, (long)till)).OrderBy(row => row.Item2));
    }

    [Fact]
    public void Each_check_can_be_broken_alone()
    {
        CatalogueForms.Register();
        FrameContract contract = FrameContract.Parse(CatalogueForms.File).Omit("OnQuantile", "OnSum", "OnNeverFalls", "OnOneSampleTTest", "OnTwoSampleTTest");
        var options = new FrameGenerateOptions { Related = new FrameSet().Add("Parent", Frame.From([new Parent(1), new Parent(2)])) };
        string[] impossible = ["fields", "rowCount", "OnAccepts accepts"];
        string[] titles = [.. contract.Validate(contract.Generate(8, 1, options), new() { Related = options.Related }).Checks
            .Where(check => check.Name is not ("present" or "type") || check.Column is "Half" or "OnBetween" && check.Name == "type").Select(check => $"{check.Column} {check.Name}".Trim()).Except(impossible)];

        Assert.All(titles, title => Assert.Equal(
            [title], contract.Validate(contract.Generate(8, 1, options with { Break = title }), new() { Related = options.Related }).Checks.Where(check => !check.Passed).Select(check => $"{check.Column} {check.Name}".Trim())));
    }

    [Fact]
    public void Breaking_takes_no_more_rows_than_it_must_and_says_when_it_cannot()
    {
        var implied = FrameContract.Parse("formatVersion: 1\ncolumns: { a: { type: int32, checks: [{ atMost: 5 }, { lessThan: 9 }] } }");

        Assert.Single(Order.Generate(100, options: new() { Break = "ShipsAfterPlacing" }).Rows, order => order.Shipped < order.Placed);
        Assert.Contains("Did you mean 'amount between'", Assert.Throws<FrameException>(() => Order.Generate(9, options: new() { Break = "amount betwen" })).Hint);
        Assert.Contains("typed frame", Assert.Throws<FrameException>(() => Order.Generate(9, options: new() { Break = "amount notNull" })).Message);
        Assert.Contains("breaks 'a lessThan' alone", Assert.Throws<FrameException>(() => implied.Generate(9, options: new() { Break = "lessThan" })).Message);
    }

    private static MemoryStream ThroughCsv(Frame frame)
    {
        var text = new MemoryStream();
        frame.Write(text, new FrameWriteOptions { Format = frame.ColumnNames.Count == 1 ? FrameFormat.JsonLines : FrameFormat.Csv });
        text.Position = 0;
        return text;
    }
}
