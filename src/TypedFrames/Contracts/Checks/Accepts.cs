using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>In a source that has types of its own, the column is of its own type or one of these. Without this, any type is taken whose values convert without loss.</summary>
/// <param name="types">Types as a contract file names them.</param>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Any)]
public sealed class AcceptsAttribute([Role(ArgumentRole.Text)] params string[] types) : FrameCheckAttribute(Kind, [.. types ?? []])
{
    internal static CheckKind Kind { get; } = new("accepts: [int32, string]", TypeFamilies.Any, [ArgumentRole.Text], Lower)
    {
        TakesList = true,
    };

    private static ShapeForm Lower(CheckSite site)
    {
        string[] known = [.. TypeKinds.All.Select(kind => kind.Name())];
        TypeKind[] accepted = [site.Scope.Fields[site.Column.Index].Type.Kind, .. site.Arguments.Select(name =>
            TypeKinds.FromName(name!) ?? throw new ExpressionException($"there is no type '{name}'", NameMatching.Suggest(name!, known, "types")))];
        return new ShapeForm(
            (_, typeOf) => typeOf(site.Column.Index) is { } type && !accepted.Contains(type.Kind)
                ? $"column '{site.Column.Name}' is {type}, not {string.Join(" or ", accepted.Select(kind => kind.Name()))}"
                : null,
            [site.Column.Index]);
    }
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="AcceptsAttribute" path="/summary"/>
    public ContractColumnBuilder Accepts(params string[] types) => Check(new AcceptsAttribute(types));
}
