using System.Text.Json;
using Json.Schema;
using TypedFrames.Contracts;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Contracts;

public class FrontEndTests
{
    private static readonly FrameContract[] Contracts = MakeAll();

    private static readonly FrameValidationOptions Options = new()
    {
        Related = new FrameSet().Add<Parent>(Csv("key\n1\n2\n")),
        TimeProvider = new FixedClock(new DateTimeOffset(2024, 5, 10, 23, 0, 0, TimeSpan.Zero)),
    };

    // The check, its column, passing values, failing values, and its failures on those, on nothing but nulls, and on no rows.
    // Values are parted by spaces; ~ is a null, and _ a space.
    public static TheoryData<string, string, string, string, int, int, int> Cases => new()
    {
        { "between", "OnBetween", "1 5", "0 3 6", 2, 0, 0 },
        { "atLeast", "OnAtLeast", "2024-01-01", "2023-12-31", 1, 0, 0 },
        { "atMost", "OnAtMost", "0 1", "1 1 3", 2, 0, 0 },
        { "greaterThan", "OnGreaterThan", "0.100000001", "0.1 0", 2, 0, 0 },
        { "lessThan", "OnLessThan", "11:59:59.9", "12:00", 1, 0, 0 },
        { "equalTo", "OnEqualTo", "a a", "a A", 1, 0, 0 },
        { "notEqualTo", "OnNotEqualTo", "1 NaN", "0 -0 1", 2, 0, 0 },
        { "closeTo", "OnCloseTo", "198 202", "197.9 NaN", 2, 0, 0 },
        { "oneOf", "OnOneOf", "Cash credit_card", "Voucher", 1, 0, 0 },
        { "noneOf", "OnNoneOf", "00000000000000000000000000000001", "00000000000000000000000000000000", 1, 0, 0 },
        { "matches", "OnMatches", "aa", "ab", 1, 0, 0 },
        { "startsWith", "OnStartsWith", "a.b", "ab ba.", 2, 0, 0 },
        { "endsWith", "OnEndsWith", "aé", "éa", 1, 0, 0 },
        { "contains", "OnContains", "abc", "aBc", 1, 0, 0 },
        { "textLength", "OnTextLength", "😀😀", "a abc", 2, 0, 0 },
        { "itemCount", "OnItemCount", "[1] [1,2]", "[] [1,2,3]", 2, 0, 0 },
        { "distinctItems", "OnDistinctItems", "[1,2] [1,2]", "[1,2,1] [3]", 1, 0, 0 },
        { "finite", "OnFinite", "1e308", "NaN inf -inf", 3, 0, 0 },
        { "notNaN", "OnNotNaN", "inf", "NaN", 1, 0, 0 },
        { "email", "OnEmail", "a.b+c@example.co.uk jürgen@bücher.example", "a@b a..b@c.de a@b.c_ @b.de a@-b.de", 5, 0, 0 },
        { "webAddress", "OnWebAddress", "https://example.com:8080/a?b#c HTTP://[::1]", "example.com ftp://a.de http:// http://a_b/", 4, 0, 0 },
        { "phoneNumber", "OnPhoneNumber", "+49_(30)_1234-567 (555)_123.4567", "12345 +1234567890123456 555-CALL-NOW", 3, 0, 0 },
        { "currencyCode", "OnCurrencyCode", "EUR JPY", "eur ABC", 2, 0, 0 },
        { "noNoise", "OnNoNoise", "São_Paulo NÃO", "cafÃ© _a a\u200Bb \uFFFD", 4, 0, 0 },
        { "requiredIf", "OnRequiredIf", "~ 1 1", "~ ~ 1", 1, 2, 0 },
        { "unique", "OnUnique", "1 1 2 2", "1 2 1 2 1", 3, 0, 0 },
        { "sorted", "OnSorted", "3 0 -1", "3 3 4 NaN 2", 3, 0, 0 },
        { "nullRate", "OnNullRate", "a a ~", "a ~ ~", 1, 1, 0 },
        { "distinctCount", "OnDistinctCount", "a b a", "a b c", 1, 1, 1 },
        { "mean", "OnMean", "1 3 3 3", "1 9 1 9", 2, 0, 0 },
        { "deviation", "OnDeviation", "1 2 3", "1 2 3.1", 1, 0, 0 },
        { "quantile", "OnQuantile", "4 1 3 2", "4 1 3 2 NaN", 1, 0, 0 },
        { "sum", "OnSum", "0.1 0.2", "0.1 0.21", 1, 1, 1 },
        { "freshness", "OnFreshness", "2020-01-01 2024-05-09", "2024-05-08", 1, 1, 1 },
        { "noOutliers", "OnNoOutliers", "1 2 3 4 8", "1 2 3 4 9", 1, 0, 0 },
        { "oneSampleTTest", "OnOneSampleTTest", "9 10 11 12", "1 2 3 2", 1, 0, 0 },
        { "twoSampleTTest", "OnTwoSampleTTest", "1 9 2 10 1 11", "9 1 10 2 11 1", 1, 0, 0 },
        { "accepts", "OnAccepts", "1 2", "1.0 2", 1, 0, 0 },
        { "references", "OnReferences", "1 2", "2 3 3", 2, 0, 0 },
        { "divisibleBy", "OnDivisibleBy", "3 6", "3 4", 1, 0, 0 },
        { "neverFalls", "OnNeverFalls", "1 2", "2 1 0", 1, 0, 0 },
        { "rowKey", "Index", "1 2", "1 1 1", 2, 0, 0 },
        { "rowCount", "Free", "1", "1 1 1 1 1 1 1 1 1", 1, 0, 1 },
        { "columnOrder", "Free", "1", "1", 1, 0, 0 },
        { "noSeven", "Free", "1", "7 7", 1, 0, 0 },
        { "IsSmall", "Free", "100", "101 102", 2, 0, 0 },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_check_gives_the_same_report_from_every_front_end(string check, string column, string passing, string failing, int failures, int onNulls, int onEmpty)
    {
        (string Values, long Failures)[] inputs = [(passing, 0), (failing, failures), (passing + " ~", 0), (failing + " ~", failures), ("~ ~ ~", onNulls), ("", onEmpty)];
        foreach ((int at, (string values, long expected)) in inputs.Index())
        {
            string text = Table(column, values, isShuffled: check == "columnOrder" && at is 1 or 3);
            ValidationReport[] reports = Array.ConvertAll(Contracts, contract => contract.Validate(check == "accepts" && at < 4 ? Frame.Read(Csv(text)) : Csv(text), Options));

            Assert.Equal((values, expected), (values, reports[0].Checks.Single(result => result.Name == check && (result.Column ?? column) == column).Failures));
            Assert.All(reports, report => Assert.Equal(Shared(reports[0]), Shared(report)));
        }
    }

    [Fact]
    public void The_cases_cover_every_check() =>
        Assert.Equal(["expression"], CheckKinds.All.Select(kind => kind.Key).Except(Cases.Select(row => (string)row[0])));

    [Theory]
    [InlineData("50", "IsNotFifty: 0")]
    [InlineData("30", "IsNotThirty:")]
    public void A_file_refers_to_a_records_own_code_by_its_registered_name(string values, string failure) =>
        Assert.All(Contracts[..^1], contract => Assert.Equal([failure], contract.Validate(Csv(Table("Free", values)), Options).Failures()));

    [Fact]
    public void Saving_and_loading_changes_nothing()
    {
        Assert.Equal(Contracts[0].ToYaml(), Contracts[2].ToYaml());
        Assert.Equal(Contracts[0].ToYaml(), Contracts[3].ToYaml());
        Assert.Empty(FrameContract.Diff(Contracts[0], Contracts[3]));
    }

    [Fact]
    public void The_published_json_schema_is_the_one_that_the_descriptors_make()
    {
        string path = Repository.PathOf("docs/contract.schema.json");
        if (Environment.GetEnvironmentVariable("UPDATE_CONTRACT_SCHEMA") == "1")
        {
            File.WriteAllText(path, ContractJsonSchema.Write());
        }

        Assert.Equal(ContractJsonSchema.Write(), File.ReadAllText(path));
    }

    [Fact]
    public void The_json_schema_accepts_what_the_reader_accepts_and_refuses_its_mistakes()
    {
        var schema = JsonSchema.FromText(ContractJsonSchema.Write());
        bool Accepts(string json) => schema.Evaluate(JsonElement.Parse(json)).IsValid;
        string[] mistakes =
        [
            """{"type": "integer"}""", """{"type": "int8", "nulable": true}""", """{"type": "int8", "checks": ["between"]}""", """{"type": "int8", "checks": [{"between": [1]}]}""",
            """{"type": "int8", "checks": [{"atLeast": 1, "atMost": 2}]}""", """{"type": "int8", "checks": [{"atLeast": 1, "strict": true}]}""", """{"nullable": true}""",
            """{"type": "int8", "checks": [{"unique": true, "severity": "warn"}]}""",
        ];

        Assert.All([Contracts[0], FrameContract.Of<Rich>(), FrameContract.Of<Reading>(), FrameContract.Of<Annotated>()], contract => Assert.True(Accepts(ContractWriter.Write(contract).ToJsonString())));
        Assert.All(mistakes.Select(column => $$"""{"formatVersion": 1, "columns": {"a": {{column}} } }"""), json =>
        {
            Assert.False(Accepts(json));
            Assert.Throws<FrameException>(() => FrameContract.Parse(json));
        });
    }

    [Fact]
    public void The_manual_lists_every_check_and_every_type()
    {
        string checks = File.ReadAllText(Repository.PathOf("docs/checks.md")), types = File.ReadAllText(Repository.PathOf("docs/types.md"));

        Assert.All(CheckKinds.All, kind => Assert.Matches($@"\| \[?`(\{{ )?{kind.Key}[:`]", checks));
        Assert.All(TypedFrames.Shared.TypeKinds.All, kind => Assert.Contains($"`{TypedFrames.Shared.TypeKinds.Name(kind)}`", types));
    }

    // The builder has no record, and so none of the record's own code.
    private static string[] Shared(ValidationReport report) => [.. report.Checks
        .Where(check => !check.Name.StartsWith("IsNot", StringComparison.Ordinal))
        .Select(check => $"{check.Column} {check.Name} {check.Severity} {check.Tolerance} {check.Passed} {check.Failures} {string.Join(';', check.Examples.Select(example => (example.Row, example.Value, example.Message)))}")];

    private static string Table(string column, string values, bool isShuffled = false)
    {
        IEnumerable<string> cells = values.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(value => value == "~" ? "" : $"\"{value.Replace('_', ' ')}\"");
        return string.Join('\n', column == "Index"
            ? ["Index,Half", .. cells.Select(cell => $"{cell},0")]
            : (string[])[isShuffled ? $"Half,Index,{column}" : $"Index,Half,{column}", .. cells.Select((cell, row) => $"{row},{row % 2},{cell}")]);
    }

    private static FrameContract[] MakeAll()
    {
        CatalogueForms.Register();
        using var scratch = new Scratch();
        FrameContract record = FrameContract.Of<Catalogue>();
        record.Save(scratch.PathOf("c.yaml"));
        record.Save(scratch.PathOf("c.json"));
        return [record, FrameContract.Parse(CatalogueForms.File), FrameContract.Load(scratch.PathOf("c.yaml")), FrameContract.Load(scratch.PathOf("c.json")), CatalogueForms.Builder().Build()];
    }

    private sealed class FixedClock(DateTimeOffset now) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => now;
    }
}
