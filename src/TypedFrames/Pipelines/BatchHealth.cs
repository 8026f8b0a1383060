using TypedFrames.Foundation;
using TypedFrames.Profiling;

namespace TypedFrames.Pipelines;

/// <summary>Scores a batch, with a part for each report. A batch like the training data scores 100, however untidy both are.</summary>
internal static class BatchHealth
{
    // The share of rows at which a part falls to 0.
    private const double Useless = 0.25;

    public static HealthScore Of(RepairResult repair, double usuallyRepaired, DriftReport drift, TraceReport trace)
    {
        static HealthPart OfRows(string name, double share, string reason) => new(name, 100 * Math.Clamp(1 - share / Useless, 0, 1), 0.2, reason);
        double repaired = ShareRepaired(repair), chance = 2 * Math.Sqrt(usuallyRepaired * (1 - usuallyRepaired) / Math.Max(1, repair.RowsBefore));
        double stability = drift.Severity switch { DriftSeverity.None => 100, DriftSeverity.Low => 60, DriftSeverity.Medium => 45, DriftSeverity.High => 30, _ => 0 };
        HealthPart[] parts =
        [
            OfRows("repair", repaired - usuallyRepaired - chance, $"{Wording.Percent(repaired)} of rows were repaired, and {Wording.Percent(usuallyRepaired)} in training"),
            Health.Validity(repair.Validation!, 0.3),
            new("stability", stability, 0.3, drift.Drifted ? $"drift is {Wording.CamelCase($"{drift.Severity}")}" : "nothing has drifted"),
            OfRows("soundness", trace.RowCount == 0 ? 1 : (double)trace.FaultyRows / trace.RowCount, trace.Headline),
        ];
        return new HealthScore(repair.RowsBefore > 0 ? parts : Array.ConvertAll(parts, part => new HealthPart(part.Name, 0, part.Weight, "the batch is empty")), repair.Notices);
    }

    /// <summary>A cast changes how a value is held, which is no repair unless it loses the value.</summary>
    public static double ShareRepaired(RepairResult repair) => (double)repair.Table.Log
        .Where(part => part.Action is RepairAction.Changed or RepairAction.RowDropped)
        .SelectMany(part => part.Rows.Where(row => part.Step.Name is not ("cast" or "expect") || part.After!.TextAt(row) is null).Select(part.OriginOf))
        .Distinct().Count() / Math.Max(1, repair.RowsBefore);
}
