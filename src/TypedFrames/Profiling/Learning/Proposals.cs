using System.Globalization;
using TypedFrames.Contracts;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>The checks that one column's values support, each loose enough for more data of the same kind.</summary>
internal sealed class Proposals(ColumnValues values)
{
    // With fewer values a rule is left out, and with fewer than the second it is a warning.
    private const int FewestValues = 10, EnoughValues = 30;
    private const int MostCategories = 50;

    // What was seen in none of n values may still be in 3 of n, at 95%.
    private const double Unseen = 3;

    // A rule that must forgive more than this would miss real damage.
    private const double LaxestError = 0.1;

    /// <summary>Whether it identifies its rows, and so is never null.</summary>
    public bool IsKey { get; } = values.Role == ColumnRole.Identifier && values.Missing == 0 && values.Distinct == values.Count && values.Count >= EnoughValues;

    private string Seen => Wording.Count(values.Count, "value");

    public static Check Propose(string key, string evidence, bool isSure, double tolerance, params object?[] arguments) =>
        new(CheckKinds.All.First(kind => kind.Key == key), Array.ConvertAll(arguments, Literal.Spell))
        {
            Evidence = evidence,
            Severity = isSure && tolerance <= LaxestError ? CheckSeverity.Error : CheckSeverity.Warning,
            Tolerance = Math.Min(Round(tolerance, Math.Ceiling), 0.5),
        };

    public IEnumerable<Check> All() => values.Count < FewestValues ? [] :
    [
        .. IsKey ? [Rule("unique", $"All {Seen} differ, and none is missing.", 0)] : NullRate(),
        .. values.Role == ColumnRole.Measure && values.Field.Type.Is(TypeFamilies.Number) ? OfNumbers(values.Numbers!) : [],
        .. values.Field.Type == ColumnType.String ? OfText() : [],
    ];

    /// <summary>To two digits, which are easier to edit.</summary>
    private static double Round(double value, Func<double, double> direction) => value == 0 || !double.IsFinite(value) ? value
        : double.Parse(string.Create(CultureInfo.InvariantCulture, $"{direction(Math.Round(value / Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) - 1), 9))}e{Math.Floor(Math.Log10(Math.Abs(value))) - 1}"), CultureInfo.InvariantCulture);

    private Check Rule(string key, string evidence, double tolerance, params object?[] arguments) => Propose(key, evidence, values.Count >= EnoughValues, tolerance, arguments);

    /// <summary>Allows five standard errors more, and some of what is left.</summary>
    private Check[] NullRate()
    {
        double share = (values.Nulls + 1.0) / (values.Rows + 1), room = 5 * Math.Sqrt(2 * share * (1 - share) / values.Rows) + Math.Min(share, (1 - share) / 10) + 0.005;
        return Round(share + room, Math.Ceiling) is < 1 and var most ? [Rule("nullRate", $"{Wording.Number(values.Nulls)} of {Wording.Count(values.Rows, "row")} were null.", 0, most)] : [];
    }

    private IEnumerable<Check> OfNumbers(Distribution numbers)
    {
        (double least, double greatest, (double mean, double deviation)) = (numbers.Values[0], numbers.Values[^1], values.Spread);
        if (!double.IsFinite(deviation))
        {
            yield break;
        }

        // A long tail is likely to go on further than a short one.
        double Margin(double tail) => least == greatest ? Math.Max(Math.Abs(least), 1) : Math.Max((greatest - least) / 2, 2 * tail);
        double low = least - Margin(numbers.Quantile(0.05) - least), high = greatest + Margin(greatest - numbers.Quantile(0.95)), median = numbers.Quantile(0.5);

        // In a column that is mostly one value, the tolerance must not cover all the others.
        double others = 1 - (double)(numbers.CountAtMost(median) - numbers.CountBelow(median)) / numbers.Count;
        yield return Propose(
            "between",
            $"{Seen} ran from {values.Spell(least)} to {values.Spell(greatest)}.",
            isSure: least < greatest && others * numbers.Count >= FewestValues && values.Count >= EnoughValues,
            Math.Min(Unseen / numbers.Count, others / 4),
            Bound(least >= 0 ? Math.Max(low, 0) : low, Math.Floor),
            Bound(high, Math.Ceiling));

        // A smaller unit stays inside a range that starts near zero.
        if (least >= 0 && deviation > 0 && deviation / Math.Sqrt(numbers.Count) < mean / 5)
        {
            yield return Rule("mean", $"The mean was {values.Spell(mean)}; ten times more or less suggests another unit.", 0, Round(mean / 10, Math.Floor), Round(mean * 10, Math.Ceiling));
        }

        if (deviation > 0 && values.Count >= EnoughValues)
        {
            yield return Propose("deviation", $"The deviation was {values.Spell(deviation)}.", isSure: false, 0, Round(deviation / 3, Math.Floor), Round(deviation * 3, Math.Ceiling));
        }
    }

    private double Bound(double value, Func<double, double> direction) => Round(values.Field.Type.Is(TypeFamilies.Integer) ? direction(value) : value, direction);

    private IEnumerable<Check> OfText()
    {
        // By Good and Turing, values that were seen once tell how many are yet to be seen.
        int once = values.Categories.Values.Count(count => count == 1);
        double unseen = (2 * once + Unseen) / values.Count;
        if (values.Role == ColumnRole.Category && values.Distinct <= MostCategories && values.Distinct * FewestValues <= values.Count && once * 4 <= Math.Max(values.Distinct, 4))
        {
            string evidence = $"{Seen} had {Wording.Count(values.Distinct, "spelling")}, {once} seen only once.";
            return [Propose("oneOf", evidence, isSure: values.Count >= EnoughValues && values.Distinct > 1, unseen, [.. values.Categories.Keys.Order(StringComparer.Ordinal)])];
        }

        string first = values.Categories.Keys.First();
        return values.Distinct < FewestValues ? []
            : first.Contains('@', StringComparison.Ordinal) ? [Rule("email", $"All {Seen} were email addresses.", Unseen / values.Count)]
            : first.StartsWith("http", StringComparison.Ordinal) ? [Rule("webAddress", $"All {Seen} were web addresses.", Unseen / values.Count)]
            : TextShape.Common(values.Categories.Keys) is { } pattern ? [Rule("matches", $"All {Seen} had this shape.", Unseen / values.Count, pattern)]
            : [];
    }
}
