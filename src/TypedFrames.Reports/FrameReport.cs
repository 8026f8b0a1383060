using System.Runtime.CompilerServices;
using TypedFrames.Foundation;
using TypedFrames.Reports;

namespace TypedFrames;

/// <summary>One or more results as a document for people: a web page, a workbook, Markdown or JUnit XML. It is immutable.</summary>
/// <example><code>new FrameReport("Orders, March").Add(validation).Add(drift).Save("march.html");</code></example>
public sealed class FrameReport
{
    private readonly string title;
    private readonly Func<bool, Section[]>[] parts;
    private readonly bool isRedacted;

    /// <summary>Starts a report with nothing in it.</summary>
    public FrameReport(string title)
        : this(Arguments.Given(title), [], isRedacted: false)
    {
    }

    private FrameReport(string title, Func<bool, Section[]>[] parts, bool isRedacted) => (this.title, this.parts, this.isRedacted) = (title, parts, isRedacted);

    private Document Document => field ??= new(title, [.. parts.SelectMany(part => part(isRedacted))]) { IsRedacted = isRedacted };

    /// <summary>Adds the checks that failed, worst first and with their examples.</summary>
    public FrameReport Add(ValidationReport validation) => With(validation, Redaction.Redacted, (report, redacts) => [ValidationSection.Of(report, redacts)]);

    /// <summary>Adds each column's figures and histogram.</summary>
    public FrameReport Add(ProfileReport profile) => With(profile, report => report.Redact(), (report, _) => [ProfileSection.Of(report)]);

    /// <summary>Adds the columns that have drifted, each plotted against its reference.</summary>
    public FrameReport Add(DriftReport drift) => With(drift, Redaction.Redacted, (report, _) => [DriftSection.Of(report)]);

    /// <summary>Adds a health score and its parts.</summary>
    public FrameReport Add(HealthScore score) => With(score, Redaction.Redacted, (report, _) => [HealthSection.Of(report)]);

    /// <summary>Adds the gates that failed.</summary>
    public FrameReport Add(GateReport gates) => With(gates, Redaction.Redacted, (report, _) => [HealthSection.Of(report)]);

    /// <summary>Adds the suspect cells, by column.</summary>
    public FrameReport Add(DetectionReport detection) => With(detection, Redaction.Redacted, (report, redacts) => [DetectionSection.Of(report, redacts)]);

    /// <summary>Adds what each step did, with cells before and after.</summary>
    public FrameReport Add(RepairResult repair) => With(repair, null, RepairSection.Of);

    /// <summary>Adds the columns and rows that are to blame for a model's errors.</summary>
    public FrameReport Add(TraceReport trace) => With(trace, Redaction.Redacted, (report, _) => [TraceSection.Of(report)]);

    /// <summary>Adds a batch's verdict and all of its reports.</summary>
    public FrameReport Add(PipelineResult result) => With(result, null, TraceSection.Of);

    /// <summary>Adds a contract, as a data dictionary.</summary>
    public FrameReport Add(FrameContract contract) => With(contract, null, (given, redacts) => [ContractSection.Of(given, redacts)]);

    /// <summary>The same report with no value from the data, in what it has and in whatever is added later. Names, counts and lines stay.</summary>
    public FrameReport Redact() => new(title, parts, isRedacted: true);

    /// <summary>One page that runs no script and fetches nothing.</summary>
    public string ToHtml() => HtmlReport.Write(Document);

    /// <summary>A summary in GitHub's Markdown, short enough for a comment on a pull request.</summary>
    public string ToMarkdown() => MarkdownReport.Write(Document);

    /// <summary>JUnit XML, with a test case for each check.</summary>
    public string ToJUnit() => JUnitReport.Write(Document);

    /// <summary>The bytes of an xlsx workbook.</summary>
    public byte[] ToWorkbook() => WorkbookReport.Write(Document);

    /// <summary>Writes the format that the extension names: <c>.html</c>, <c>.xlsx</c>, <c>.md</c>, or <c>.xml</c> for JUnit.</summary>
    /// <exception cref="FrameException">It names none, or the file cannot be written.</exception>
    public void Save(string path) => Job.Run(null, job => ReportFile.SaveAsync(Document, path, job), CancellationToken.None);

    /// <inheritdoc cref="Save"/>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) => Job.RunAsync(null, job => ReportFile.SaveAsync(Document, path, job), cancellationToken);

    private FrameReport With<T>(T result, Func<T, T>? redact, Func<T, bool, Section[]> describe, [CallerArgumentExpression(nameof(result))] string name = "")
        where T : class
    {
        ArgumentNullException.ThrowIfNull(result, name);
        return new(title, [.. parts, redacts => describe(redacts && redact is not null ? redact(result) : result, redacts)], isRedacted);
    }
}
