using TypedFrames.Shared;

namespace TypedFrames.Expressions;

/// <summary>A number, text or null as written in an expression. It takes the type of what it meets, if that can hold it.</summary>
internal sealed record LooseLiteral(string? Text, ConstantNode Alone) : Node(Alone.Type, Text is null)
{
    public static LooseLiteral Null { get; } = new(null, new ConstantNode(ColumnType.Bool, null));

    public static LooseLiteral Number(string text)
    {
        ColumnType[] types = text.AsSpan().ContainsAny(".eE") ? [ColumnType.Float64] : [ColumnType.Int64, ColumnType.UInt64, ColumnType.Float64];
        return new LooseLiteral(text, types.Select(type => Nodes.TryConstant(type, text)).FirstOrDefault(constant => constant is not null)
            ?? throw new ExpressionException($"'{text}' is not a number", "Put a name that starts with a digit in \"double quotes\"."));
    }

    public ConstantNode? As(ColumnType type) =>
        Text is null ? new ConstantNode(type, null)
        : Type.Is(TypeFamilies.Number) == type.Is(TypeFamilies.Number) && type != ColumnType.Bool ? Nodes.TryConstant(type, Text)
        : null;
}

/// <summary>Brings the operands of a text expression to the types that their operation needs.</summary>
internal static class Coercion
{
    public static Node Settle(Node node) => node is LooseLiteral literal ? literal.Alone : node;

    /// <summary>The node, which must be of one of the families.</summary>
    public static Node Require(Node node, TypeFamilies families, string user)
    {
        node = node is LooseLiteral { Text: null } ? NullOf(families, user) : Settle(node);
        return node.Type.Is(families)
            ? node
            : throw new ExpressionException($"{user} needs a {families.Describe()} value, but is given {Describe(node)}", "Check the column's type, or use cast(value as type).");
    }

    /// <summary>The nodes in one type that holds them all.</summary>
    public static Node[] Unify(string user, params Node[] nodes)
    {
        Node lead = nodes.OrderBy(node => node is LooseLiteral literal ? (literal.Text is null ? 2 : 1) : 0).First();
        ColumnType type = lead.Type;
        foreach (Node node in nodes.OrderBy(node => node is LooseLiteral))
        {
            if ((node as LooseLiteral)?.As(type) is null)
            {
                type = Common(type, node.Type) ?? throw Mismatch(user, lead, node);
            }
        }

        return Array.ConvertAll(nodes, node => (node as LooseLiteral)?.As(type) ?? Nodes.Cast(Settle(node), type));
    }

    /// <summary>Small integers are widened, so that arithmetic on them does not overflow.</summary>
    public static Node Widen(Node node) =>
        node is not LooseLiteral && node.Type.Is(TypeFamilies.Integer) && node.Type != ColumnType.UInt64 ? Nodes.Cast(node, ColumnType.Int64) : node;

    /// <summary>Integers are divided as fractions.</summary>
    public static Node ToFraction(Node node) => node.Type.Is(TypeFamilies.Integer) ? ToFloat(node) : node;

    public static Node ToFloat(Node node) => node.Type.Is(TypeFamilies.Float) ? node : Nodes.Cast(node, ColumnType.Float64);

    // A null says nothing of a list's items, so it stands only for a plain value.
    private static ConstantNode NullOf(TypeFamilies families, string user) => (families & TypeFamilies.Scalar) != TypeFamilies.None
        ? new ConstantNode(ColumnType.Of(TypeKinds.All.First(kind => kind.Is(families & TypeFamilies.Scalar))), null)
        : throw new ExpressionException($"{user} needs a {families.Describe()} value, but is given null", "Give it a column.");

    private static ColumnType? Common(ColumnType a, ColumnType b) =>
        a == b ? a : KindRules.Computed(a.Kind, b.Kind) is { } kind && !kind.Is(TypeFamilies.Nested) ? ColumnType.Of(kind) : null;

    private static ExpressionException Mismatch(string user, Node lead, Node other) => new(
        $"{user} cannot take {Describe(lead)} together with {Describe(other)}",
        other is LooseLiteral ? $"Write {(lead.Type.Is(TypeFamilies.Text) ? "text in 'single quotes'" : Literal.Example(lead.Type.Kind))}."
            : lead.Type.Is(TypeFamilies.Temporal) && other.Type.Is(TypeFamilies.Number) ? "Put a date in 'single quotes'."
            : "Use cast(value as type) on one of them.");

    private static string Describe(Node node) => node switch
    {
        ColumnNode column => $"'{column.Name}' ({node.Type})",
        LooseLiteral literal => node.Type.Is(TypeFamilies.Text) ? $"the text '{literal.Text}'" : $"the number {literal.Text}",
        _ => $"a value of {node.Type}",
    };
}
