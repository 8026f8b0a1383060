using System.Globalization;

namespace TypedFrames.Repair.Detection;

/// <summary>Finds columns of numbers that carry units, and the unit to bring them to.</summary>
internal static class UnitDetector
{
    private const double LeastShare = 0.8;

    public static UnitLesson? Learn(CodedColumn column, Lazy<char?> decimalMark)
    {
        if (!column.IsText || !column.Present.Any(value => !WrittenNumber.Is(value.Text) && Quantities.Read(value.Text)?.Unit is not null) || MarkOf(column, decimalMark) is not { } mark)
        {
            return null;
        }

        (Quantity Quantity, int Count)[] read = [.. column.Present.Select(value => (Quantity: Quantities.Read(DecimalMarks.WithPoint(value.Text, mark)), value.Count)).Where(value => value.Quantity is not null).Select(value => (value.Quantity!.Value, value.Count))];
        Unit usual = read.Where(value => value.Quantity.Unit is not null).GroupBy(value => value.Quantity.Unit!).MaxBy(unit => unit.Sum(value => value.Count))!.Key;
        (Quantity Quantity, int Count)[] bare = [.. read.Where(value => value.Quantity.Unit is null)], marked = [.. read.Where(value => value.Quantity.Unit?.Dimension == usual.Dimension)];
        int bareRows = bare.Sum(value => value.Count), markedRows = marked.Sum(value => value.Count);

        // Where words mostly follow, as in a list of products, the amount is only the start of a name.
        if (bareRows + markedRows < LeastShare * column.PresentCount || 2 * marked.Where(value => value.Quantity.HasRemark).Sum(value => value.Count) > bareRows + markedRows)
        {
            return null;
        }

        Unit unit = bare.Length == 0 ? usual : UnitOfBare(usual, MedianSize(marked), MedianSize(bare));

        // A percent sign on every number is a way to print a ratio, and no slip.
        return usual == Unit.Percent
            ? new UnitLesson(column.Name, unit.Name, mark, "a number with a percent sign", bareRows == 0 ? 0.3 : 0.9)
            : new UnitLesson(column.Name, unit.Name, mark, usual.IsCurrency ? $"a number with a currency ({unit.Name})" : $"a number with a unit, in a column of {unit.Name}", bareRows == 0 ? 0.7 : 0.9);
    }

    /// <summary>The column's own decimal mark, or else its table's. Null if some value reads both ways and the mark is in doubt.</summary>
    public static char? MarkOf(CodedColumn column, Lazy<char?> decimalMark)
    {
        string[] amounts = [.. column.Present.Select(value => value.Text).Where(text => Quantities.Read(DecimalMarks.WithPoint(text, ',')) is not null)];
        char?[] shown = Array.ConvertAll(amounts, text => DecimalMarks.ShownBy(DecimalMarks.DigitsOf(text)));

        // Most of those who put the euro sign last write a decimal comma.
        bool endsInEuro = Array.Exists(amounts, text => text.AsSpan().TrimEnd() is [.., '€']);
        if (!Array.Exists(amounts, text => DecimalMarks.ReadsBothWays(DecimalMarks.DigitsOf(text))))
        {
            return DecimalMarks.Commonest(shown) ?? decimalMark.Value ?? (endsInEuro ? ',' : '.');
        }

        char? mark = DecimalMarks.ShownBy(column) ?? decimalMark.Value ?? (endsInEuro && !shown.Contains('.') ? null : '.');
        return Array.TrueForAll(shown, one => one is null || one == mark) ? mark : null;
    }

    /// <summary>Bare numbers are taken to be in the unit that the others name, unless they are of quite another size, which another unit fits.</summary>
    private static Unit UnitOfBare(Unit usual, double markedSize, double bareSize)
    {
        double Misfit(Unit unit) => Math.Abs(Math.Log10(markedSize / (double)unit.Size / bareSize));
        static bool IsPowerOfTen(double ratio) => Math.Abs(Math.Log10(ratio) - Math.Round(Math.Log10(ratio))) < 1e-9;
        return Misfit(usual) > 1.3 && Unit.All.Where(unit => unit.Dimension == usual.Dimension && Misfit(unit) < 0.5).OrderBy(unit => !IsPowerOfTen((double)(unit.Size / usual.Size))).ThenBy(Misfit).FirstOrDefault() is { } fitting
            ? fitting
            : usual;
    }

    private static double MedianSize((Quantity Quantity, int Count)[] values) => Sizes.Of(values.Select(value =>
        (double.Parse(value.Quantity.Number, CultureInfo.InvariantCulture) * (double)(value.Quantity.Unit?.Size ?? 1), value.Count))).Quantile(0.5);
}
