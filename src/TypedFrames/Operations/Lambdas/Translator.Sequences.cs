using System.Linq.Expressions;
using TypedFrames.Data;
using TypedFrames.Expressions;

namespace TypedFrames.Operations;

// Groups and lists inside a lambda, and the operators that turn one such sequence into another.
internal sealed partial class Translator
{
    /// <summary>The pairs of each row with the elements of its sequence, as SelectMany makes them.</summary>
    public (Selection Rows, ColumnData Elements) Flatten(Expression collection)
    {
        bool keepsEmpty = Uncast(collection) is MethodCallExpression { Method.Name: nameof(Enumerable.DefaultIfEmpty), Arguments.Count: 1 };
        Sequence sequence = Chain(keepsEmpty ? ((MethodCallExpression)Uncast(collection)).Arguments[0] : collection);
        scope.Compute(sequence.Reduction.Guard(Nodes.True));
        (Selection rows, Selection elements) = Pairing.Expand(sequence.Numbers, sequence.Grouping, keepsEmpty ? JoinKind.Left : JoinKind.Inner);
        ColumnData found = elements.Apply(sequence.Elements);
        return (rows, keepsEmpty && !ClrType.Of(sequence.ElementType).IsNullable ? OrDefault(found, sequence.ElementType, collection) : found);
    }

    private static ColumnData OrDefault(ColumnData elements, Type type, Expression whole)
    {
        var rows = new RowScope(elements.Layout, () => LambdaText.Of(whole));
        Value element = Value.Of(rows, elements, type);
        return new Projection(rows, Fit.Key).Column(Value.Choose(element.IsNull(), DefaultOf(type), element), type, "an element");
    }

    /// <summary>A LINQ operator that gives a sequence. One such as First, which gives an element that happens to be a list, is none.</summary>
    private static (Expression Source, Expression[] Arguments)? Step(Expression expression) =>
        WithoutSpan(expression) is MethodCallExpression { Method.IsGenericMethod: true, Arguments: [var source, ..] } call && call.Method.DeclaringType == typeof(Enumerable)
        && ClrType.Of(call.Type).Item is not null && !call.Method.GetGenericMethodDefinition().ReturnType.IsGenericParameter
            ? (source, [.. call.Arguments.Skip(1)])
            : null;

    /// <summary>Whether any step looks at the row that the sequence belongs to.</summary>
    private static bool LooksOutside(Expression chain) => Step(chain) is var (source, arguments) && (arguments.Any(Captured.IsOpen) || LooksOutside(source));

    /// <summary>Each row's group or list. It may be behind a guard, so its faults are left to the node, which is given unless the column is only read.</summary>
    private (ColumnData Column, Node? Source) Sequences(Expression expression)
    {
        var value = (Scalar)Translate(expression);
        return value.Source is { } read ? (read, null) : (scope.Compute(value.Node, faultsAreNull: true), value.Node);
    }

    private Value KeyOf(Expression group)
    {
        (ColumnData numbers, Node? source) = Sequences(group);
        Value key = Value.Of(scope, Selection.ByNumbers(numbers).Apply(((Groups)numbers.Type.Groups!).Keys!), group.Type.GenericTypeArguments[0]);
        return source is null ? key : key.Guarded(node => Nodes.Call(Op.If, Nodes.Call(Op.IsNull, source), node, node));
    }

    private Sequence Chain(Expression chain, bool looksOutside = false)
    {
        if (Step(chain) is not var (source, arguments))
        {
            return Root(WithoutSpan(chain), looksOutside);
        }

        var call = (MethodCallExpression)WithoutSpan(chain);
        if (call.Method.Name is "OrderBy" or "OrderByDescending" or "ThenBy" or "ThenByDescending" or "Order" or "OrderDescending")
        {
            return Ordered(call, looksOutside || LooksOutside(chain));
        }

        Sequence sequence = Chain(source, looksOutside || LooksOutside(chain));
        return (call.Method.Name, arguments) switch
        {
            ("Where", [var test]) => Where(sequence, test),
            ("Select", [var selector]) => Select(sequence, selector),
            ("Distinct", []) => sequence.Keeping(Folds.Distinct(sequence.Grouping, KeyParts(sequence))),
            ("DistinctBy", [var key]) => sequence.Keeping(Folds.Distinct(sequence.Grouping, KeyParts(Select(sequence, key)))),
            ("Take" or "Skip", [var count]) when count.Type == typeof(int) && Captured.Is(count) => Part(sequence, (int)Captured.Evaluate(count)!, takes: call.Method.Name == "Take"),
            ("AsEnumerable" or "ToList" or "ToArray", []) => sequence,
            _ => throw Refusal(call),
        };
    }

    private Sequence Root(Expression root, bool looksOutside)
    {
        Type element = ClrType.Of(root.Type).Item ?? throw Refusal(root, "it is neither a group nor a list");
        (ColumnData column, Node? source) = Sequences(root);
        if (column.Type.Groups is Groups groups && !looksOutside)
        {
            return new Sequence(groups.Grouping, groups.Elements, element, column, new Reduction(scope, column, groups.Grouping.Count, source), LooksOutside: false);
        }

        // Each row has a group of its own here, so that an element can be given the row's values.
        ColumnData rows = Grouping.RowNumbers(scope.Layout);
        (ColumnData owners, ColumnData elements) = column.Type.Groups is Groups shared && Pairing.Expand(column, shared.Grouping, JoinKind.Inner) is var pairs
            ? (pairs.Outer.Apply(rows), pairs.Inner.Apply(shared.Elements))
            : ListColumns.Split(column);
        ColumnData numbers = ColumnData.Make(rows.Field with { IsNullable = column.Field.IsNullable }, scope.Layout, chunk => rows.Chunks[chunk] with { Validity = column.Chunks[chunk].Validity });
        return new Sequence(new Grouping(owners, scope.Layout.NumberedRows), elements, element, numbers, new Reduction(scope, numbers, scope.Layout.NumberedRows, source), looksOutside);
    }

    /// <summary>A translator for the elements, with the one that a lambda names bound.</summary>
    private Translator Inside(Sequence sequence, ParameterExpression? element = null)
    {
        RowScope inner = sequence.Reduction.ScopeOf(sequence.Grouping);
        Selection owners = Selection.ByNumbers(sequence.Grouping.Numbers);
        var bound = parameters.Where(_ => sequence.LooksOutside).ToDictionary(outer => outer.Key, outer => Value.Of(inner, owners.Apply(Column(outer.Key)), outer.Key.Type));
        if (element is not null)
        {
            bound[element] = Value.Of(inner, sequence.Elements, sequence.ElementType);
        }

        return new Translator(inner, bound, depth);
    }

    private (Translator Inner, Expression Body) Enter(Sequence sequence, Expression lambda) => lambda is LambdaExpression { Parameters: [var element] } written
        ? (Inside(sequence, element), written.Body)
        : throw Refusal(lambda, "it is not a lambda of one parameter that is written in place");

    private Sequence Where(Sequence sequence, Expression test, bool holds = true)
    {
        (Translator inner, Expression body) = Enter(sequence, test);
        return sequence.Keeping(inner.Scope.Where(holds ? inner.Node(body) : Nodes.Not(Nodes.OrFalse(inner.Node(body)))));
    }

    private Sequence Select(Sequence sequence, Expression selector)
    {
        (Translator inner, Expression body) = Enter(sequence, selector);
        return sequence with { Elements = inner.Column(body), ElementType = body.Type };
    }

    private Sequence Ordered(MethodCallExpression last, bool looksOutside)
    {
        List<MethodCallExpression> steps = [last];
        while (steps[0].Method.Name.StartsWith("Then", StringComparison.Ordinal))
        {
            steps.Insert(0, steps[0].Arguments[0] as MethodCallExpression ?? throw Refusal(last));
        }

        Sequence sequence = Chain(steps[0].Arguments[0], looksOutside);
        return sequence.Keeping(RowSorter.Sort(sequence.Grouping.Layout, steps.Select(step => new SortColumn(
            OrderOf(step.Arguments.Skip(1).ToArray() switch { [] => sequence, [LambdaExpression key] => Select(sequence, key), _ => throw Refusal(step, "it has a comparer") }),
            step.Method.Name.EndsWith("Descending", StringComparison.Ordinal)))));
    }

    private static Sequence Part(Sequence sequence, int count, bool takes)
    {
        int[] seen = new int[sequence.Grouping.Count];
        int[] groups = [.. Enumerable.Range(0, sequence.Grouping.Layout.ChunkCount).SelectMany(chunk => sequence.Grouping.In(chunk).ToArray())];
        return sequence.Keeping(Selection.Of([.. Enumerable.Range(0, groups.Length).Where(row => seen[groups[row]]++ < count == takes)]));
    }

    private static ColumnData[] KeyParts(Sequence sequence) => TypedKeys.Parts(sequence.Elements, sequence.ElementType, withPresence: true);

    private static ColumnData OrderOf(Sequence sequence) => TypedKeys.Order(sequence.Elements, sequence.ElementType);

    /// <summary>Each row's elements as a list.</summary>
    private Node ListOf(Sequence sequence, Func<Translator, Value, ColumnData> items)
    {
        Translator inner = Inside(sequence);
        ColumnData lists = ListColumns.Collect(sequence.Numbers, sequence.Grouping, items(inner, Value.Of(inner.Scope, sequence.Elements, sequence.ElementType)));
        return sequence.Reduction.Guard(scope.Read(lists));
    }

    private Node TextsOf(Expression items)
    {
        Sequence sequence = Chain(items);
        return ListOf(sequence, (inner, element) => inner.Scope.Compute(inner.Text(element, sequence.ElementType, format: null, items)));
    }

    /// <summary>A sequence for each row.</summary>
    /// <param name="Grouping">Which group each element is in.</param>
    /// <param name="Elements">The elements.</param>
    /// <param name="ElementType">Their C# type.</param>
    /// <param name="Numbers">Each row's group.</param>
    /// <param name="Reduction">Carries figures and faults from the groups to the rows.</param>
    /// <param name="LooksOutside">Whether its lambdas may mention the row, whose number is then its group's.</param>
    private sealed record Sequence(Grouping Grouping, ColumnData Elements, Type ElementType, ColumnData Numbers, Reduction Reduction, bool LooksOutside)
    {
        public Sequence Keeping(Selection elements) => this with { Grouping = Grouping.Keeping(elements), Elements = elements.Apply(Elements) };
    }
}
