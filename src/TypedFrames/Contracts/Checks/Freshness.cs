using TypedFrames.Contracts;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames;

/// <summary>The latest value is at most this old, by the run's clock in UTC. Dates age in whole days, and a column with no values fails.</summary>
/// <param name="maxAge">A duration, such as <c>"P2D"</c> or <c>"01:30:00"</c>.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Temporal)]
public sealed class FreshnessAttribute([Role(ArgumentRole.Duration)] object maxAge) : FrameCheckAttribute(Kind, maxAge)
{
    internal static CheckKind Kind { get; } = new("freshness: PT24H", TypeFamilies.Temporal, [ArgumentRole.Duration], site => new AggregateForm(
        new Statistic.Age(InDays: site.Kind == TypeKind.Date),
        [site.Column],
        null,
        Literal.Parse(TypeKind.Duration, site.Arguments[0]!),
        $"the age of the latest {site.Column.Name}",
        $"more than {site.Arguments[0]}"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="FreshnessAttribute" path="/summary"/>
    public ContractColumnBuilder Freshness(object maxAge) => Check(new FreshnessAttribute(maxAge));
}
