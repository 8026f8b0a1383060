using TypedFrames.Foundation;

namespace TypedFrames.Tracking;

/// <summary>The figures of each kind of report. They hold names and numbers, and no cell of the data.</summary>
internal static class ReportFigures
{
    public static FigureSet Of(ValidationReport report) => new FigureSet("validation", report.ToJson)
        .With(
            ("passed", report.Passed), ("reduced", report.IsReduced), ("rows", report.RowCount), ("failures", report.Checks.Sum(check => check.Failures)),
            ("failedChecks", report.Checks.Count(check => check is { Passed: false, Severity: CheckSeverity.Error })),
            ("warnings", report.Checks.Count(check => check is { Passed: false, Severity: CheckSeverity.Warning })))
        .WithEach(
            "checks", report.Checks, check => check.Column is null ? ["checks", check.Name] : ["columns", check.Column, check.Name],
            ("column", check => check.Column), ("check", check => check.Name), ("severity", check => Spelt(check.Severity)), ("failures", check => check.Failures));

    public static FigureSet Of(FrameSetReport report) => report.Tables.Aggregate(
        new FigureSet("set", () => JsonOf(report)).With(("passed", report.Passed), ("failedTables", report.Tables.Values.Count(table => !table.Passed))),
        (figures, table) => figures.WithPart(Of(table.Value), "tables", table.Key));

    public static FigureSet Of(ProfileReport report) => new FigureSet("profile", report.ToJson)
        .With(("rows", report.RowCount), ("columnCount", report.Columns.Count), ("duplicateRows", report.DuplicateRows))
        .WithEach(
            "columns", report.Columns, column => ["columns", column.Name],
            ("column", column => column.Name), ("nulls", column => column.Nulls), ("nullShare", column => (double)column.Nulls / report.RowCount),
            ("distinct", column => column.Distinct), ("mean", column => column.Mean), ("deviation", column => column.Deviation), ("meanLength", column => column.MeanLength));

    public static FigureSet Of(DriftReport report) => new FigureSet("drift", report.ToJson)
        .With(
            ("drifted", report.Drifted), ("score", report.Score), ("severity", (int)report.Severity), ("rows", report.RowCount), ("referenceRows", report.ReferenceRowCount),
            ("driftedColumns", report.Columns.Count(column => column.Drifted)), ("added", report.Added.Count), ("removed", report.Removed.Count), ("retyped", report.Retyped.Count))
        .WithEach(
            "columns", report.Columns, column => ["columns", column.Name],
            ("column", column => column.Name), ("drifted", column => column.Drifted), ("score", column => column.Score), ("ks", column => column.Ks), ("ksPValue", column => column.KsPValue),
            ("psi", column => column.Psi), ("jsd", column => column.Jsd), ("wasserstein", column => column.Wasserstein), ("chiSquare", column => column.ChiSquare),
            ("chiSquarePValue", column => column.ChiSquarePValue), ("missingShare", column => column.MissingShare));

    public static FigureSet Of(RepairResult report) => ChangesOf(report)
        .With(("healthBefore", report.HealthBefore.Value), ("healthAfter", report.HealthAfter.Value))
        .WithPart(report.Validation is { } validation ? Of(validation) : null, "validation");

    public static FigureSet Of(DetectionReport report) => new FigureSet("detection", report.ToJson)
        .With(("rows", report.RowCount), ("suspectCells", report.Cells.Count), ("suspectRows", report.Cells.DistinctBy(cell => cell.Row).Count()))
        .WithEach("columns", report.Cells.CountBy(cell => cell.Column), column => ["columns", column.Key], ("column", column => column.Key), ("suspectCells", column => column.Value));

    public static FigureSet Of(HealthScore report) => new FigureSet("score", report.ToJson)
        .With(("score", report.Value))
        .WithEach("parts", report.Parts, part => ["parts", part.Name], ("part", part => part.Name), ("score", part => part.Score), ("weight", part => part.Weight));

    public static FigureSet Of(GateReport report) => new FigureSet("gates", report.ToJson)
        .With(("passed", report.Passed), ("failedGates", report.Gates.Count(gate => !gate.Passed)))
        .WithEach(
            "gates", report.Gates, gate => gate.Column is null ? ["table", gate.Name] : ["columns", gate.Column, gate.Name],
            ("column", gate => gate.Column), ("gate", gate => gate.Name), ("passed", gate => gate.Passed), ("reference", gate => gate.Reference), ("current", gate => gate.Current));

    // Reasons and slices quote cells, so they are left out.
    public static FigureSet Of(TraceReport report) => new FigureSet("trace", report.ToJson)
        .With(("rows", report.RowCount), ("faultyRows", report.FaultyRows), ("error", report.Error), ("referenceError", report.ReferenceError))
        .WithEach(
            "columns", report.Columns, column => ["columns", column.Name],
            ("column", column => column.Name), ("score", column => column.Score), ("importance", column => column.Importance), ("faults", column => column.Faults),
            ("explains", column => report.Attribution.FirstOrDefault(cause => cause.Name == column.Name)?.Share))
        .WithTable("suspects", report.Rows, ("row", row => row.Row), ("score", row => row.Score));

    public static FigureSet Of(PipelineResult report) => new FigureSet("pipeline", report.ToJson)
        .With(("passed", report.Passed))
        .WithPart(Of(report.Health), "health")
        .WithPart(ChangesOf(report.Repair), "repair")
        .WithPart(Of(report.Validation), "validation")
        .WithPart(Of(report.Drift), "drift")
        .WithPart(Of(report.Trace), "trace");

    private static FigureSet ChangesOf(RepairResult report) => new FigureSet("repair", () => JsonOf(report))
        .With(("rowsBefore", report.RowsBefore), ("rowsAfter", report.RowsAfter), ("cellsChanged", report.CellsChanged))
        .WithEach(
            "steps", report.Steps.ToLookup(step => step.Step.Name), steps => ["steps", steps.Key],
            ("step", steps => steps.Key), ("cellsChanged", steps => steps.Sum(step => step.CellsChanged)),
            ("rowsDropped", steps => steps.Sum(step => step.RowsDropped)), ("flagged", steps => steps.Sum(step => step.Flagged)));

    private static string Spelt(Enum member) => Wording.CamelCase(member.ToString());

    private static string JsonOf(FrameSetReport report) => JsonOutput.Write("set", [], json =>
    {
        json.WriteBoolean("passed", report.Passed);
        json.WriteStartArray("tables");
        report.Tables.Values.ToList().ForEach(table => json.WriteRawValue(table.ToJson()));
        json.WriteEndArray();
    });

    private static string JsonOf(RepairResult report) => JsonOutput.Write("repair", report.Notices, json =>
    {
        report.WriteTotals(json);
        json.WriteStrings("steps", report.Steps.Select(step => $"{step}"));
    });
}
