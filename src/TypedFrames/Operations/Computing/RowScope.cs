using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>The columns that expressions can read, all cut alike, and the running of expressions on them.</summary>
internal sealed class RowScope
{
    private readonly List<ColumnData> inputs = [];
    private readonly RowScope root;
    private readonly Func<string> subject;
    private readonly Action<int, Fault>? onFault;
    private ColumnType digits = ColumnType.Decimal();

    /// <param name="layout">How the rows are cut.</param>
    /// <param name="subject">What errors say was being computed.</param>
    public RowScope(ChunkLayout layout, Func<string> subject) => (Layout, this.subject, root) = (layout, subject, this);

    /// <summary>A scope for the rows of groups, whose faults are handed over with their chunk, and not thrown.</summary>
    public RowScope(ChunkLayout layout, RowScope outer, Action<int, Fault> onFault) => (Layout, subject, root, this.onFault) = (layout, outer.subject, outer.root, onFault);

    public ChunkLayout Layout { get; }

    /// <summary>The type of a computed decimal that nothing declares: the usual one, or wider if a column that went into it is.</summary>
    public ColumnType Digits => root.digits;

    public Node Read(ColumnData column)
    {
        inputs.Add(column);
        root.digits = column.Field.Digits is { } carried ? CommonType.OfDecimals(root.digits, carried) : root.digits;
        return Nodes.Column(inputs.Count - 1, column.Field);
    }

    /// <summary>The type that a column has before it is computed with.</summary>
    public ColumnType TypeOf(ColumnNode read) => inputs[read.Index].Type;

    /// <summary>Gives the values on a chunk. They may be in the allocator's memory.</summary>
    public Func<int, Allocator, Chunk> Prepare(Node node, bool faultsAreNull = false)
    {
        Evaluator evaluate = Compiler.Compile(node);
        (int At, ColumnData Column)[] used = [.. node.Walk().OfType<ColumnNode>().Select(read => read.Index).Distinct().Select(at => (at, inputs[at]))];
        int width = inputs.Count;
        foreach (ColumnType type in used.Select(input => input.Column.Type).Where(type => type.Kind == TypeKind.Decimal && type != ColumnType.AnyDecimal))
        {
            root.digits = CommonType.OfDecimals(root.digits, type);
        }

        return (chunk, allocator) =>
        {
            var columns = new Chunk[width];
            Array.ForEach(used, input => columns[input.At] = input.Column.Borrow(chunk, allocator));
            Outcome outcome = evaluate(new Batch(Layout.LengthOf(chunk), columns), allocator);
            return faultsAreNull ? outcome.Faults.Aggregate(outcome.Values, (values, fault) => values.NullAt(fault.Rows, allocator)) : Settle(chunk, outcome);
        };
    }

    /// <summary>A chunk's values, once its faults have been thrown or handed over.</summary>
    public Chunk Settle(int chunk, Outcome outcome)
    {
        foreach (Fault fault in outcome.Faults.OrderBy(fault => fault.Rows.Next(0)))
        {
            (onFault ?? Throw)(chunk, fault);
        }

        return outcome.Values;
    }

    /// <summary>A column that is only read is given back as it is.</summary>
    public ColumnData Compute(Node node, bool faultsAreNull = false)
    {
        if (node is ColumnNode read)
        {
            return inputs[read.Index];
        }

        Func<int, Allocator, Chunk> values = Prepare(node, faultsAreNull);
        var field = new Field("", node.Type, node.IsNullable || (faultsAreNull && Nodes.CanFault(node))) { Digits = node.Type == ColumnType.AnyDecimal ? Digits : null };
        return ColumnData.Make(field, Layout, chunk =>
        {
            using var arena = new Arena();
            return values(chunk, arena).CopyToHeap() with { Type = node.Type };
        });
    }

    public Selection Where(Node condition)
    {
        Func<int, Allocator, Chunk> values = Prepare(condition);
        return Selection.Where(Layout, (chunk, allocator) => ((BoolChunk)values(chunk, allocator)).True(allocator));
    }

    /// <summary>Faults wherever the condition holds.</summary>
    public void Forbid(Node condition, string reason) => Compute(Nodes.Call(Op.If, condition, Nodes.Failure(ColumnType.Bool, reason), Nodes.True));

    /// <summary>An error about what is being computed.</summary>
    public FrameException Error(string code, string problem, string hint) => new(code, $"In `{Wording.Printable(subject(), 300)}`, {problem}.", hint);

    private void Throw(int chunk, Fault fault) => throw Error(
        ErrorCodes.ExpressionFailed,
        $"row {Layout.StartOf(chunk) + fault.Rows.Next(0)} has no result: {fault.Reason}",
        "Guard against that in the expression, or filter out such rows first.");
}
