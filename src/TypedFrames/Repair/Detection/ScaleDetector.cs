using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Repair.Detection;

/// <summary>Finds numbers that lie across a wide gap from the rest, and that a factor such as 100 or 1,000 would put among them.</summary>
internal static class ScaleDetector
{
    private const double LeastGap = 4;
    private const int LeastDistinct = 10;
    private static readonly double[] Factors = [100, 1000, 1_000_000];

    public static ScaleLesson? Learn(CodedColumn column)
    {
        if ((!column.IsText && !column.Field.Type.Is(TypeFamilies.Number)) || Measures.HasLabelName(column.Name))
        {
            return null;
        }

        (double Number, int Count)[] numbers = [.. column.Present.Select(value => (Number: WrittenNumber.TryRead(value.Text, out double number) ? number : double.NaN, value.Count)).Where(value => !double.IsNaN(value.Number))];
        Sizes all = Sizes.Of(numbers);
        if (all.Values.Count < LeastDistinct || numbers.Sum(value => value.Count) < 0.8 * column.PresentCount)
        {
            return null;
        }

        int start = all.PlaceOf(0.5), end = start + 1;
        while (start > 0 && all.Values[start] < LeastGap * all.Values[start - 1])
        {
            start--;
        }

        while (end < all.Values.Count && all.Values[end] < LeastGap * all.Values[end - 1])
        {
            end++;
        }

        Sizes main = all.Between(start, end);
        (double least, double most) = (main.Quantile(0.05), main.Quantile(0.95));

        // Numbers that themselves span the factor could reach the others by nature.
        bool Fits(Sizes others, int power) => Factors.Any(factor => most < least * factor && others.Quantile(0.5) * Math.Pow(factor, power) is var moved && moved >= least && moved <= most);

        // Counts, and numbers of both signs, come near zero by nature. What was divided has a fraction.
        Sizes small = all.Between(0, start);
        bool hasSmall = Fits(small, 1) && !small.Values.All(double.IsInteger) && !(numbers.Any(value => value.Number < 0) && numbers.Any(value => value.Number > 0));
        bool hasLarge = Fits(all.Between(end, all.Values.Count), -1);
        return main.Values.Count < LeastDistinct || !(hasSmall || hasLarge) ? null : new ScaleLesson(
            column.Name,
            hasSmall ? Math.Sqrt(all.Values[start - 1]) * Math.Sqrt(all.Values[start]) : 0,
            hasLarge ? Math.Sqrt(all.Values[end - 1]) * Math.Sqrt(all.Values[end]) : double.MaxValue,
            $"on another scale than most, which are from {Wording.Rounded(least)} to {Wording.Rounded(most)}",
            0.6);
    }
}
