using TypedFrames.Contracts;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames;

/// <summary>At most this fraction of the rows is null.</summary>
/// <param name="max">From 0 to 1.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Any)]
public sealed class NullRateAttribute([Role(ArgumentRole.Fraction)] double max) : FrameCheckAttribute(Kind, max)
{
    internal static CheckKind Kind { get; } = new("nullRate: 0.05", TypeFamilies.Any, [ArgumentRole.Fraction], site => new AggregateForm(
        new Statistic.NullRate(), [site.Column], null, ArgumentRules.Figure(site.Resolved, ArgumentRole.Fraction), $"the share of nulls in {site.Column.Name}", $"above {site.Arguments[0]}"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="NullRateAttribute" path="/summary"/>
    public ContractColumnBuilder NullRate(double max) => Check(new NullRateAttribute(max));
}
