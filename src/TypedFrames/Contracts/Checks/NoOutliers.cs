using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>No value is far from the median, as measured by the median absolute deviation. NaN and the infinities fail. This takes a second pass.</summary>
/// <param name="limit">The greatest modified z-score that passes.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Number)]
public sealed class NoOutliersAttribute([Role(ArgumentRole.Margin)] double limit = 3.5) : FrameCheckAttribute(Kind, limit)
{
    internal static CheckKind Kind { get; } = new("noOutliers: 3.5", TypeFamilies.Number, [ArgumentRole.Margin], site => new TwoPassForm(
        site.Column.Index, ArgumentRules.Figure(site.Resolved, ArgumentRole.Margin)!.Value.Real, $"an outlier, whose modified z-score is above {site.Arguments[0]}"))
    {
        DefaultArgument = "3.5",
    };
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="NoOutliersAttribute" path="/summary"/>
    public ContractColumnBuilder NoOutliers(double limit = 3.5) => Check(new NoOutliersAttribute(limit));
}
