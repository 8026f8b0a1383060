using TypedFrames.Contracts;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames;

/// <summary>The mean of the values is within the bounds, both included.</summary>
/// <param name="min">A number, or null for no bound.</param>
/// <param name="max">The same.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Number)]
public sealed class MeanAttribute([Role(ArgumentRole.LeastFigure)] object? min, [Role(ArgumentRole.GreatestFigure)] object? max)
    : FrameCheckAttribute(Kind, min, max)
{
    internal static CheckKind Kind { get; } = new("mean: [0, 100]", TypeFamilies.Number, [ArgumentRole.LeastFigure, ArgumentRole.GreatestFigure], site =>
        Lowerings.Aggregate(site, new Statistic.Mean(), $"the mean of {site.Column.Name}"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="MeanAttribute" path="/summary"/>
    public ContractColumnBuilder Mean(object? min, object? max) => Check(new MeanAttribute(min, max));
}
