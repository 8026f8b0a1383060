using TypedFrames.Contracts;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames;

/// <summary>The number of different values, nulls aside, is within the bounds, both included.</summary>
/// <param name="min">The least count.</param>
/// <param name="max">The greatest count.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Flat)]
public sealed class DistinctCountAttribute([Role(ArgumentRole.LeastCount)] long min, [Role(ArgumentRole.GreatestCount)] long max = long.MaxValue)
    : FrameCheckAttribute(Kind, min, max == long.MaxValue ? null : max)
{
    internal static CheckKind Kind { get; } = new("distinctCount: [2, 10]", TypeFamilies.Flat, [ArgumentRole.LeastCount, ArgumentRole.GreatestCount], site =>
        Lowerings.Aggregate(site, new Statistic.DistinctCount(), $"the number of different values of {site.Column.Name}"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="DistinctCountAttribute" path="/summary"/>
    public ContractColumnBuilder DistinctCount(long min, long max = long.MaxValue) => Check(new DistinctCountAttribute(min, max));
}
