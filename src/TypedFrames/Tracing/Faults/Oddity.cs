using TypedFrames.Foundation;

namespace TypedFrames.Tracing;

/// <summary>Some cells of one column that are odd in the same way. <see cref="Weighing"/> says whether that is a fault.</summary>
/// <param name="Rows">Their rows.</param>
/// <param name="Reason">What is odd about each.</param>
/// <param name="Prior">How likely such a cell is to be faulty, by its value alone.</param>
internal sealed record Oddity(int[] Rows, string Reason, double Prior)
{
    /// <summary>How many such cells the reference has, and among how many rows.</summary>
    public (long Count, long Rows)? Usual { get; init; }

    /// <summary>How many times as common as in the reference they may become by ordinary drift.</summary>
    public double Leeway { get; init; } = 1;

    /// <summary>Among how many alike they were picked, any of which chance could have made stand out.</summary>
    public int Rivals { get; init; } = 1;

    /// <summary>The <see cref="Weighing.Foretold"/> at which the rest of their rows accounts for them in full.</summary>
    public double NaturalFrom { get; init; } = 0.4;
}

/// <summary>Finds what is odd in any kind of column.</summary>
internal static class Oddities
{
    /// <summary>Numbers with no more values than this are grades or codes.</summary>
    public const int MostGrades = 12;

    public static IEnumerable<Oddity> Of(Feature feature, bool mayBeNull, Weighing weighing) =>
    [
        Missing(feature, mayBeNull),
        new Oddity(feature.RowsWhere(feature.IsUnreadable), "not a number", 1) { NaturalFrom = double.PositiveInfinity },
        .. feature.Usual is { Count: > 0, IsRedacted: false } usual && feature.Comparable is null
            ? [new Oddity(feature.RowsWhere(row => !feature.IsNull[row]), $"where the reference has {usual.Field.Type}", 1) { Usual = (0, usual.Rows) }]
            : !feature.HasUsualValues ? [] : RepeatedValues.Of(feature, weighing).Concat(feature.Numbers is null ? [] : OddNumbers.Of(feature)),
    ];

    /// <summary>0 up to one figure, 1 from another, and a straight line between.</summary>
    public static double Ramp(double value, double from, double to) => double.IsNaN(value) ? 0 : Math.Clamp((value - from) / (to - from), 0, 1);

    // The more of a column is missing, the likelier that it is meant to be.
    private static Oddity Missing(Feature feature, bool mayBeNull)
    {
        int[] rows = feature.RowsWhere(feature.IsMissing);
        return feature.Usual is { Rows: > 0 } usual
            ? new Oddity(rows, usual.Missing == 0 ? "missing, as it never is in the reference" : $"missing, as {Wording.Percent((double)usual.Missing / usual.Rows)} are in the reference", 0.9) { Usual = (usual.Missing, usual.Rows) }
            : new Oddity(rows, "missing", (mayBeNull ? 0.5 : 1) * (0.95 - 0.55 * Ramp((double)rows.Length / feature.RowCount, 0.1, 0.5)));
    }
}
