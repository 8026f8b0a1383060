using System.Globalization;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Testing;

/// <summary>Compares two tables by those figures of their profiles that are the same wherever they were computed.</summary>
internal static class ProfileComparer
{
    // Engines add floats up in another order.
    private const double Rounding = 1e-9;

    public static FrameComparison Compare(ProfileReport expected, ProfileReport actual, FrameCompareOptions options)
    {
        (string, ColumnType?)[] Shape(ProfileReport table) => [.. table.Columns.Select(column => (column.Name, options.ExactShape || column.Nulls < table.RowCount ? column.Type : null))];
        var shape = new ColumnPairing(Shape(expected), Shape(actual), options);
        long more = actual.RowCount - expected.RowCount;
        FrameDifference[] rows = more == 0 ? [] :
            [new(more < 0 ? DifferenceKind.MissingRows : DifferenceKind.UnexpectedRows, null, Math.Abs(more), $"it has {Wording.Count(Math.Abs(more), "row")} too {(more < 0 ? "few" : "many")}")];
        IEnumerable<FrameDifference> figures = shape.Pairs.Select(pair => (Expected: expected.Columns[pair.Expected], Actual: actual.Columns[pair.Actual]))
            .Select(pair => (pair.Expected.Name, Changes: string.Join("; ", Changes(pair.Expected, pair.Actual, options))))
            .Where(column => column.Changes.Length > 0).Select(column => new FrameDifference(DifferenceKind.Figure, column.Name, 1, $"{column.Name}: {column.Changes}"));
        return new FrameComparison(expected.RowCount, actual.RowCount, [.. shape.Differences, .. rows, .. figures], actual.Notices);
    }

    private static IEnumerable<string> Changes(ColumnProfile a, ColumnProfile b, FrameCompareOptions options)
    {
        bool areNumbers = a.Type.Is(TypeFamilies.Number) && b.Type.Is(TypeFamilies.Number);
        bool isTolerant = options.IsTolerant && areNumbers && !(a.Type.Is(TypeFamilies.Integer) && b.Type.Is(TypeFamilies.Integer));
        double? Real(object? value) => value is null ? null : double.Parse(Literal.Spell(value)!, CultureInfo.InvariantCulture);
        double size = areNumbers ? new[] { Real(a.Min), Real(a.Max) }.Max(end => end is { } real && double.IsFinite(real) ? Math.Abs(real) : 0) : 0;
        bool hasSingles = a.Type != b.Type && (a.Type == ColumnType.Float32 || b.Type == ColumnType.Float32);
        FrameCompareOptions ends = isTolerant ? options : new(), sums = ends with { Tolerance = Math.Max(ends.Tolerance, size * Math.Max(ends.RelativeTolerance, hasSingles ? 1e-6 : Rounding)) };
        (string, object?, object?) Near(string name, object? x, object? y, FrameCompareOptions close) =>
            (name, x, areNumbers && (Real(x), Real(y)) is ({ } one, { } other) && (x is not (long or ulong) || y is not (long or ulong)) && close.AreClose(one, other) ? x : y);
        static string Counts(ColumnProfile column) => string.Join(", ", column.Commonest.Take(5).Select(value => $"{value.Value} ({value.Count})"));
        (string Name, object? Expected, object? Actual)[] figures =
        [
            ("nulls", a.Nulls, b.Nulls),
            ("distinct values", a.Distinct, isTolerant || a.IsDistinctEstimated != b.IsDistinctEstimated || (a.IsDistinctEstimated && a.Type != b.Type) ? a.Distinct : b.Distinct),
            Near("least", a.Min, b.Min, ends),
            Near("greatest", a.Max, b.Max, ends),
            Near("mean", a.Mean, b.Mean, sums),
            Near("deviation", a.Deviation, b.Deviation, sums),
            ("mean length", a.MeanLength, a.MeanLength is null || b.MeanLength is null ? a.MeanLength : b.MeanLength),
            ("commonest", Counts(a), areNumbers || a.IsApproximate || b.IsApproximate ? Counts(a) : Counts(b)),
        ];
        return figures.Select(figure => (figure.Name, Expected: Literal.Spell(figure.Expected) ?? "none", Actual: Literal.Spell(figure.Actual) ?? "none"))
            .Where(figure => figure.Expected != figure.Actual).Select(figure => $"{figure.Name} was {figure.Expected}, now {figure.Actual}");
    }
}
