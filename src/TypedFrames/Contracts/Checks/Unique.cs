using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>No value, or no row in all the listed columns, repeats an earlier one. Each repeat after the first fails, and a null in the key repeats nothing.</summary>
/// <param name="columns">On a record, the properties that make up the key. On a property, none.</param>
[AttributeUsage(OnColumn | OnTable, AllowMultiple = true), Fits(TypeFamilies.Flat)]
public sealed class UniqueAttribute([Role(ArgumentRole.Column)] params string[] columns) : FrameCheckAttribute(Kind, [.. columns ?? []])
{
    internal static CheckKind Kind { get; } = new("unique", TypeFamilies.Flat, [ArgumentRole.Column], site => new KeyForm(site.Covered))
    {
        TakesList = true,
        FitsTable = true,
    };
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="UniqueAttribute" path="/summary"/>
    public ContractColumnBuilder Unique() => Check(new UniqueAttribute());
}

public sealed partial class FrameContractBuilder
{
    /// <inheritdoc cref="UniqueAttribute" path="/summary"/>
    public FrameContractBuilder Unique(params string[] columns) => Check(new UniqueAttribute(columns));
}
