using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>The checks that bound a column's values. They differ only in the roles of their arguments.</summary>
internal sealed class RangeKind(string key, string usage, params ArgumentRole[] roles) : CheckKind(key, TypeFamilies.Ordered, roles)
{
    public override string Usage => usage;

    public override Form Lower(CheckSite site)
    {
        CheckArgument[] bounds = site.Check.ArgumentsWithRoles();
        return new RowForm(
            Nodes.InRange(site.Column, ArgumentRules.Range(site.Column.Type.Kind, bounds)),
            site.Arguments is [{ } low, { } high] ? $"outside [{low}, {high}]" : $"not {ArgumentRules.DescribeBounds(bounds)}");
    }
}
