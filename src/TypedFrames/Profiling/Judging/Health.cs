using TypedFrames.Foundation;

namespace TypedFrames.Profiling;

/// <summary>Scores a table. Each part falls in a straight line from 100, with no faults, to 0 at a share that makes the table useless.</summary>
internal static class Health
{
    public static HealthScore Of(ProfileReport profile, ValidationReport? validation)
    {
        if (profile.IsRedacted)
        {
            throw new FrameException(ErrorCodes.BadProfile, "A redacted profile has lost what a score needs.", "Score the table, or its profile before it is redacted.");
        }

        Blemishes[] columns = Array.ConvertAll(profile.Facts.Columns, column => new Blemishes(column));
        double cells = (double)profile.RowCount * columns.Length, scale = validation is null ? 1 : 0.5;
        HealthPart Part(string name, double weight, double share, double useless, string what) => cells == 0
            ? new HealthPart(name, 0, weight * scale, "the table is empty")
            : new HealthPart(name, 100 * Math.Max(0, 1 - share / useless), weight * scale, $"{Wording.Percent(share)} of {what}");

        return new HealthScore(
            [
                Part("completeness", 0.35, columns.Sum(column => column.Missing + column.NullWords) / cells, useless: 0.5, "cells are missing"),
                Part("consistency", 0.3, columns.Sum(column => Math.Min(column.Padded + column.Variants + column.Misfits, profile.RowCount)) / cells, useless: 0.1, "cells are padded, in another case or of another kind"),
                Part("uniqueness", 0.2, (double)profile.DuplicateRows / profile.RowCount, useless: 0.25, "rows are duplicates"),
                Part("plausibility", 0.15, columns.Sum(column => column.FarOut) / cells, useless: 0.1, "cells are far outliers"),
                .. validation is null ? [] : (HealthPart[])[Validity(validation, 0.5)],
            ],
            [.. profile.Notices.Concat(validation?.Notices ?? []).DistinctBy(notice => notice.Message)]);
    }

    /// <summary>Each failed error halves it, and each failed warning takes a tenth.</summary>
    public static HealthPart Validity(ValidationReport report, double weight)
    {
        ILookup<CheckSeverity, CheckResult> failed = report.Checks.Where(check => !check.Passed).ToLookup(check => check.Severity);
        (int errors, int warnings) = (failed[CheckSeverity.Error].Count(), failed[CheckSeverity.Warning].Count());
        return new HealthPart("validity", 100 * Math.Pow(0.5, errors) * Math.Pow(0.9, warnings), weight, $"{Wording.Count(errors, "check")} failed, and {Wording.Number(warnings)} warned");
    }
}
