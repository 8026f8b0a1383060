using TypedFrames.Expressions;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Contracts;

/// <summary>The lowerings that several checks share.</summary>
internal static class Lowerings
{
    public const string DomainLabel = @"[\p{L}\p{N}]([\p{L}\p{M}\p{N}-]*[\p{L}\p{M}\p{N}])?";

    /// <summary>Constant bounds become one range. A bound that is a column, or a strict one on a decimal, is a comparison beside it.</summary>
    public static RowForm Range(CheckSite site)
    {
        CheckArgument[] bounds = site.Resolved;
        List<Node> tests = bounds.All(bound => bound.IsColumn || bound.Text is null) ? [] : [Nodes.InRange(site.Column, ArgumentRules.Range(site.Kind, bounds))];
        foreach ((int at, CheckArgument bound) in bounds.Index())
        {
            Op op = bound.Role switch
            {
                ArgumentRole.LowerBound => Op.GreaterOrEqual,
                ArgumentRole.UpperBound => Op.LessOrEqual,
                ArgumentRole.StrictLowerBound => Op.Greater,
                _ => Op.Less,
            };
            if (bound.IsColumn || (site.Kind == TypeKind.Decimal && op is Op.Greater or Op.Less && bound.Text is not null))
            {
                tests.Add(ExpressionParser.Compare(site.Check.Kind.Key, op, site.Column, site.Operand(at)));
            }
        }

        return new RowForm(tests.Aggregate((all, test) => Nodes.Call(Op.And, all, test)), Outside(bounds));
    }

    public static RowForm Pattern(CheckSite site, string pattern, string complaint) => new(Nodes.Call(Op.Matches, site.Column, Nodes.TextConstant(pattern)), complaint);

    public static RowForm Size(CheckSite site, Op measure, string noun)
    {
        (long least, long greatest) = ArgumentRules.Counts(site.Resolved);
        static ConstantNode Count(long count) => new(ColumnType.Int32, int.CreateSaturating(count));
        return new RowForm(
            Nodes.Call(Op.Between, Nodes.Call(measure, site.Column), Count(least), Count(greatest)),
            $"whose {noun} is not {(least == greatest ? site.Arguments[1] : ArgumentRules.DescribeBounds(site.Resolved))}");
    }

    /// <summary>A statistic whose bounds are the check's last two arguments.</summary>
    public static AggregateForm Aggregate(CheckSite site, Statistic statistic, string subject)
    {
        CheckArgument[] bounds = site.Resolved[^2..];
        return new AggregateForm(
            statistic, [(Node?)site.Subject ?? Nodes.True], ArgumentRules.Figure(bounds, bounds[0].Role), ArgumentRules.Figure(bounds, bounds[1].Role), subject, Outside(bounds));
    }

    private static string Outside(CheckArgument[] bounds) =>
        bounds is [{ Text: { } low }, { Text: { } high }] ? $"outside [{low}, {high}]" : $"not {ArgumentRules.DescribeBounds(bounds)}";
}
