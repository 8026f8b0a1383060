using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;

namespace TypedFrames.Operations;

/// <summary>A column of some C# type as the plain columns by which its values are told apart, or put in order.</summary>
internal static class TypedKeys
{
    /// <param name="key">The values.</param>
    /// <param name="type">Their type.</param>
    /// <param name="withPresence">Whether a record that is null is to differ from one whose members all are.</param>
    public static ColumnData[] Parts(ColumnData key, Type type, bool withPresence)
    {
        RequirePlainEquality(type);
        RowScope scope = ScopeOf(key);
        Value value = Value.Of(scope, key, type);
        Node[] leaves = [.. value.Leaves(), .. value is Composite { Presence: { } presence } && withPresence ? [presence] : Array.Empty<Node>()];
        return Array.Exists(leaves, leaf => leaf.Type.Groups is not null)
            ? throw new FrameException(ErrorCodes.UnsupportedExpression, "A group cannot be a key.", "Use its Key, or an aggregate of it.")
            : [.. leaves.DefaultIfEmpty(Nodes.True).Select(leaf => scope.Compute(leaf))];
    }

    /// <summary>Values are compared by their columns, which would skip such code.</summary>
    public static void RequirePlainEquality(Type type)
    {
        if (ClrType.Of(type).WithOwnEquals is { } record)
        {
            throw new FrameException(
                ErrorCodes.UnsupportedExpression, $"{record.Name} has an Equals of its own, which cannot run on columns.", "Compare its members; or take the rows as objects with Rows, and use LINQ to Objects on those.");
        }
    }

    /// <summary>An enum is ordered by its number.</summary>
    public static ColumnData Order(ColumnData key, Type type) => ScopeOf(key) is var scope && Value.Of(scope, key, type) is Scalar value ? scope.Compute(value.Node) : key;

    /// <summary>As in LINQ, a key that is null matches nothing, while a null inside a key of several parts matches another.</summary>
    public static JoinKeys Join(ColumnData key, Type type)
    {
        ColumnData[] parts = Parts(key, type, withPresence: false);
        return new JoinKeys(parts, !key.Field.IsNullable ? [] : ClrType.Of(type).Record is null ? parts : [key]);
    }

    private static RowScope ScopeOf(ColumnData key) => new(key.Layout, () => key.Name);
}
