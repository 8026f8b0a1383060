using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>The rows are in order of this column, or of the listed ones in turn. A row fails if it is out of order with the one before it; NaN fails.</summary>
/// <param name="columns">On a record, the properties to go by. On a property, none.</param>
[AttributeUsage(OnColumn | OnTable, AllowMultiple = true), Fits(TypeFamilies.Ordered | TypeFamilies.Text | TypeFamilies.Bool)]
public sealed class SortedAttribute([Role(ArgumentRole.Column)] params string[] columns) : FrameCheckAttribute(Kind, [.. columns ?? []])
{
    private static readonly CheckSetting DescendingSetting = CheckSetting.Flag("descending");
    private static readonly CheckSetting StrictSetting = CheckSetting.Flag("strict");

    /// <summary>Whether the largest comes first.</summary>
    public bool Descending { get; init; }

    /// <summary>Whether a row that ties with the one before it fails.</summary>
    public bool Strict { get; init; }

    internal static CheckKind Kind { get; } = new("sorted", TypeFamilies.Ordered | TypeFamilies.Text | TypeFamilies.Bool, [ArgumentRole.Column], site =>
        new NeighbourForm(site.Covered, site.Check[DescendingSetting] == "true", site.Check[StrictSetting] == "true"))
    {
        TakesList = true,
        FitsTable = true,
        Settings = [DescendingSetting, StrictSetting],
    };

    private protected override Check Complete(Check check) => check.With(DescendingSetting, Descending).With(StrictSetting, Strict);
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="SortedAttribute" path="/summary"/>
    public ContractColumnBuilder Sorted(bool descending = false, bool strict = false) => Check(new SortedAttribute { Descending = descending, Strict = strict });
}

public sealed partial class FrameContractBuilder
{
    /// <inheritdoc cref="SortedAttribute" path="/summary"/>
    public FrameContractBuilder Sorted(string[] columns, bool descending = false, bool strict = false) =>
        Check(new SortedAttribute(columns) { Descending = descending, Strict = strict });
}
