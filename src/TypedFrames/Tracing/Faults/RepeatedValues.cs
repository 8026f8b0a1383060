using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Repair.Detection;
using TypedFrames.Statistics;

namespace TypedFrames.Tracing;

/// <summary>Finds single values that do not belong: a new category, another spelling, a stand-in for nothing.</summary>
internal static class RepeatedValues
{
    private const int FewestRows = 5, MostValues = 200;
    private const double MostShare = 0.2;

    public static IEnumerable<Oddity> Of(Feature feature, Weighing weighing)
    {
        Value[] values = [.. (feature.Categories is { } categories
            ? feature.RowsWhere(row => !feature.IsNull[row]).GroupBy(row => categories[row]!).Select(same => new Value(same.Key, double.NaN, [.. same]))
            : RepeatedNumbers(feature)).OrderByDescending(value => value.Rows.Length)];
        return feature.Comparable is { } usual ? Against(feature, values, usual) : Within(feature, [.. values.Take(MostValues)], weighing);
    }

    private static IEnumerable<Value> RepeatedNumbers(Feature feature)
    {
        Distribution all = feature.Values.Numbers!;
        HashSet<double> repeated = [.. all.Values.ToArray().Where((_, at) => all.WeightAt(at) >= Math.Max(FewestRows, all.Count / 500))];
        return feature.RowsWhere(row => repeated.Contains(feature.Numbers![row])).GroupBy(row => feature.Numbers![row]).Select(same => new Value(null, same.Key, [.. same]));
    }

    private static IEnumerable<Oddity> Against(Feature feature, Value[] values, ColumnValues usual)
    {
        // What a profile has not kept may be as common as its slack.
        long CountOf(Value value) => value.Text is { } text
            ? usual.Categories.GetValueOrDefault(usual.IsFromProfile ? ShortText.Of(text) : text) + usual.Slack
            : usual.Numbers!.CountAtMost(value.Number) - usual.Numbers.CountBelow(value.Number) + (usual.Numbers.IsExact ? 0 : usual.Count / 200);
        foreach (Value value in values.Where(value => value.Rows.Length >= FewestRows))
        {
            long count = CountOf(value);
            yield return new Oddity(value.Rows, count == 0 ? "a value that the reference lacks" : "far commoner than in the reference", 0)
            {
                Usual = (count, usual.Rows),
                Leeway = count == 0 ? 1 : 4,
                Rivals = (int)Math.Min(feature.Values.Distinct, int.MaxValue),
            };
        }

        // By Good and Turing, the values that were seen once tell how many new ones to expect.
        yield return new Oddity([.. values.Where(value => value.Text is not null && CountOf(value) == 0).SelectMany(value => value.Rows)], "a value that the reference lacks", 0.7)
        {
            Usual = (usual.Categories.Values.Count(count => count == 1), usual.Rows),
        };
    }

    private static IEnumerable<Oddity> Within(Feature feature, Value[] values, Weighing weighing)
    {
        static string Folded(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        bool areCategories = feature.Categories is not null || feature.Values.Distinct <= Oddities.MostGrades;
        Dictionary<string, string> spellings = values.Select(value => value.Text).OfType<string>().DistinctBy(Folded).ToDictionary(Folded);
        double[] foretold = Array.ConvertAll(values, value => areCategories && value.Rows.Length >= FewestRows ? weighing.Foretold(feature, value.Rows) : 0);
        foreach ((int at, Value value) in values.Index().Where(each => each.Index > 0 || !areCategories))
        {
            bool isMinor = value.Rows.Length >= FewestRows && value.Rows.Length <= MostShare * feature.RowCount;
            if (value.Text is { } text && Folded(text).Length > 0 && spellings[Folded(text)] is var usual && usual != text && !text.Concat(usual).Any(mark => "+-#<>.".Contains(mark)))
            {
                yield return new Oddity(value.Rows, $"another spelling of {Wording.Quote(usual)}", 0.9);
            }
            else if (value.Text is { } word && NullWordDetector.CouldBeNull(word) && value.Rows.Length <= MostShare * feature.RowCount)
            {
                yield return new Oddity(value.Rows, "a word for a missing value", 0.75);
            }
            else if (isMinor && !areCategories && IsSpikeAtEnd(feature.Values.Numbers!, value.Number))
            {
                yield return new Oddity(value.Rows, "repeated at the end of the range, as if it stood for nothing", 0.45);
            }

            if (isMinor && areCategories)
            {
                // A real category has rows of its own kind. One that was written over others has a cross-section of theirs.
                double peers = values.Select((other, place) => place == at ? 0 : Math.Min(foretold[place], 2) * other.Rows.Length).Sum() / (feature.RowCount - value.Rows.Length);
                double scattered = Oddities.Ramp(peers * value.Rows.Length, 8, 30) * Oddities.Ramp(foretold[at] / peers, 0.1, 0) * Oddities.Ramp((double)value.Rows.Length / feature.RowCount, 0.002, 0.02);
                yield return new Oddity(value.Rows, scattered > 0.3 ? "a rare value which, unlike the others, has nothing to do with the rest of its row" : "a rare value", 0.85 * scattered) { Rivals = values.Length };
            }
        }
    }

    private static bool IsSpikeAtEnd(Distribution all, double number) => (number == all.Values[0] || number == all.Values[^1])
        && all.WeightAt(number == all.Values[0] ? 0 : all.Values.Length - 1) > 5 * Enumerable.Range(1, 3).Average(step => all.WeightAt(number == all.Values[0] ? step : all.Values.Length - 1 - step));

    private sealed record Value(string? Text, double Number, int[] Rows);
}
