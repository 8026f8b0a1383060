using TypedFrames.Foundation;
using TypedFrames.Tracking;

namespace TypedFrames;

/// <summary>A report as a tracker takes it. Every kind of report converts to this by itself.</summary>
public sealed class TrackedReport
{
    private TrackedReport(FigureSet figures) => Figures = figures;

    /// <summary>Its figures, each by the key that it has under the report's name, such as <c>columns/amount/psi</c>.</summary>
    public IReadOnlyDictionary<string, double> Metrics => Figures.Metrics;

    internal FigureSet Figures { get; }

    /// <summary>The verdict, and each check's failures.</summary>
    public static implicit operator TrackedReport(ValidationReport report) => new(ReportFigures.Of(Arguments.Given(report)));

    /// <summary>The verdict, and each table's report.</summary>
    public static implicit operator TrackedReport(FrameSetReport report) => new(ReportFigures.Of(Arguments.Given(report)));

    /// <summary>The rows, and each column's nulls, distinct values, mean and deviation.</summary>
    public static implicit operator TrackedReport(ProfileReport report) => new(ReportFigures.Of(Arguments.Given(report)));

    /// <summary>The verdict, and each column's distances and tests.</summary>
    public static implicit operator TrackedReport(DriftReport report) => new(ReportFigures.Of(Arguments.Given(report)));

    /// <summary>What each kind of step changed, and the health before and after.</summary>
    public static implicit operator TrackedReport(RepairResult report) => new(ReportFigures.Of(Arguments.Given(report)));

    /// <summary>The suspect cells of each column.</summary>
    public static implicit operator TrackedReport(DetectionReport report) => new(ReportFigures.Of(Arguments.Given(report)));

    /// <summary>The score and its parts.</summary>
    public static implicit operator TrackedReport(HealthScore report) => new(ReportFigures.Of(Arguments.Given(report)));

    /// <summary>The verdict, and each gate's figures.</summary>
    public static implicit operator TrackedReport(GateReport report) => new(ReportFigures.Of(Arguments.Given(report)));

    /// <summary>The faulty rows, the model's error, and each column's blame.</summary>
    public static implicit operator TrackedReport(TraceReport report) => new(ReportFigures.Of(Arguments.Given(report)));

    /// <summary>The verdict, the health score and the four reports.</summary>
    public static implicit operator TrackedReport(PipelineResult report) => new(ReportFigures.Of(Arguments.Given(report)));
}
