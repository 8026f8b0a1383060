using TypedFrames.Contracts;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames;

/// <summary>The sum of the values is within the bounds, both included.</summary>
/// <param name="min">A number, or null for no bound.</param>
/// <param name="max">The same.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Number)]
public sealed class SumAttribute([Role(ArgumentRole.LeastFigure)] object? min, [Role(ArgumentRole.GreatestFigure)] object? max)
    : FrameCheckAttribute(Kind, min, max)
{
    internal static CheckKind Kind { get; } = new("sum: [0, 100]", TypeFamilies.Number, [ArgumentRole.LeastFigure, ArgumentRole.GreatestFigure], site =>
        Lowerings.Aggregate(site, new Statistic.Sum(), $"the sum of {site.Column.Name}"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="SumAttribute" path="/summary"/>
    public ContractColumnBuilder Sum(object? min, object? max) => Check(new SumAttribute(min, max));
}
