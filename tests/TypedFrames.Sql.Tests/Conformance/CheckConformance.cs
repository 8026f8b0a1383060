using TypedFrames.Contracts;

namespace TypedFrames.Tests.Databases;

[Collection(nameof(Awkward))]
public sealed class CheckConformance(AwkwardTables tables)
{
    private static readonly FrameValidationOptions Options = new() { MaxExamples = 4, TimeProvider = new Noon() };

    private static readonly string[] OnRows =
    [
        "LongA | { between: [-2, 9007199254740992] }", "BigA | { atLeast: 9223372036854775808 }", "RealA | { between: [0, 2.5] }", "RealA | { atLeast: 0 }", "RealA | { atMost: RealB }", "RealA | { greaterThan: 0 }",
        "RealA | { lessThan: 1e300 }", "RealA | { equalTo: 0 }", "RealA | { notEqualTo: 0 }", "RealA | { closeTo: [1, 0.5] }", "RealA | { oneOf: [0, 0.1] }", "RealA | { noneOf: [0, -1] }", "RealA | finite",
        "RealA | notNaN", "SingleA | { atMost: 0.1 }", "SingleA | { oneOf: [0.1] }", "MoneyA | { closeTo: [2, 0.25], relative: true }", "ExactA | { greaterThan: 0.333333333 }", "IntA | { oneOf: [1, 255] }",
        "TextA | { equalTo: a }", "TextA | { oneOf: [a, é, ''] }", "TextA | { noneOf: [A] }", "TextA | { matches: '\\w+' }", "TextA | { startsWith: '%' }", "TextA | { endsWith: a }", "TextA | { contains: _ }",
        "TextA | { textLength: [1, 1] }", "Form | email", "Form | webAddress", "Form | phoneNumber", "Form | currencyCode", "Form | noNoise", "Form | { matches: 'SKU-[0-9]{6}', severity: warning, tolerance: 0.9 }",
        "Form | { requiredIf: [Part, n, w] }", "DayA | { atLeast: 1970-01-01 }", "LocalA | { lessThan: '2024-09-29 03:00' }", "InstantA | { atMost: '2024-04-07T02:50:00' }", "ClockA | { between: ['08:30', '12:00'] }",
        "SpanA | { atMost: P1D }", "FlagA | { equalTo: true }", "TokenA | { noneOf: [ffffffff-ffff-ffff-ffff-ffffffffffff] }", "BytesA | { itemCount: [1, 2] }", "Numbers | { itemCount: [1, 2] }",
        "Numbers | distinctItems", "Words | distinctItems", "Usual | { atMost: 112, per: [Part], tolerance: 0.06 }", "{ name: Divides, expression: 'div(LongA, LongB) >= 0' }",
    ];

    private static readonly string[] OnKeys =
    [
        "RealA | unique", "TextA | unique", "InstantA | unique", "BytesA | unique", "ExactA | { unique: true, per: [Part] }", "{ unique: [TextA, FlagB] }", "{ unique: [RealA, IntB] }",
        "Usual | noOutliers", "Usual | { noOutliers: 1, per: [Part] }", "IntA | { noOutliers: 2 }", "SingleA | noOutliers",
    ];

    private static readonly string[] OnTables =
    [
        "{ rowCount: [1, 399] }", "{ rowCount: [58, null], per: [Part] }", "columnOrder", "IntA | { accepts: [int64] }", "RealA | { nullRate: 0.05 }", "TextA | { nullRate: 0.049 }", "Usual | { nullRate: 0.04, per: [Part] }",
        "RealA | { distinctCount: [0, 1] }", "TextA | { distinctCount: [0, 1] }", "TextA | { distinctCount: [19, 19], per: [FlagB] }", "LongA | { sum: [0, 0] }", "BigA | { mean: [0, 1] }", "MoneyA | { sum: [0, 0] }",
        "MoneyA | { mean: [0, null], per: [Part] }", "Usual | { sum: [0, 1] }", "Usual | { mean: [200, 270], per: [Part] }", "SingleA | { mean: [0, 1] }", "Usual | { deviation: [null, 1] }",
        "Usual | { deviation: [10, null], per: [Part] }", "Usual | { quantile: [0.33, 0, 1] }", "Usual | { quantile: [0.5, 106, 106.2], per: [Part] }", "RealA | { quantile: [0.5, 0, 1] }", "DayA | { freshness: P1D }",
        "InstantA | { freshness: PT1H, per: [InstantA] }", "Usual | { oneSampleTTest: 100 }", "Usual | { oneSampleTTest: 106, per: [Part] }", "Usual | { twoSampleTTest: [Part, n, s], relation: less }",
    ];

    private static readonly string[] References =
    [
        "LongA | { references: IntB, table: Other }", "TextA | { references: TextB, table: Other }", "RealA | { references: SingleB, table: Other }", "MoneyA | { references: ExactB, table: Other }",
        "{ from: [DayA, FlagA], references: [DayB, FlagB], table: Other }",
    ];

    private static readonly string[] Refused = ["LongA | sorted", "{ custom: isEven }", "TextA | { matches: '\\bx\\b.*' }"];

    static CheckConformance() => FramePlugins.Register(new IsEvenPlugin());

    [Fact]
    public void Every_check_is_covered() =>
        Assert.Empty(CheckKinds.All.Except(Checks.With([.. OnRows, .. OnKeys, .. OnTables, .. References, .. Refused]).Rules.Select(rule => rule.Check.Kind)).Select(kind => kind.Key));

    [Theory, DuckDb, PostgreSql, Spark]
    public void Checks_on_rows_have_the_same_counts_and_examples(string engine)
    {
        (ValidationReport expected, ValidationReport actual) = Run(engine, OnRows);

        Same.Examples(expected, actual, _ => true);
        Assert.Equal(OnRows.Length, expected.Checks.Count(check => check.Failures > 0));
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void Keys_and_outliers_have_the_same_counts(string engine)
    {
        (ValidationReport expected, ValidationReport actual) = Run(engine, OnKeys);

        Assert.All(actual.Checks, check => Assert.Equal(Math.Min(check.Failures, Options.MaxExamples), check.Examples.Count));
        Same.Examples(expected, actual, check => check.Name == "noOutliers");
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void Statistics_have_the_same_verdicts_and_figures(string engine)
    {
        (ValidationReport expected, ValidationReport actual) = Run(engine, OnTables);

        Same.Examples(expected, actual, check => check.Check.Rule?.Per is [] && check.Name is not ("deviation" or "oneSampleTTest" or "twoSampleTTest"));
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void Foreign_keys_have_the_same_counts_and_examples(string engine)
    {
        (FrameContract contract, FrameDatabase database) = (Checks.With(References), tables.In(engine).Database);
        FrameSource other = database.Query($"SELECT * FROM awkward WHERE {tables.In(engine).Quote("Id")} < 130");
        ValidationReport expected = contract.Validate(Awkward.InMemory, Options with { Related = new FrameSet().Add("Other", Frame.From(Awkward.All[..130])) });

        ValidationReport actual = contract.Validate(database.Table("awkward"), Options with { Related = new FrameSet().Add("Other", other) });

        Same.Counts(expected, actual);
        Same.Examples(expected, actual, _ => true);
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void What_has_no_meaning_there_is_refused_by_name_or_streamed(string engine)
    {
        (FrameContract contract, Sandbox sandbox) = (Checks.With([.. Refused, "IntA | { atLeast: 0 }"]), tables.In(engine));

        var refusal = Assert.Throws<FrameException>(() => contract.Validate(sandbox.Database.Table("awkward")));
        ValidationReport streamed = contract.Validate(sandbox.Streaming.Query($"SELECT * FROM awkward ORDER BY {sandbox.Quote("Id")} LIMIT 400"), Options);

        Assert.Equal("needs-streaming", refusal.Code);
        Assert.All(["'LongA sorted', since its rows have no order", "'isEven', since it is C#", "'TextA matches'"], said => Assert.Contains(said, refusal.Message));
        Same.Counts(contract.Validate(Awkward.InMemory), streamed);
        Assert.Contains("LongA sorted", Assert.Single(streamed.Notices).Message);
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void A_table_with_no_rows_has_the_same_verdicts(string engine)
    {
        FrameContract contract = Checks.With([.. OnTables.Where((_, at) => at % 2 == 0), OnRows[0], OnKeys[0], "Usual | noOutliers"]);

        Same.Counts(contract.Validate(Frame.From(Array.Empty<Awkward>()), Options), contract.Validate(tables.In(engine).Database.Query("SELECT * FROM awkward WHERE 1 = 0"), Options));
    }

    private (ValidationReport Expected, ValidationReport Actual) Run(string engine, string[] checks)
    {
        FrameContract contract = Checks.With(checks);
        (ValidationReport expected, ValidationReport actual) = (contract.Validate(Awkward.InMemory, Options), contract.Validate(tables.In(engine).Database.Table("awkward"), Options));
        Same.Counts(expected, actual);
        return (expected, actual);
    }

    private sealed class Noon : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => new(2025, 1, 1, 0, 30, 0, TimeSpan.Zero);
    }

    private sealed class IsEvenPlugin() : CheckPlugin("isEven")
    {
        public override FrameCheckAttribute Create(IReadOnlyList<string> arguments) => new IsEvenAttribute();
    }

    private sealed class IsEvenAttribute() : TableCheckAttribute("isEven")
    {
        protected override string FindProblem(Frame frame) => frame.Get<int>("Id").Sum() % 2 == 0 ? "the sum is even" : null;
    }
}
