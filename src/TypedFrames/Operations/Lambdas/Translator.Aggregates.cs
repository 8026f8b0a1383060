using System.Linq.Expressions;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

// The methods that turn a group or a list into one value, with LINQ's meaning.
internal sealed partial class Translator
{
    private Value Aggregate(MethodCallExpression call, Expression[] operands)
    {
        string name = call.Method.Name;
        if (Step(call) is not null)
        {
            Sequence whole = Chain(call);
            return new Scalar(ListOf(whole, (inner, element) => new Projection(inner.Scope, Fit.Final).Column(element, whole.ElementType, "an item")));
        }

        Expression[] arguments = name == "Contains" ? [.. operands.Skip(1).Where((argument, at) => at == 0 || !IsNull(argument))] : operands[1..];
        Sequence sequence = Chain(operands[0], arguments.Any(Captured.IsOpen));
        Sequence Tested() => arguments is [var test] ? Where(sequence, test) : sequence;
        Sequence Selected() => arguments is [var selector, ..] ? Select(sequence, selector) : sequence;
        return (name, arguments) switch
        {
            ("Count" or "LongCount", [] or [_]) => Figure(sequence, Folds.Count(Tested().Grouping), call.Type),
            ("Any" or "Exists", [] or [_]) => Has(Tested(), any: true),
            ("All" or "TrueForAll", [var test]) => Has(Where(sequence, test, holds: false), any: false),
            ("Contains", [var item]) => Has(Holding(sequence, item, call), any: true),
            ("DistinctCount", [] or [_]) => DistinctCount(Selected(), call.Type),
            ("Sum" or "Average" or "Deviation" or "Median", [] or [_]) => Fold(sequence, arguments.FirstOrDefault(), call),
            ("Quantile", [var selector, var fraction]) when Captured.Is(fraction) => Fold(sequence, selector, call, (double)Captured.Evaluate(fraction)!),
            ("Min" or "Max", [] or [LambdaExpression]) when Selected() is var values => Element(values, Folds.Extreme(values.Grouping, OrderOf(values), name == "Max"), call),
            ("MinBy" or "MaxBy", [_]) => Element(sequence, Folds.Extreme(sequence.Grouping, OrderOf(Selected()), name == "MaxBy"), call),
            ("First" or "FirstOrDefault" or "Last" or "LastOrDefault", [] or [LambdaExpression]) when Tested() is var kept =>
                Element(kept, name.StartsWith('F') ? kept.Grouping.FirstRows : kept.Grouping.LastRows(), call),
            _ => throw Refusal(call, instead: name == "get_Item" ? "Use First() or Last()" : null),
        };
    }

    private static Scalar Figure(Sequence sequence, Outcome figures, Type type)
    {
        if (!ClrType.Of(type).IsNullable)
        {
            Array.ForEach(figures.Values.Validity?.Not(Allocator.Heap).SetRows() ?? [], group => sequence.Reduction.Fail(group, Reduction.NoValues));
            figures = figures with { Values = figures.Values with { Validity = null } };
        }

        return new Scalar(Nodes.Cast(sequence.Reduction.Spread(figures), NumberType(type)!));
    }

    private static Scalar Has(Sequence sequence, bool any) =>
        new(Nodes.Call(any ? Op.NotEqual : Op.Equal, sequence.Reduction.Spread(Folds.Count(sequence.Grouping)), new ConstantNode(ColumnType.Int64, 0L)));

    private Sequence Holding(Sequence sequence, Expression item, Expression whole)
    {
        Translator inner = Inside(sequence);
        return sequence.Keeping(inner.Scope.Where(inner.AreSame(Value.Of(inner.Scope, sequence.Elements, sequence.ElementType), inner.Translate(item), sequence.ElementType, whole)));
    }

    private static Scalar DistinctCount(Sequence sequence, Type type)
    {
        RowScope rows = sequence.Reduction.ScopeOf(sequence.Grouping);
        Sequence present = sequence.Keeping(rows.Where(Nodes.Not(Value.Of(rows, sequence.Elements, sequence.ElementType).IsNull())));
        return Figure(sequence, Folds.Count(present.Grouping.Keeping(Folds.Distinct(present.Grouping, KeyParts(present)))), type);
    }

    /// <summary>The selector's values are folded a chunk at a time, and never kept.</summary>
    private Scalar Fold(Sequence sequence, Expression? selector, MethodCallExpression call, double fraction = 0.5)
    {
        (Translator inner, Expression? body) = selector is null ? (Inside(sequence), null) : Enter(sequence, selector);
        (Grouping groups, RowScope rows) = (sequence.Grouping, inner.Scope);
        Node value = (body is null ? rows.Read(sequence.Elements) : inner.Node(body)) is var node && node.Type.Is(TypeFamilies.Number) ? node : throw Refusal(call);
        return Figure(
            sequence,
            call.Method.Name switch
            {
                nameof(Enumerable.Sum) => Folds.Total(groups, rows, value).Sums(),
                nameof(Enumerable.Average) => Folds.Total(groups, rows, value).Averages(),
                nameof(GroupAggregateExtensions.Deviation) => Folds.Deviation(groups, rows, value),
                _ => Folds.Quantile(groups, rows, value, fraction),
            },
            call.Type);
    }

    /// <summary>One element of each group. With none, LINQ throws for First and Last, and for the others only if null is no answer.</summary>
    private Value Element(Sequence sequence, int[] rows, MethodCallExpression call)
    {
        bool hasDefault = call.Method.Name.EndsWith("OrDefault", StringComparison.Ordinal), allowsNull = ClrType.Of(call.Type).IsNullable;
        if (call.Method.Name is "First" or "Last" || !(hasDefault || allowsNull))
        {
            foreach (int group in Enumerable.Range(0, rows.Length).Where(group => rows[group] == Selection.Gap))
            {
                sequence.Reduction.Fail(group, Reduction.NoValues);
            }
        }

        Value element = Value.Of(scope, sequence.Reduction.Pick(sequence.Elements, rows), sequence.ElementType);
        element = hasDefault && !allowsNull ? Value.Choose(element.IsNull(), DefaultOf(call.Type), element) : element;
        return sequence.Reduction.MayFault ? element.Guarded(sequence.Reduction.Guard) : element;
    }
}
