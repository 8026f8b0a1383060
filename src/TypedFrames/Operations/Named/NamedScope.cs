using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>What the names in an <see cref="Expr"/> stand for: a frame's columns, or in Aggregate the keys of its groups.</summary>
internal sealed class NamedScope
{
    private readonly Frame frame;
    private readonly Lazy<Grouping> partition;

    // Only where each row is a group: the keys, which are all that can be named outside an aggregate.
    private readonly Frame? keys;

    private NamedScope(Frame frame, RowScope rows, Func<Grouping> partition, Frame? keys = null) => (this.frame, Rows, this.partition, this.keys) = (frame, rows, new(partition), keys);

    /// <param name="rows">The scope of the groups' own rows.</param>
    /// <param name="groups">Which group each is in.</param>
    /// <param name="reduction">Carries a figure back.</param>
    public delegate Node Reducer(NamedScope rows, Grouping groups, Reduction reduction);

    public RowScope Rows { get; }

    /// <summary>The groups within which a row looks at others.</summary>
    public Grouping Partition => keys is null ? partition.Value : throw Rows.Error(ErrorCodes.Usage, "a group has no neighbours", "Put the shift or running sum inside an aggregate, or use it on the result.");

    /// <summary>The expression on each row, as a column.</summary>
    public static ColumnData Evaluate(Frame frame, Expr? expression) => OfRows(frame, expression).Finish(expression);

    /// <summary>The expression on each group, as a column that is cut as the keys are.</summary>
    public static ColumnData Evaluate(Frame frame, Grouping groups, Frame keys, Expr? expression) =>
        new NamedScope(frame, new RowScope(keys.Layout, Expr.Or(expression).ToString), () => groups, keys).Finish(expression);

    public static Selection Where(Frame frame, Expr condition)
    {
        NamedScope scope = OfRows(frame, condition);
        return scope.Rows.Where(scope.Worded(() => Coercion.Require(scope.Operand(condition), TypeFamilies.Bool, "Where")));
    }

    /// <summary>Columns as the plain ones by which their rows are told apart.</summary>
    public static ColumnData[] KeyParts(IEnumerable<ColumnData> columns) => [.. columns.SelectMany(column =>
        column.Type.Kind == TypeKind.Struct && StructColumns.Split(column) is var (parts, presence) && new RowScope(column.Layout, () => column.Name) is var scope
            ? [.. KeyParts(parts), scope.Compute(presence is null ? Nodes.True : Nodes.OrFalse(scope.Read(presence)))]
            : (ColumnData[])[column])];

    public static Grouping Group(Frame frame, IEnumerable<string> keys) => KeyMatching.Group(frame.Layout, KeyParts(keys.Select(key => frame[key].Data)));

    public Node Column(string name)
    {
        FrameColumn column = frame[name];
        return Rows.Read(keys is null ? column.Data : Array.Find(keys.GetColumns(), key => key.Name == column.Name)
            ?? throw Rows.Error(ErrorCodes.Usage, $"{Wording.Quote(name)} is not a key, and has many values in a group", "Aggregate it, as with Sum() or First()."));
    }

    /// <summary>An expression in the type in which it is computed with.</summary>
    public Node Operand(Expr? expression) => Computed(Expr.Or(expression).Bind(this));

    /// <summary>Operands that are to be tested for equality. An enum never equals a name that it lacks, so that is a slip.</summary>
    public Node[] Equatable(params Expr?[] operands)
    {
        Node[] bound = Array.ConvertAll(operands, operand => Expr.Or(operand).Bind(this));
        string[]? names = bound.Select(node => node is ColumnNode read ? Rows.TypeOf(read) : node.Type).FirstOrDefault(type => type.Kind == TypeKind.Enum)?.Names;
        return names is not null && bound.Select(node => (Coercion.Settle(node) as ConstantNode)?.Value).OfType<string>().Except(names).FirstOrDefault() is { } unknown
            ? throw Rows.Error(ErrorCodes.WrongType, $"the enum has no name {Wording.Quote(unknown)}", NameMatching.Suggest(unknown, names, "names"))
            : Array.ConvertAll(bound, Computed);
    }

    public ColumnData Compute(Expr? expression) => Rows.Compute(Coercion.Settle(Expr.Or(expression).Bind(this)));

    public NamedScope Over(string[] names) => keys is null
        ? new(frame, Rows, () => Group(frame, names))
        : throw Rows.Error(ErrorCodes.Usage, "Over is used on groups", "Leave it out, or put it inside an aggregate.");

    public Node Aggregate(Reducer reduce)
    {
        Grouping groups = partition.Value;
        var reduction = new Reduction(Rows, keys is null ? groups.Numbers : Grouping.RowNumbers(Rows.Layout), groups.Count);
        return reduce(new NamedScope(frame, reduction.ScopeOf(groups), () => groups), groups, reduction);
    }

    private static Node Computed(Node node) =>
        Nodes.Computed(node.Type) is var type && type != node.Type ? Nodes.Call((x, _) => new Outcome(x[0] with { Type = type }), type, node) : node;

    private static NamedScope OfRows(Frame frame, Expr? expression)
    {
        ArgumentNullException.ThrowIfNull(frame);
        return new NamedScope(frame, new RowScope(frame.Layout, Expr.Or(expression).ToString), () => Grouping.Whole(frame.Layout));
    }

    private ColumnData Finish(Expr? expression)
    {
        ColumnData column = Worded(() => Compute(expression));
        return column.Type == ColumnType.AnyDecimal ? Rows.Compute(Fitting.Round(Rows.Read(column), Rows.Digits)) : column;
    }

    private T Worded<T>(Func<T> bind)
    {
        try
        {
            return bind();
        }
        catch (ExpressionException error)
        {
            throw Rows.Error(ErrorCodes.WrongType, Wording.Printable(error.Message), "Check the columns' types, and convert one with Cast if need be.");
        }
    }
}
