using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>The primary key: unique, and with no null in any part. Several columns that each have this make one key together.</summary>
/// <param name="columns">On a record, the properties that make up the key. On a property, none.</param>
[AttributeUsage(OnColumn | OnTable), Fits(TypeFamilies.Flat)]
public sealed class RowKeyAttribute([Role(ArgumentRole.Column)] params string[] columns) : FrameCheckAttribute(Kind, [.. columns ?? []])
{
    internal static CheckKind Kind { get; } = new("rowKey", TypeFamilies.Flat, [ArgumentRole.Column], site => new KeyForm(site.Covered))
    {
        TakesList = true,
        FitsTable = true,
    };
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="RowKeyAttribute" path="/summary"/>
    public ContractColumnBuilder RowKey() => Check(new RowKeyAttribute());
}

public sealed partial class FrameContractBuilder
{
    /// <inheritdoc cref="RowKeyAttribute" path="/summary"/>
    public FrameContractBuilder RowKey(params string[] columns) => Check(new RowKeyAttribute(columns));
}
