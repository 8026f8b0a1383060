using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>By Welch's t-test, the mean of the values in one group stands in a relation to that in another.</summary>
/// <param name="column">The column that tells the groups apart.</param>
/// <param name="first">Its value in the first group.</param>
/// <param name="second">Its value in the second.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Number)]
public sealed class TwoSampleTTestAttribute([Role(ArgumentRole.Column)] string column, [Role(ArgumentRole.Text)] object first, [Role(ArgumentRole.Text)] object second)
    : FrameCheckAttribute(Kind, column, first, second)
{
    /// <summary>What is to hold for the first mean. Unless set, that it is equal.</summary>
    public MeanRelation Relation { get; init; }

    /// <summary>The level of significance; 0.05 unless set.</summary>
    [Role(ArgumentRole.Fraction)]
    public double Alpha { get; init; } = 0.05;

    /// <summary>Whether the groups are taken to have one variance, which makes it Student's test.</summary>
    public bool EqualVariance { get; init; }

    internal static CheckKind Kind { get; } = new("twoSampleTTest: [sex, M, F]", TypeFamilies.Number, [ArgumentRole.Column, ArgumentRole.Text, ArgumentRole.Text], Lower)
    {
        Settings = [TTests.Relation, TTests.Alpha, TTests.EqualVariance],
    };

    private protected override Check Complete(Check check) => check.With(TTests.Relation, Relation).With(TTests.Alpha, Alpha).With(TTests.EqualVariance, EqualVariance);

    private static AggregateForm Lower(CheckSite site)
    {
        ColumnNode groups = site.Find(site.Arguments[0]!);
        Node Sample(string? value) => Nodes.Call(Op.If, Nodes.Call(Op.In, groups, site.Value(groups, value!)), site.Column, new ConstantNode(site.Column.Type, null));
        return TTests.Lower(
            site, [Sample(site.Arguments[1]), Sample(site.Arguments[2])], 0, $"the mean of {site.Column.Name} for {site.Arguments[1]}", $"that for {site.Arguments[2]}");
    }
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="TwoSampleTTestAttribute" path="/summary"/>
    public ContractColumnBuilder TwoSampleTTest(
        string column, object first, object second, MeanRelation relation = MeanRelation.Equal, double alpha = 0.05, bool equalVariance = false) =>
        Check(new TwoSampleTTestAttribute(column, first, second) { Relation = relation, Alpha = alpha, EqualVariance = equalVariance });
}
