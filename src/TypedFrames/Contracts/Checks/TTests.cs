using TypedFrames.Expressions;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Contracts;

/// <summary>What the two t-tests share.</summary>
internal static class TTests
{
    public static CheckSetting Relation { get; } = new("relation", ArgumentRole.Text, "equal", "equal", "notEqual", "greater", "less");

    public static CheckSetting Alpha { get; } = new("alpha", ArgumentRole.Fraction, "0.05");

    public static CheckSetting EqualVariance { get; } = CheckSetting.Flag("equalVariance");

    /// <summary>Equality passes unless the test rejects it. Any other relation passes only if the test shows it.</summary>
    public static AggregateForm Lower(CheckSite site, Node[] samples, double expected, string first, string second)
    {
        MeanRelation relation = Enum.Parse<MeanRelation>(site.Check[Relation]!, ignoreCase: true);
        Literal? alpha = Literal.Parse(TypeKind.Decimal, site.Check[Alpha]!);
        (int tail, string verdict) = relation switch
        {
            MeanRelation.Equal => (0, "differs from"),
            MeanRelation.NotEqual => (0, "is not shown to differ from"),
            MeanRelation.Greater => (1, "is not shown to be above"),
            _ => (-1, "is not shown to be below"),
        };
        return new AggregateForm(
            new Statistic.TTest(expected, tail, site.Check[EqualVariance] == "true"),
            samples,
            relation == MeanRelation.Equal ? alpha : null,
            relation == MeanRelation.Equal ? null : alpha,
            "the p-value",
            $"so at {site.Check[Alpha]} {first} {verdict} {second}");
    }
}
