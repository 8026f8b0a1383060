using System.Xml.Linq;
using static TypedFrames.Reports.Tests.Results;

namespace TypedFrames.Reports.Tests;

public class RedactionTests
{
    private static readonly Dictionary<string, Func<FrameReport, FrameReport>> Kinds = new()
    {
        ["validation"] = report => report.Add(Failing),
        ["profile"] = report => report.Add(Bad.Profile()),
        ["drift"] = report => report.Add(Bad.DriftFrom(Good)),
        ["gates"] = report => report.Add(Read("n\n-7777.25\n").Profile().Gate(Read("n\n1\n").Profile())),
        ["detection"] = report => report.Add(FrameSource.From(Untidy).Detect()),
        ["repair"] = report => report.Add(Untidy.Repair()),
        ["trace"] = report => report.Add(Trace()),
        ["pipeline"] = report => report.Add(Batch()),
        ["contract"] = report => report.Add(Contract),
    };

    public static TheoryData<string> Names => [.. Kinds.Keys];

    private static Frame Untidy => Read(Sales.Csv(1) + "2000,zanzibar,55\n2001, Quito,56\n");

    [Theory]
    [MemberData(nameof(Names))]
    public void No_value_is_left_in_any_format_and_the_verdict_stays(string kind)
    {
        (FrameReport open, FrameReport redacted) = (Kinds[kind](new FrameReport("T")), Kinds[kind](new FrameReport("T").Redact()));
        static string Everything(FrameReport report) =>
            $"{report.ToHtml()}{report.ToMarkdown()}{XElement.Parse(report.ToJUnit())}{string.Join(' ', Sheets(report.ToWorkbook()).Values.SelectMany(rows => rows.SelectMany(row => row)))}".Replace("-7,777", "-7777.25");

        Assert.Contains(Sales.Secrets, Everything(open).Contains);
        Sales.AssertNoSecrets(Everything(redacted));
        Assert.Equal(redacted.ToHtml(), open.Redact().ToHtml());
        Assert.Equal(Page(open.ToHtml()).Texts(".verdict li"), Page(redacted.ToHtml()).Texts(".verdict li"));
    }

    [Fact]
    public void A_redacted_check_keeps_its_counts_and_lines_and_loses_the_name_of_its_group()
    {
        FrameContract contract = FrameContract.Parse("""
            formatVersion: 1
            columns:
              city: { type: string }
              amount: { type: float64, checks: [{ atLeast: 0, per: [city], tolerance: 0.05 }, { atLeast: 0, per: [city], tolerance: 1 }, { atLeast: 0, tolerance: 0.5 }, { mean: [0, 100], per: [city] }, { atLeast: 0 }] }
            """);
        ValidationReport report = contract.Validate(Source(Sales.Csv(2, isDamaged: true)));
        static IEnumerable<string> Facts(ValidationReport each) => each.Checks.Select(check => $"{check.Passed} {check.Failures} {string.Join(' ', check.Examples.Select(example => example.Line))}");

        Assert.Equal(Facts(report), Facts(report.Redacted()));
        Assert.Contains("Atlantis", report.ToString());
        Sales.AssertNoSecrets(report.Redacted().ToString(), report.Redacted().ToJson());
    }

    [Fact]
    public void The_json_of_each_result_fits_its_schema_redacted_or_not()
    {
        (DriftReport drift, DetectionReport detection, GateReport gates, TraceReport trace) = (Bad.DriftFrom(Good), FrameSource.From(Untidy).Detect(), Bad.Profile().Gate(Good.Profile()), Trace());
        string[] outputs =
        [
            Failing.ToJson(), Failing.Redacted().ToJson(), drift.ToJson(), drift.Redacted().ToJson(), detection.ToJson(), detection.Redacted().ToJson(), gates.ToJson(), gates.Redacted().ToJson(),
            trace.ToJson(), trace.Redacted().ToJson(), Bad.Profile().ToJson(), Bad.Profile().Redact().ToJson(), Bad.Profile().Score().ToJson(), Batch().ToJson(),
        ];

        Assert.Equal(8, outputs.Select(output => (string)Published.Json(output)["kind"]).Distinct().Count());
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => Published.Json(drift.ToJson().Replace("\"psi\"", "\"psi\": 1, \"unlisted\"")));
    }

    private static PipelineResult Batch() => FramePipeline.Fit(Good).Run(Bad);

    private static TraceReport Trace() => FrameSource.From(Read("city,size,predicted,actual\n" + string.Concat(Enumerable.Range(0, 400).Select(row => $"{(row % 4 == 0 ? "Atlantis" : "Quito")},{row % 7},{row % 7},{row % 7 + (row % 4 == 0 ? 9.5 : 0.5)}\n"))))
        .Trace(new FrameTraceOptions { Prediction = "predicted", Label = "actual", PredictionKind = PredictionKind.Number });
}
