using System.Globalization;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Validation;

public class TableCheckTests
{
    private static readonly (string? Group, int Order, double? Value)[] Rows = Generate();

    private static readonly string Text = "g,n,x\n" + string.Concat(Rows.Select(row => FormattableString.Invariant($"{row.Group},{row.Order},{row.Value}\n")));

    // The p-values are those of SciPy's ttest_1samp and ttest_ind.
    [Theory]
    [InlineData("oneSampleTTest: 5, relation: equal, alpha: 1", 0.0034482135229312416)]
    [InlineData("oneSampleTTest: 6.5, relation: greater, alpha: 0", 0.938947346090901)]
    [InlineData("twoSampleTTest: [g, a, b], relation: notEqual, alpha: 0", 0.0734384057645677)]
    [InlineData("twoSampleTTest: [g, a, b], relation: less, equalVariance: true, alpha: 0", 0.014380245183801599)]
    public void A_t_test_has_the_p_value_that_scipy_gives(string check, double expected)
    {
        const string Samples = "g,x\na,5.1\na,4.9\na,6.2\na,5.8\na,6.0\na,5.5\na,5.3\nb,6.1\nb,7.4\nb,5.2\nb,8.0\nb,6.9\n";

        ValidationReport report = Contract($"columns: {{ g: {{ type: string }}, x: {{ type: float64, checks: [{{ {check} }}] }} }}").Validate(Csv(Samples));

        Assert.Equal(expected, double.Parse(report.Checks[^1].Examples[0].Value, CultureInfo.InvariantCulture), 1e-10);
    }

    [Theory]
    [InlineData("mean: [1e9, null]")]
    [InlineData("sum: [1e9, null]")]
    [InlineData("deviation: [1e9, null]")]
    [InlineData("quantile: [0.9, 1e9, null]")]
    [InlineData("distinctCount: [0, 0]")]
    [InlineData("nullRate: 0")]
    public void A_statistic_per_group_is_what_linq_gives_across_batches(string check)
    {
        double[] expected = [.. Rows.GroupBy(row => row.Group).Select(group =>
        {
            double[] x = [.. group.Select(row => row.Value).OfType<double>().Order()];
            double mean = x.Average(), place = 0.9 * (x.Length - 1);
            return check.Split(':')[0] switch
            {
                "mean" => mean,
                "sum" => x.Sum(),
                "deviation" => Math.Sqrt(x.Sum(value => (value - mean) * (value - mean)) / (x.Length - 1)),
                "quantile" => double.Lerp(x[(int)place], x[(int)place + 1], place % 1),
                "distinctCount" => x.Distinct().Count(),
                _ => 1 - (double)x.Length / group.Count(),
            };
        })];

        CheckResult result = Run($"{{ {check}, per: g }}");

        Assert.Equal(expected.Length, result.Failures);
        Assert.All(expected.Zip(result.Examples), pair => Assert.Equal(pair.First, double.Parse(pair.Second.Value, CultureInfo.InvariantCulture), 1e-7));
    }

    [Fact]
    public void Outliers_per_group_are_those_of_a_plain_modified_z_score()
    {
        static double Median(IEnumerable<double> values) => values.Order().ToArray() is var x ? (x[(x.Length - 1) / 2] + x[x.Length / 2]) / 2 : 0;
        IEnumerable<long?> expected = Rows.Index().Where(row => row.Item.Value is not null).GroupBy(row => row.Item.Group).SelectMany(group =>
        {
            double median = Median(group.Select(row => row.Item.Value.Value)), deviation = Median(group.Select(row => Math.Abs(row.Item.Value.Value - median)));
            return group.Where(row => 0.6745 * Math.Abs(row.Item.Value.Value - median) / deviation > 3).Select(row => (long?)row.Index);
        }).Order();

        Assert.NotEmpty(expected);
        AssertSame(expected, Run("{ noOutliers: 3, per: g }").Examples.Select(example => example.Row));
    }

    [Fact]
    public void Order_by_several_columns_per_group_is_that_of_tuples()
    {
        IEnumerable<long?> expected = Rows.Index().Where(row => row.Item.Value is not null).GroupBy(row => row.Item.Group)
            .SelectMany(group => group.Zip(group.Skip(1)))
            .Where(pair => (pair.Second.Item.Order, pair.Second.Item.Value).CompareTo((pair.First.Item.Order, pair.First.Item.Value)) < 0)
            .Select(pair => (long?)pair.Second.Index).Order();

        AssertSame(expected, Run("", "{ sorted: [n, x], per: g }").Examples.Select(example => example.Row));
    }

    [Theory]
    [InlineData("string", "a a\u0000 ab b é 😀")]
    [InlineData("decimal", "-10 -1.5 -1.25 0 0.000000001 2 10")]
    [InlineData("int8", "-128 -1 0 127")]
    [InlineData("uint64", "0 9223372036854775808")]
    [InlineData("float32", "-inf -2 -1 0 1e-40 inf")]
    public void Every_type_sorts_as_its_values_do(string type, string ascending)
    {
        FrameContract contract = Contract($"columns: {{ v: {{ type: {type}, checks: [{{ sorted: true, strict: true }}] }} }}");
        string[] values = ascending.Split(' ');

        Assert.Equal([0, values.Length - 1], new[] { values, values.Reverse() }.Select(rows => contract.Validate(Csv("v\n" + string.Join('\n', rows))).Checks[^1].Failures));
    }

    [Fact]
    public void A_tolerance_per_group_holds_for_each_group()
    {
        FrameContract contract = Contract("columns: { g: { type: string }, x: { type: int32, checks: [{ atLeast: 0, tolerance: 0.4, per: g }] } }");

        Assert.True(contract.Validate(Csv("g,x\na,1\na,1\na,-1\nb,1\n")).Passed);
        Assert.Contains("1 of 1 row where g=b", contract.Validate(Csv("g,x\na,1\na,1\na,1\nb,-1\n")).ToString());
    }

    [Fact]
    public async Task A_set_checks_composite_keys_between_its_tables_and_within_one()
    {
        FrameContract lines = Contract("""
            name: Line
            columns: { shop: { type: string }, day: { type: date, nullable: true }, id: { type: int32 }, parent: { type: int64, nullable: true, checks: [{ references: id, table: Line }] } }
            checks: [{ references: [name, opened], table: Shop, from: [shop, day] }]
            """);
        FrameContract shops = Contract("name: Shop\ncolumns: { name: { type: string }, opened: { type: date, format: dd.MM.yyyy } }");
        const string Lines = "shop,day,id,parent\na,2024-01-02,1,3\na,2024-01-03,2,\nz,,3,9\n";

        FrameSetReport report = await new FrameSet().Add(lines, Csv(Lines)).Add(shops, Csv("name,opened\na,02.01.2024\nb,03.01.2024\n")).ValidateAsync();

        Assert.Equal(["parent references: 2", "references: 1"], report.Tables["Line"].Failures());
        Assert.Equal((false, true), (report.Passed, report.Tables["Shop"].Passed));
        Assert.Equal(["not-checked", "not-checked"], lines.Validate(Csv(Lines)).Notices.Select(notice => notice.Code));
    }

    private static CheckResult Run(string onColumn, string onTable = "") => Contract(
        $"columns: {{ g: {{ type: string, nullable: true }}, n: {{ type: int32 }}, x: {{ type: float64, nullable: true, checks: [{onColumn}] }} }}\nchecks: [{onTable}]")
        .Validate(FrameSource.From(new Trickle(System.Text.Encoding.UTF8.GetBytes(Text)), new() { BlockBytes = 3_000 }), new FrameValidationOptions { MaxExamples = int.MaxValue }).Checks[^1];

    private static (string?, int, double?)[] Generate()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, 8_000).Select(row => (random.Pick("a", "b", "c", null), row / 50 - 20, random.Next(9) == 0 ? null : (double?)Math.Round(Math.Exp(random.NextDouble() * 6) - 50, 2)))];
    }

    [Fact]
    public void A_t_test_on_an_empty_group_says_so() => Assert.Contains(
        "fewer than two values",
        Contract("columns: { g: { type: string }, v: { type: int32, checks: [{ twoSampleTTest: [g, a, c] }] } }").Validate(Csv("g,v\na,1\na,2\n")).ToString());
}
