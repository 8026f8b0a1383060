using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>No value repeats an earlier one. Each repeat after the first fails, and a row with a null in the key repeats nothing.</summary>
/// <param name="columns">On a record, the properties that make up the key. On a property, none.</param>
[AttributeUsage(OnColumn | OnTable, AllowMultiple = true), Fits(TypeFamilies.Scalar)]
public sealed class UniqueAttribute([Role(ArgumentRole.Column)] params string[] columns) : FrameCheckAttribute(Kind, [.. columns ?? []])
{
    internal static CheckKind Kind { get; } = new UniqueKind();

    private sealed class UniqueKind() : CheckKind("unique", TypeFamilies.Scalar, ArgumentRole.Column)
    {
        public override bool TakesList => true;

        public override bool FitsTable => true;

        public override string Usage => "unique among a column's checks, or unique: [customer_id, placed] among the table's";

        public override Form Lower(CheckSite site) =>
            new KeyForm(site.Subject is { } column ? [column.Index] : [.. site.Arguments.Select(name => site.Find(name!).Index).Distinct()]);
    }
}

public sealed partial class ContractColumnBuilder
{
    /// <summary>No value repeats an earlier one. Nulls repeat nothing.</summary>
    public ContractColumnBuilder Unique() => Check(new UniqueAttribute());
}

public sealed partial class FrameContractBuilder
{
    /// <summary>No row repeats an earlier one in all of these columns. A row with a null in one repeats nothing.</summary>
    public FrameContractBuilder Unique(params string[] columns) => Check(new UniqueAttribute(columns));
}
