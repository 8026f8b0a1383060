using TypedFrames.Contracts;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames;

/// <summary>The number of rows is within the bounds, both included.</summary>
/// <param name="min">The least count.</param>
/// <param name="max">The greatest count.</param>
[AttributeUsage(OnTable, AllowMultiple = true), Fits(TypeFamilies.None)]
public sealed class RowCountAttribute([Role(ArgumentRole.LeastCount)] long min, [Role(ArgumentRole.GreatestCount)] long max = long.MaxValue)
    : FrameCheckAttribute(Kind, min, max == long.MaxValue ? null : max)
{
    internal static CheckKind Kind { get; } = new("rowCount: [1, null]", TypeFamilies.None, [ArgumentRole.LeastCount, ArgumentRole.GreatestCount], site =>
        Lowerings.Aggregate(site, new Statistic.RowCount(), "the number of rows"))
    {
        FitsTable = true,
    };
}

public sealed partial class FrameContractBuilder
{
    /// <inheritdoc cref="RowCountAttribute" path="/summary"/>
    public FrameContractBuilder RowCount(long min, long max = long.MaxValue) => Check(new RowCountAttribute(min, max));
}
