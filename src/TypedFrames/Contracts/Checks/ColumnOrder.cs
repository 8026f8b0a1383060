using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>The data has the contract's columns in the contract's order. Other columns may stand between them.</summary>
[AttributeUsage(OnTable), Fits(TypeFamilies.None)]
public sealed class ColumnOrderAttribute() : FrameCheckAttribute(Kind)
{
    internal static CheckKind Kind { get; } = new("columnOrder", TypeFamilies.None, [], Lower)
    {
        FitsTable = true,
    };

    private static ShapeForm Lower(CheckSite site) => new(
        (places, _) =>
        {
            int[] present = [.. Enumerable.Range(0, places.Count).Where(column => places[column] >= 0 && site.Scope.Fields[column].Set is null)];
            return present.Zip(present.Skip(1)).Where(pair => places[pair.First] > places[pair.Second])
                .Select(pair => $"column '{site.Scope.Names[pair.Second]}' must come after '{site.Scope.Names[pair.First]}'").FirstOrDefault();
        },
        []);
}

public sealed partial class FrameContractBuilder
{
    /// <inheritdoc cref="ColumnOrderAttribute" path="/summary"/>
    public FrameContractBuilder ColumnOrder() => Check(new ColumnOrderAttribute());
}
