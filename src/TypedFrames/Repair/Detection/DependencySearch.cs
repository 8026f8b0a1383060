using TypedFrames.Shared;

namespace TypedFrames.Repair.Detection;

/// <summary>How well a key foretells a column, on a sample.</summary>
/// <param name="Column">The column's place.</param>
/// <param name="Agreement">The share of rows that have their group's leading value, leaving out the one row that leads for free.</param>
/// <param name="Baseline">The share that have the commonest value of all, which takes no key to guess.</param>
/// <param name="MinorityAgreement">The agreement in the groups that are led by another value than that.</param>
internal sealed record Dependence(int Column, double Agreement, double Baseline, double MinorityAgreement)
{
    /// <summary>The share of wrong guesses that knowing the key saves.</summary>
    public double Gain => 1 - (1 - Agreement) / (1 - Baseline);

    public bool IsStrong => Agreement >= 0.9 && Gain >= 0.85;
}

/// <summary>Finds the columns that a key may determine, from a bounded sample of whole groups.</summary>
internal static class DependencySearch
{
    private const int LeastEvidence = 20;
    private const int MostCellsCompared = 100_000_000;
    private const double LeastAgreement = 0.45;

    public static List<Dependence> Find(IReadOnlyList<CodedColumn> table, int place, int[][] tallies)
    {
        CodedColumn key = table[place];
        int[] repeated = [.. key.Present.Where(value => value.Count > 1).Select(value => value.Code)];
        if (repeated.Length < 2 || repeated.Sum(code => key.Counts[code]) < 0.25 * key.PresentCount || IsMeasurement(key))
        {
            return [];
        }

        int budget = Math.Clamp(MostCellsCompared / table.Count / table.Count, 200, 10_000), groupRows = Math.Max(budget / repeated.Length, Math.Min(32, budget / 25));
        int step = (int)Math.Ceiling((double)repeated.Sum(code => Math.Min(groupRows, key.Counts[code])) / budget);
        var groups = new KeyGroups(key);
        int[][] sample = [.. repeated.Where((_, at) => at % step == 0).Select(code => groups.Spread(code, groupRows))];
        int[] rows = [.. sample.SelectMany(group => group)];
        return [.. Enumerable.Range(0, table.Count).Where(column => column != place).Select(column => Measure(sample, rows, table[column], column, tallies[column])).OfType<Dependence>()];
    }

    // Two amounts that happen to be equal are not one thing.
    private static bool IsMeasurement(CodedColumn key) =>
        !key.Field.Type.Is(TypeFamilies.Scalar) || key.Present.Take(100).Count(value => WrittenNumber.TryRead(value.Text, out double number) && !double.IsInteger(number)) * 4 > Math.Min(100, key.Values.Length);

    private static Dependence? Measure(int[][] sample, int[] rows, CodedColumn column, int place, int[] tally)
    {
        Vote overall = Vote.Among(rows, column, tally);
        if (overall.Against == 0 || !column.Field.Type.Is(TypeFamilies.Scalar))
        {
            return null;
        }

        (int agreeing, int judged, int minorityAgreeing, int minorityJudged, int nulls, int cast) = (0, 0, 0, 0, 0, 0);
        foreach (int[] group in sample)
        {
            if (Vote.Among(group, column, tally) is { Cast: > 0 } vote)
            {
                (agreeing, judged, nulls, cast) = (agreeing + vote.For - 1, judged + vote.Cast - 1, nulls + vote.Nulls, cast + vote.Cast);
                (minorityAgreeing, minorityJudged) = vote.Leader == overall.Leader ? (minorityAgreeing, minorityJudged) : (minorityAgreeing + vote.For - 1, minorityJudged + vote.Cast - 1);
            }
        }

        // A column that is mostly empty, even in the groups that have it, is optional.
        return judged < LeastEvidence || minorityJudged < LeastEvidence / 2 || agreeing < LeastAgreement * judged || nulls > cast
            ? null
            : new Dependence(place, (double)agreeing / judged, (double)overall.For / overall.Cast, (double)minorityAgreeing / minorityJudged);
    }
}
