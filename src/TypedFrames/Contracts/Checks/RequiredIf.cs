using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>The value is not null where another column has one of some values, or has any value if none are listed.</summary>
/// <param name="column">The other column.</param>
/// <param name="values">Its values that make this one required.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Any)]
public sealed class RequiredIfAttribute([Role(ArgumentRole.Column)] string column, [Role(ArgumentRole.Text)] params object[] values)
    : FrameCheckAttribute(Kind, [column, .. values ?? new object?[1]])
{
    internal static CheckKind Kind { get; } = new("requiredIf: [status, Shipped]", TypeFamilies.Any, [ArgumentRole.Column, ArgumentRole.Text], Lower)
    {
        TakesList = true,
    };

    private static RowForm Lower(CheckSite site)
    {
        ColumnNode other = site.Find(site.Arguments[0]!);
        Node applies = site.Arguments.Length == 1 ? Nodes.Not(Nodes.Call(Op.IsNull, other)) : site.IsAmong(other, from: 1);
        return new RowForm(Nodes.Call(Op.Or, Nodes.Not(Nodes.Call(Op.IsNull, site.Column)), Nodes.Not(applies)), $"though {site.Column.Name} is then required");
    }
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="RequiredIfAttribute" path="/summary"/>
    public ContractColumnBuilder RequiredIf(string column, params object[] values) => Check(new RequiredIfAttribute(column, values));
}
