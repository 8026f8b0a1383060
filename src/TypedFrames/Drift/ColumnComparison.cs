using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Drift;

/// <summary>One test of one column. Whether it is significant depends on all the table's other tests.</summary>
/// <param name="pValue">Its own p-value.</param>
/// <param name="ifLarge">What changed, or null if the change is too small to matter.</param>
internal sealed class Finding(double pValue, string? ifLarge)
{
    public double PValue => pValue;

    public string? IfLarge => ifLarge;
}

/// <summary>Works out one column's figures and tests.</summary>
internal sealed class ColumnComparison
{
    private const int MostCategoriesListed = 100;
    private const double FullPsi = 0.5;

    private readonly ColumnValues before, after;
    private readonly FrameDriftOptions options;
    private readonly ColumnDrift result;
    private readonly List<string> remarks = [], measured = [];

    public ColumnComparison(ColumnValues before, ColumnValues after, FrameDriftOptions options, DriftPlugin[] plugins)
    {
        (this.before, this.after, this.options) = (before, after, options);
        ColumnRole role = (before.Count > 0 ? before : after).Role;
        bool isRedacted = before.IsRedacted || after.IsRedacted;
        result = new ColumnDrift(before.Field.Name)
        {
            InVerdict = !isRedacted && (role is ColumnRole.Measure or ColumnRole.Category || (role != ColumnRole.Other && options.Columns is not null)),
            ReferenceMissingShare = before.Rows == 0 ? null : (double)before.Missing / before.Rows,
            MissingShare = after.Rows == 0 ? null : (double)after.Missing / after.Rows,
        };
        IsRetyped = before.Count > 0 && after.Count > 0 && ColumnRoles.KindOf(before.Field.Type) != ColumnRoles.KindOf(after.Field.Type);
        CompareMissing();
        if (IsRetyped || isRedacted || before.Count == 0 || after.Count == 0 || role == ColumnRole.Other)
        {
            result.Score = IsRetyped ? 100 : 0;
            remarks.Add(IsRetyped ? $"it was {before.Field.Type} and is now {after.Field.Type}"
                : isRedacted ? "a redacted profile has no values to compare"
                : role == ColumnRole.Other ? $"values of type {before.Field.Type.Kind.Name()} are not compared"
                : $"{(before.Count == 0 ? "the reference" : "it")} has no values to compare");
            return;
        }

        remarks.AddRange(result.InVerdict ? [] : [$"its values are not judged, as it seems to hold {role switch { ColumnRole.Date => "dates", ColumnRole.Identifier => "identifiers", _ => "free text" }}"]);
        double? strength = before.Numbers is null ? CompareCategories(listsThem: role == ColumnRole.Category) : CompareNumbers(before.Numbers, after.Numbers!);
        result.Score = 100 * new[] { Math.Min(1, result.Psi!.Value / FullPsi), result.Jsd, strength }.Average()!.Value;
        Measure(plugins);
    }

    public bool IsRetyped { get; }

    public bool IsApproximate => before.Slack + after.Slack > 0 || before.Numbers?.IsExact == false || after.Numbers?.IsExact == false;

    public List<Finding> Findings { get; } = [];

    /// <param name="significant">The table's findings that are significant.</param>
    public ColumnDrift Conclude(IReadOnlySet<Finding> significant)
    {
        string[] changes = [.. Findings.Where(significant.Contains).Select(finding => finding.IfLarge).OfType<string>(), .. measured];
        result.Drifted = IsRetyped || changes.Length > 0;
        result.Reason = changes.Length + remarks.Count == 0 ? null : string.Join("; ", changes.Concat(remarks));
        return result;
    }

    // A change of exactly the threshold counts, however its shares were rounded.
    private static bool Reaches(double? figure, double threshold) => figure >= threshold * (1 - 1e-12);

    private void Test(double? pValue, bool isLarge, Func<string> describe) => Findings.AddRange(pValue is { } p ? [new Finding(p, isLarge ? describe() : null)] : []);

    private void Measure(DriftPlugin[] plugins)
    {
        (ColumnDistribution was, ColumnDistribution now, var figures) = (new(before), new(after), new OrderedDictionary<string, double>());
        foreach (DriftPlugin plugin in plugins)
        {
            if (plugin.Call(() => plugin.Measure(was, now)) is { } figure)
            {
                figures[plugin.Name] = double.IsFinite(figure) ? figure : throw plugin.Misbehaved($"gave no finite figure for column {Wording.Quote(result.Name)}", "Have it give null where it does not apply.");
                measured.AddRange(result.InVerdict && figure >= plugin.Threshold ? [$"{plugin.Name} is {Wording.Rounded(figure)}, and its threshold is {Wording.Rounded(plugin.Threshold)}"] : []);
            }
        }

        result.Measures = figures.AsReadOnly<string, double>();
    }

    private void CompareMissing()
    {
        (double was, double now) = (result.ReferenceMissingShare ?? 0, result.MissingShare ?? 0);
        Test(Bins.OfShares(before.Missing, before.Rows, after.Missing, after.Rows), Reaches(Math.Abs(now - was), options.MinMissingChange), () => Changes.Moved("missing values", was, now, Wording.Percent));
    }

    /// <summary>Gives the Kolmogorov–Smirnov statistic.</summary>
    private double CompareNumbers(Distribution was, Distribution now)
    {
        (KolmogorovSmirnov gap, Bins bins) = (KolmogorovSmirnov.Of(was, now), Bins.Of(was, now));
        (result.Ks, result.KsPValue, result.Wasserstein, result.Psi, result.Jsd) = (gap.Statistic, gap.PValue, double.IsFinite(gap.Area) ? gap.Area : null, bins.Psi, bins.Jsd);
        result.Overlay = Overlay.OfNumbers(was, now, before.Spell);
        remarks.AddRange(result.Wasserstein is null ? ["infinite values leave no Wasserstein distance"] : []);
        if (result.InVerdict)
        {
            Test(gap.PValue, Reaches(gap.Statistic, options.MinKs) || Reaches(result.Psi, options.MinPsi), () => Changes.OfNumbers(was, now, before.Spell));
            (double least, double greatest) = (was.Values[0], was.Values[^1]);
            long wild = greatest - least is var width && double.IsFinite(width) ? now.CountBelow(least - width) + now.Count - now.CountAtMost(greatest + width) : 0;
            Test(
                Bins.OfShares(0, was.Count, wild, now.Count),
                Reaches((double)wild / now.Count, options.MinWildShare),
                () => $"{Wording.Percent((double)wild / now.Count)} of values are far outside the old range, {before.Spell(least)} to {before.Spell(greatest)}");
        }

        return gap.Statistic;
    }

    /// <summary>Gives Cramér's V.</summary>
    private double? CompareCategories(bool listsThem)
    {
        var counts = new CategoryCounts(before, after);
        Bins bins = counts.Bins;
        result.Overlay = listsThem ? Overlay.OfCategories(counts, before.Count, after.Count) : null;
        (double Statistic, double PValue, double CramersV)? test = bins.ChiSquare();
        (result.ChiSquare, result.ChiSquarePValue, result.Psi, result.Jsd) = (test?.Statistic, test?.PValue, bins.Psi, bins.Jsd);
        remarks.AddRange(test is null ? ["chi-square needs two categories that are not rare"] : []);
        remarks.AddRange(before.Slack + after.Slack > 0 ? ["a profile holds only its commonest values, so the others are pooled"] : []);
        string[] Only(IEnumerable<(string Name, long Has, long Lacks)> categories, ColumnValues lacking) => listsThem && lacking.Slack == 0
            ? [.. categories.Where(category => category.Lacks == 0).OrderByDescending(category => category.Has).Take(MostCategoriesListed).Select(category => category.Name)]
            : [];
        (result.NewCategories, result.VanishedCategories) = (Only(counts.Known.Select(category => (category.Name, category.After, category.Before)), before), Only(counts.Known, after));
        Test(result.InVerdict ? test?.PValue : null, Reaches(result.Psi, options.MinPsi), () => Changes.OfCategories(counts, before.Count, after.Count));
        return test?.CramersV;
    }
}
