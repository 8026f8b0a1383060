using System.Text;
using System.Text.Json;
using TypedFrames.Tests.Expressions;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Validation;

public class ValidationTests
{
    private const string Orders = """
        order_id,amount,status,e-mail,placed,shipped,note
        1,10.5,Paid,a@b,2024-01-01,2024-01-02,07
        2,-1.50,Lost,,2024-01-01,,8
        01,5,Paid,"two
        lines",2024-01-05,2024-01-04,9
        4,x,Paid,,,2024-01-01,
        5,1,Paid
        6,2,Refunded,nobody,2024-01-01,NA,1.10
        """;

    [Theory]
    [InlineData("int32", "{ between: [0.5, 3.5] }", "0 1 3 4", "0 3")]
    [InlineData("int8", "{ between: [-1000, 1e40] }", "-128 127", "")]
    [InlineData("int64", "{ atMost: 9007199254740992 }", "9007199254740992 9007199254740993", "1")]
    [InlineData("uint64", "{ greaterThan: 18446744073709551614 }", "18446744073709551614 18446744073709551615", "0")]
    [InlineData("float32", "{ atMost: 0.1 }", "0.1 0.10000001", "1")]
    [InlineData("float64", "{ greaterThan: 0 }", "0 -0 5e-324 NaN inf", "0 1 3")]
    [InlineData("float64", "{ lessThan: 1 }", "1 0.9999999999999999 NaN -inf", "0 2")]
    [InlineData("float64", "{ between: [null, 1] }", "-1e300 2", "1")]
    [InlineData("date", "{ lessThan: 2024-01-01 }", "2023-12-31 2024-01-01", "1")]
    [InlineData("timestamp", "{ atLeast: '2024-01-01T00:00:00+01:00' }", "2023-12-31T23:00:00Z 2023-12-31T22:59:59Z", "1")]
    [InlineData("bool", "{ oneOf: [true] }", "true false", "1")]
    [InlineData("int16", "{ oneOf: [1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26] }", "26 27", "1")]
    [InlineData("string", "{ oneOf: [Paid] }", "Paid paid Paid.", "1 2")]
    [InlineData("string", "{ matches: 'a|b' }", "a ab b", "1")]
    [InlineData("string", "{ textLength: [2, 2] }", "日本 😀😀 abc", "2")]
    [InlineData("float64", "unique", "0 -0 NaN nan 1 1.0 1", "1 3 5 6")]
    public void A_check_fails_the_rows_that_its_rule_says_and_skips_nulls(string type, string check, string values, string failing)
    {
        FrameContract contract = Contract($"columns: {{ v: {{ type: {type}, nullable: true, checks: [{check}] }} }}");

        ValidationReport report = contract.Validate(Csv(string.Join("\n", ["k,v", .. values.Split(' ').Select(value => "k," + value), "k,", "k,"])));

        Assert.Equal(failing == "" ? [] : [$"v {report.Checks[^1].Name}: {failing}"], report.Failures());
    }

    [Fact]
    public void A_broken_cell_or_row_fails_one_check_and_nothing_else()
    {
        ValidationReport report = Order.Validate(Csv(Orders));

        Assert.Equal(
            ["fields: 4", "order_id unique: 2", "amount type: 3", "amount between: 1", "status oneOf: 1", "e-mail matches: 2 5", "placed notNull: 3", "ShipsAfterPlacing: 2"],
            report.Failures());
        Assert.Equal(
            [(7, "5,1,Paid"), (4, "01"), (6, "x"), (3, "-1.50"), (3, "Lost"), (4, "two\nlines"), (6, null), (4, "shipped=2024-01-04, placed=2024-01-05")],
            report.Checks.Where(check => check.Failures > 0).Select(check => ((int)check.Examples[0].Line, check.Examples[0].Value)));
        Assert.Equal((false, 6), (report.Passed, report.RowCount));
    }

    [Fact]
    public void Split_types_the_valid_rows_and_keeps_the_others_as_written()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("orders.csv", Orders);

        (Frame<Order> valid, Frame invalid, ValidationReport report) = Order.Split(path);

        Assert.Equal([1, 6], valid.OrderId);
        Assert.Equal(["07", "1.10"], ((Frame)valid).Get<string>("note"));
        Assert.Equal(["-1.50", "5", "x", "1"], invalid.Values("amount"));
        Assert.Equal([3, 4, 6, 7], invalid.Get<long>("_line"));
        Assert.Equal(["amount between; status oneOf", "order_id unique; ShipsAfterPlacing", "amount type; placed notNull", "fields"], invalid.Values("_checks"));
        Assert.Equal([null, null, null, "5,1,Paid"], invalid.Values("_text"));
        Assert.All(invalid.Values("_file"), file => Assert.Equal(path, file));
        Assert.Equal(Order.Validate(path).ToJson().Checked(), report.ToJson().Checked());
        Assert.Contains("__checks", Order.Split(invalid).Invalid.ColumnNames);
    }

    [Fact]
    public void Read_throws_with_counts_and_lines_but_no_values()
    {
        FrameValidationException error = Assert.Throws<FrameValidationException>(() => Frame.Read<Order>(Csv(Orders)));

        Assert.Contains("amount between fails on 1 of 6 rows, first on line 3", error.Message);
        Assert.DoesNotContain("Lost", error.Message);
        Assert.Contains("'Lost'", error.Report.ToString());
    }

    [Theory]
    [InlineData(29, "tolerance: 0.29", true, true)]
    [InlineData(30, "tolerance: 0.29", false, false)]
    [InlineData(30, "severity: warning", false, true)]
    public void Tolerance_and_severity_decide_the_verdict_and_only_severity_decides_a_row(int bad, string setting, bool checkPasses, bool reportPasses)
    {
        FrameContract contract = Contract($"columns: {{ n: {{ type: int32, checks: [{{ atLeast: {bad}, {setting} }}] }} }}");
        string text = "n\n" + string.Join("\n", Enumerable.Range(0, 100));

        (Frame valid, _, ValidationReport report) = contract.Split(Csv(text));

        Assert.Equal((checkPasses, reportPasses, bad, 10), (report.Checks[^1].Passed, report.Passed, report.Checks[^1].Failures, report.Checks[^1].Examples.Count));
        Assert.Equal(setting.Contains("warning") ? 100 : 100 - bad, valid.RowCount);
        Assert.Equal(reportPasses, Record.Exception(() => contract.Read(Csv(text))) is null);
    }

    [Theory]
    [InlineData("Unit Price,ID", "", "column-matched")]
    [InlineData("id,UnitPrice,unit_price", "", null)]
    [InlineData("id,UnitPrice,unit-price", "is not the only one", null)]
    [InlineData("id,unit_prize", "The data has 'unit_prize'.", null)]
    public void Columns_bind_by_name_and_a_missing_one_fails_once(string header, string absence, string? notice)
    {
        FrameContract contract = Contract("columns: { id: { type: int32 }, unit_price: { type: int32, checks: [{ atLeast: 0 }] } }");
        string text = $"{header}\n{string.Join(',', header.Split(',').Select(_ => 1))}";

        ValidationReport report = contract.Validate(Csv(text));

        Assert.Equal(absence == "" ? [] : ["unit_price present:"], report.Failures());
        Assert.Contains(absence, report.ToString());
        Assert.Equal(notice, report.Notices.SingleOrDefault()?.Code);
        Assert.Equal(absence != "", Record.Exception(() => contract.Split(Csv(text))) is FrameValidationException);
    }

    [Fact]
    public void Extra_columns_are_kept_dropped_or_forbidden()
    {
        static FrameContract With(string extra) => Contract($"extraColumns: {extra}\ncolumns: {{ a: {{ type: int32 }} }}");
        const string Text = "b,a,c,\nx,1,2,\n";

        Assert.Equal(["a", "b", "c"], With("allow").Read(Csv(Text)).ColumnNames);
        Assert.Equal(["a"], With("drop").Read(Csv(Text)).ColumnNames);
        Assert.Equal(["b", "c"], With("forbid").Validate(Csv(Text)).Checks.Single(check => !check.Passed).Examples.Select(example => example.Value));
    }

    [Fact]
    public async Task As_converts_without_loss_and_a_null_stays_a_null()
    {
        Frame raw = Frame.Read(Csv("Id,Code\n1.0,34\n2.0,\n"));
        FrameContract flags = Contract("columns: { Code: { type: bool } }");

        Assert.Equal([new Opaque(1, "34")], (await Frame.Read(Csv("Id,Code\n1.0,34\n")).AsAsync<Opaque>()).Rows);
        Assert.Equal(["Code type: 0", "Code notNull: 1"], flags.Validate(raw).Failures());
        Assert.Equal(["Id type: 0"], Assert.Throws<FrameValidationException>(() => Frame.Read(Csv("Id,Code\n1.5,34\n")).As<Opaque>()).Report.Failures());
    }

    [Fact]
    public void Text_that_was_inferred_to_be_fractions_is_not_turned_back_into_other_text()
    {
        Frame raw = Frame.Read(Csv("Id,Code\n1,1.10\n"));

        Assert.Contains("lost how its values were written", Assert.Throws<FrameException>(() => raw.As<Opaque>()).Message);
        Assert.Equal("spelling-lost", Assert.Single(Opaque.Validate(raw).Notices).Code);
    }

    [Fact]
    public async Task Nothing_depends_on_threads_blocks_or_blocking()
    {
        var random = new Random(1);
        string text = "order_id,amount,status,e-mail,placed,shipped\n" + string.Concat(Enumerable.Range(0, 50_000).Select(_ =>
            $"{random.Next(200_000)},{random.Next(-5, 10_000)},{random.Pick("Paid", "Paid", "Lost")},,2024-01-1{random.Next(10)},{random.Pick("", "2024-01-18")}\n"));
        Order[] rows = [.. text.Split('\n')[1..^1].Select(line => line.Split(',')).Select(cells => new Order
        {
            OrderId = long.Parse(cells[0], null),
            Amount = double.Parse(cells[1], null),
            Status = cells[2],
            Placed = DateOnly.Parse(cells[4], null),
            Shipped = cells[5] == "" ? null : DateOnly.Parse(cells[5], null),
        })];
        HashSet<long> seen = [];
        Order[] expected = [.. rows.Where(row => seen.Add(row.OrderId) && row.Amount >= 0 && row.Status == "Paid" && !(row.Shipped < row.Placed))];
        ValidationReport first = Order.Validate(Csv(text), new FrameValidationOptions { MaxThreads = 1 });

        foreach ((int threads, int blockBytes) in new[] { (2, 1_000), (3, 77_777), (16, 5_000) })
        {
            var options = new FrameValidationOptions { MaxThreads = threads };
            var source = FrameSource.From(new Trickle(Encoding.UTF8.GetBytes(text), asyncOnly: true), new FrameReadOptions { BlockBytes = blockBytes });
            SplitResult<Frame<Order>> split = await Order.SplitAsync(source, options);

            Assert.Equal(first.ToJson().Checked(), split.Report.ToJson().Checked());
            Assert.Equal(first.Failures(), (await Order.ValidateAsync(Frame.From(rows), options)).Failures());
            AssertSame(expected, split.Valid.Rows);
            Assert.Equal(rows.Length - expected.Length, split.Invalid.RowCount);
        }
    }

    [Fact]
    public void Progress_counts_up_to_the_whole_and_cancelling_stops_the_run()
    {
        string text = "n\n" + string.Join("\n", Enumerable.Range(0, 1_000));
        FrameContract contract = Contract("columns: { n: { type: int32 } }");
        List<FrameProgress> steps = [];
        using var cancellation = new CancellationTokenSource();

        contract.Validate(Csv(text, new() { BlockBytes = 100 }), new FrameValidationOptions { Progress = new IO.Immediately(steps.Add) });
        Assert.Equal((1_000, 1.0), (steps[^1].RowCount, steps[^1].Fraction));
        Assert.Equal(steps.Select(step => step.RowCount).Order(), steps.Select(step => step.RowCount));

        var stopping = new FrameValidationOptions { Progress = new IO.Immediately(_ => cancellation.Cancel()) };
        Assert.Throws<OperationCanceledException>(() => contract.Validate(Csv(text, new() { BlockBytes = 100 }), stopping, cancellation.Token));
    }

    [Fact]
    public void A_report_prints_its_verdict_first_and_keeps_text_from_acting_on_the_terminal()
    {
        FrameContract contract = Contract("name: T\ncolumns: { s: { type: string, checks: [{ oneOf: [a] }, { textLength: [1, 1], severity: warning }] } }");

        ValidationReport report = contract.Validate(Csv("s\na\n\u001b[2J\n"));

        Assert.Equal(
            """
            FAILED: the stream against T (2 rows, 1 of 6 checks failed, 1 warning)

            error: s oneOf, 1 of 2 rows
              line 3: s is '\u001B[2J', not one of a

            warning: s textLength, 1 of 2 rows
              line 3: s is '\u001B[2J', whose length is not 1
            """.ReplaceLineEndings(),
            report.ToString());
        Assert.Equal("\u001b[2J", JsonDocument.Parse(report.ToJson().Checked()).RootElement.GetProperty("checks")[4].GetProperty("examples")[0].GetProperty("value").GetString());
    }
}
