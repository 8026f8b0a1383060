using TypedFrames.Foundation;

namespace TypedFrames.Profiling;

/// <summary>Scores a table. Each part falls in a straight line from 100, with no faults, to 0 at a share that makes the table useless.</summary>
internal static class Health
{
    public static HealthScore Of(ProfileReport profile, ValidationReport? validation) => Of(profile, validation is null ? null : Failed(validation), validation?.Notices ?? []);

    public static HealthScore Of(ProfileReport profile, (int Errors, int Warnings)? failed, IEnumerable<FrameNotice> notices)
    {
        if (profile.IsRedacted)
        {
            throw new FrameException(ErrorCodes.BadProfile, "A redacted profile has lost what a score needs.", "Score the table, or its profile before it is redacted.");
        }

        Blemishes[] columns = Array.ConvertAll(profile.Facts.Columns, column => new Blemishes(column));
        double cells = (double)profile.RowCount * columns.Length, scale = failed is null ? 1 : 0.5;
        HealthPart Part(string name, double weight, double share, double useless, string what) => cells == 0
            ? new HealthPart(name, 0, weight * scale, "the table is empty")
            : new HealthPart(name, 100 * Math.Max(0, 1 - share / useless), weight * scale, $"{Wording.Percent(share)} of {what}");

        return new HealthScore(
            [
                Part("completeness", 0.35, columns.Sum(column => column.Missing + column.NullWords) / cells, useless: 0.5, "cells are missing"),
                Part("consistency", 0.3, columns.Sum(column => Math.Min(column.Padded + column.Variants + column.Misfits, profile.RowCount)) / cells, useless: 0.1, "cells are padded, in another case or of another kind"),
                Part("uniqueness", 0.2, (double)profile.DuplicateRows / profile.RowCount, useless: 0.25, "rows are duplicates"),
                Part("plausibility", 0.15, columns.Sum(column => column.FarOut) / cells, useless: 0.1, "cells are far outliers"),
                .. failed is null ? [] : (HealthPart[])[Validity(failed.Value, 0.5)],
            ],
            [.. profile.Notices.Concat(notices).DistinctBy(notice => notice.Message)]);
    }

    public static HealthPart Validity(ValidationReport report, double weight) => Validity(Failed(report), weight);

    public static (int Errors, int Warnings) Failed(ValidationReport report) =>
        (report.Checks.Count(check => check is { Passed: false, Severity: CheckSeverity.Error }), report.Checks.Count(check => check is { Passed: false, Severity: CheckSeverity.Warning }));

    /// <summary>Each failed error halves it, and each failed warning takes a tenth.</summary>
    private static HealthPart Validity((int Errors, int Warnings) failed, double weight) => new(
        "validity", 100 * Math.Pow(0.5, failed.Errors) * Math.Pow(0.9, failed.Warnings), weight, $"{Wording.Count(failed.Errors, "check")} failed, and {Wording.Number(failed.Warnings)} warned");
}
