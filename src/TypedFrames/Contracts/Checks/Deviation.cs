using TypedFrames.Contracts;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames;

/// <summary>The standard deviation of the values, as of a sample, is within the bounds, both included.</summary>
/// <param name="min">A number, or null for no bound.</param>
/// <param name="max">The same.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Number)]
public sealed class DeviationAttribute([Role(ArgumentRole.LeastFigure)] object? min, [Role(ArgumentRole.GreatestFigure)] object? max)
    : FrameCheckAttribute(Kind, min, max)
{
    internal static CheckKind Kind { get; } = new("deviation: [0, 100]", TypeFamilies.Number, [ArgumentRole.LeastFigure, ArgumentRole.GreatestFigure], site =>
        Lowerings.Aggregate(site, new Statistic.Deviation(), $"the standard deviation of {site.Column.Name}"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="DeviationAttribute" path="/summary"/>
    public ContractColumnBuilder Deviation(object? min, object? max) => Check(new DeviationAttribute(min, max));
}
