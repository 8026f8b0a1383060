using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>By Student's t-test, the mean of the values stands in a relation to this one.</summary>
/// <param name="mean">The mean to compare with.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Number)]
public sealed class OneSampleTTestAttribute([Role(ArgumentRole.Number)] double mean) : FrameCheckAttribute(Kind, mean)
{
    /// <summary>What is to hold for the first mean. Unless set, that it is equal.</summary>
    public MeanRelation Relation { get; init; }

    /// <summary>The level of significance; 0.05 unless set.</summary>
    [Role(ArgumentRole.Fraction)]
    public double Alpha { get; init; } = 0.05;

    internal static CheckKind Kind { get; } = new("oneSampleTTest: 100", TypeFamilies.Number, [ArgumentRole.Number], site =>
        TTests.Lower(site, [site.Column], ArgumentRules.Figure(site.Resolved, ArgumentRole.Number)!.Value.Real, $"the mean of {site.Column.Name}", site.Arguments[0]!))
    {
        Settings = [TTests.Relation, TTests.Alpha],
    };

    private protected override Check Complete(Check check) => check.With(TTests.Relation, Relation).With(TTests.Alpha, Alpha);
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="OneSampleTTestAttribute" path="/summary"/>
    public ContractColumnBuilder OneSampleTTest(double mean, MeanRelation relation = MeanRelation.Equal, double alpha = 0.05) =>
        Check(new OneSampleTTestAttribute(mean) { Relation = relation, Alpha = alpha });
}
