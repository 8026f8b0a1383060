using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames.Synthesis;

/// <summary>Takes a condition apart into simple tests that each row with values must pass. They only guide the drawing: the whole condition still judges it.</summary>
internal static class Conditions
{
    private static readonly (Op Op, Op Opposite, Op Mirrored)[] Comparisons =
    [
        (Op.Equal, Op.NotEqual, Op.Equal), (Op.NotEqual, Op.Equal, Op.NotEqual), (Op.Less, Op.GreaterOrEqual, Op.Greater),
        (Op.LessOrEqual, Op.Greater, Op.GreaterOrEqual), (Op.Greater, Op.LessOrEqual, Op.Less), (Op.GreaterOrEqual, Op.Less, Op.LessOrEqual),
    ];

    public static IEnumerable<(CallNode Test, bool Holds)> Of(Node node, bool holds = true) => node switch
    {
        CallNode { Op: Op.Not } not => Of(not.Operands[0], !holds),
        CallNode { Op: Op.Coalesce, Operands: [var test, ConstantNode] } => Of(test, holds),
        CallNode call when IsEither(call, !holds) => call.Operands.SelectMany(operand => Of(operand, holds)),
        CallNode call when IsEither(call, holds) && Unguarded(call, holds) is { } only => Of(only, holds).Where(part => part.Test.Op != Op.IsNull),
        CallNode call when IsComparison(call.Op) && !holds => [(call with { Op = Array.Find(Comparisons, known => known.Op == call.Op).Opposite }, true)],
        CallNode call => [(call, holds)],
        _ => [],
    };

    public static bool IsComparison(Op op) => op is >= Op.Equal and <= Op.GreaterOrEqual;

    /// <summary>A comparison as it is written, and with its sides swapped.</summary>
    public static (Node Left, Op Op, Node Right)[] BothWays(CallNode test) =>
        [(Bare(test.Operands[0]), test.Op, test.Operands[1]), (Bare(test.Operands[1]), Array.Find(Comparisons, known => known.Op == test.Op).Mirrored, test.Operands[0])];

    /// <summary>Without what does not change a number.</summary>
    public static Node Bare(Node node) => node switch
    {
        CallNode { Op: Op.Require, Operands: [var inner] } => Bare(inner),
        CallNode { Op: Op.Cast, Operands: [var inner] } when inner.Type.Is(TypeFamilies.Number) && node.Type.Is(TypeFamilies.Number) && (inner.Type.Is(TypeFamilies.Integer) || !node.Type.Is(TypeFamilies.Integer)) => Bare(inner),
        _ => node,
    };

    public static int[] ColumnsOf(Node node) => [.. node.Walk().OfType<ColumnNode>().Select(column => column.Index).Distinct()];

    /// <summary>The sides of nested ors, or of nested ands that are to be false.</summary>
    public static IEnumerable<Node> Branches(Node node, bool holds) => node is CallNode call && IsEither(call, holds) ? call.Operands.SelectMany(operand => Branches(operand, holds)) : [node];

    private static bool IsEither(CallNode call, bool holds) => holds ? call.Op is Op.Or or Op.EagerOr : call.Op is Op.And or Op.EagerAnd;

    /// <summary>In <c>a is null or a > b</c>, the second side.</summary>
    private static Node? Unguarded(CallNode either, bool holds)
    {
        ILookup<bool, Node> guards = Branches(either, holds).ToLookup(branch => Of(branch, holds).ToArray() is [({ Op: Op.IsNull }, true)]);
        return guards[false].ToArray() is [var only] && guards[true].SelectMany(ColumnsOf).All(ColumnsOf(only).Contains) ? only : null;
    }
}
