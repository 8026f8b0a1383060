using TypedFrames.Contracts;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames;

/// <summary>A quantile of the values, interpolated between its two neighbours, is within the bounds, both included.</summary>
/// <param name="fraction">From 0 to 1; 0.5 is the median.</param>
/// <param name="min">A number, or null for no bound.</param>
/// <param name="max">The same.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Number)]
public sealed class QuantileAttribute([Role(ArgumentRole.Fraction)] double fraction, [Role(ArgumentRole.LeastFigure)] object? min, [Role(ArgumentRole.GreatestFigure)] object? max)
    : FrameCheckAttribute(Kind, fraction, min, max)
{
    internal static CheckKind Kind { get; } = new("quantile: [0.5, 0, 100]", TypeFamilies.Number, [ArgumentRole.Fraction, ArgumentRole.LeastFigure, ArgumentRole.GreatestFigure], site =>
        Lowerings.Aggregate(site, new Statistic.Quantile(ArgumentRules.Figure(site.Resolved, ArgumentRole.Fraction)!.Value.Real), $"the {site.Arguments[0]} quantile of {site.Column.Name}"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="QuantileAttribute" path="/summary"/>
    public ContractColumnBuilder Quantile(double fraction, object? min, object? max) => Check(new QuantileAttribute(fraction, min, max));
}
