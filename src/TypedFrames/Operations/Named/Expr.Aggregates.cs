using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames;

// What looks at more than one row: within a group in Aggregate or with Over, and elsewhere within the whole frame.
public sealed partial class Expr
{
    /// <summary>The number of rows.</summary>
    [Computing(ExprForm.Function, gives: TypeKind.Int64, Suffix = "count")]
    public static Expr Count() => new("Count()", [], scope => scope.Aggregate((_, groups, reduction) => reduction.Spread(Folds.Count(groups)))) { Name = "count" };

    /// <summary>How many values are not null.</summary>
    [Computing(ExprForm.Function, gives: TypeKind.Int64, Suffix = "count")]
    public Expr CountValues() => Fold((groups, rows, value) => Folds.Count(groups.Keeping(rows.Where(Nodes.Not(Nodes.Call(Op.IsNull, value))))), TypeFamilies.Any, "count");

    /// <summary>How many different values there are, other than null.</summary>
    [Computing(ExprForm.Function, gives: TypeKind.Int64, Suffix = "distinct")]
    public Expr DistinctCount() => Fold((groups, rows, value) => Folds.DistinctCount(groups, rows, rows.Compute(value)), TypeFamilies.Any, "distinct");

    /// <summary>The sum, which is zero with no values. Bools count as 1 and 0.</summary>
    [Computing(ExprForm.Sum, Suffix = "sum")]
    public Expr Sum() => Fold((groups, rows, value) => Folds.Total(groups, rows, Summable(value)).Sums(), TypeFamilies.Any, "sum");

    /// <summary>The mean, which is null with no values. Bools count as 1 and 0.</summary>
    [Computing(ExprForm.Average, Suffix = "average")]
    public Expr Average() => Fold((groups, rows, value) => Folds.Total(groups, rows, Summable(value)).Averages(), TypeFamilies.Any, "average");

    /// <summary>The standard deviation of a sample, which is null with fewer than two values.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Number, TypeKind.Float64, Suffix = "deviation")]
    public Expr Deviation() => Fold(Folds.Deviation, TypeFamilies.Number, "deviation");

    /// <summary>The middle value, or the mean of the middle two.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Number, TypeKind.Float64, Suffix = "median")]
    public Expr Median() => Fold((groups, rows, value) => Folds.Quantile(groups, rows, value, 0.5), TypeFamilies.Number, "median");

    /// <summary>The value at a fraction of the way from the least to the greatest, interpolated between the two nearest.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Number, TypeKind.Float64, Suffix = "quantile")]
    public Expr Quantile(double fraction)
    {
        Folds.RequireFraction(fraction);
        return Fold((groups, rows, value) => Folds.Quantile(groups, rows, value, fraction), TypeFamilies.Number, "quantile");
    }

    /// <summary>The least value. NaN is below all numbers.</summary>
    [Computing(ExprForm.Element, Suffix = "min")]
    public Expr Min() => Element((groups, values) => Folds.Extreme(groups, values, greatest: false), "min");

    /// <summary>The greatest value.</summary>
    [Computing(ExprForm.Element, Suffix = "max")]
    public Expr Max() => Element((groups, values) => Folds.Extreme(groups, values, greatest: true), "max");

    /// <summary>The value in the first row, null or not.</summary>
    [Computing(ExprForm.Element, Suffix = "first")]
    public Expr First() => Element((groups, _) => groups.FirstRows, "first");

    /// <summary>The value in the last row, null or not.</summary>
    [Computing(ExprForm.Element, Suffix = "last")]
    public Expr Last() => Element((groups, _) => groups.LastRows(), "last");

    /// <summary>The value so many rows above, or below if that is negative. Null where there is no such row.</summary>
    [Computing(ExprForm.Element)]
    public Expr Shift(int rows = 1) => new($"{Operand}.Shift({Literal.Spell(rows)})", [this], scope => scope.Rows.Read(Windows.Shift(scope.Partition, scope.Compute(this), rows)));

    /// <summary>The value less the one so many rows above.</summary>
    [Computing(ExprForm.Difference)]
    public Expr Diff(int rows = 1) => this - Shift(rows);

    /// <summary>The sum of the values up to each row. A null stays null, and adds nothing.</summary>
    [Computing(ExprForm.Sum)]
    public Expr RunningSum() => new($"{Operand}.RunningSum()", [this], scope => Windows.RunningSum(scope.Partition, scope.Rows, Summable(scope.Operand(this))));

    /// <summary>Keeps its aggregates, shifts and running sums within the rows that share these keys.</summary>
    [Computing(ExprForm.Same)]
    public Expr Over([ColumnName] params string[] keys)
    {
        string[] names = [.. keys ?? throw new ArgumentNullException(nameof(keys))];
        return new Expr($"{Operand}.Over({string.Join(", ", names)})", [this], scope => Bind(scope.Over(names))) { Name = Name };
    }

    private static Node Summable(Node value) => value.Type == ColumnType.Duration ? value
        : value.Type == ColumnType.Bool && value is not LooseLiteral
            ? Nodes.Call(Op.If, value, new ConstantNode(ColumnType.Int32, 1), Nodes.Call(Op.If, Nodes.Call(Op.IsNull, value), new ConstantNode(ColumnType.Int32, null), new ConstantNode(ColumnType.Int32, 0)))
            : Coercion.Require(value, TypeFamilies.Number, "a sum or an average");

    private Expr Fold(Func<Grouping, RowScope, Node, Outcome> fold, TypeFamilies takes, string word, [CallerMemberName] string name = "") =>
        Reduce((rows, groups, reduction) => reduction.Spread(fold(groups, rows.Rows, Coercion.Require(rows.Operand(this), takes, name))), word, name);

    private Expr Element(Func<Grouping, ColumnData, int[]> row, string word, [CallerMemberName] string name = "") =>
        Reduce((rows, groups, reduction) => reduction.Spread(rows.Compute(this), values => row(groups, values)), word, name);

    private Expr Reduce(NamedScope.Reducer reduce, string word, string method) =>
        new($"{Operand}.{method}()", [this], scope => scope.Aggregate(reduce)) { Name = Name is null ? null : $"{Name}_{word}" };
}
