using System.Linq.Expressions;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Operations;

/// <summary>Runs the lambdas of the typed verbs.</summary>
internal static class TypedLambdas
{
    /// <summary>A frame's rows as one column.</summary>
    public static ColumnData AsColumn<T>(this Frame<T> frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        return frame.Mapper.IsOneValue ? frame.FrameColumns[0].Data : StructColumns.Pack(frame.Layout, frame.GetColumns());
    }

    public static ColumnData Compute(LambdaExpression lambda, ColumnData rows, Fit fit = Fit.Raw) => Translator.For(lambda, rows).Column(lambda.Body, fit);

    public static JoinKeys JoinKeys(LambdaExpression key, ColumnData rows) => TypedKeys.Join(Compute(key, rows), key.Body.Type);

    public static Frame<TResult> Project<TResult>(LambdaExpression selector, params ColumnData[] arguments)
    {
        Translator translator = Translator.For(selector, arguments);
        Expression body = selector.Body;
        RowMapper<TResult> mapper = ClrType.Rows<TResult>()
            ?? throw translator.Refusal(body, ClrType.Of(typeof(TResult)).WhyNoRow(), "Make a [FrameSchema] record or an anonymous type");
        if (mapper.IsOneValue)
        {
            return new Frame<TResult>(mapper, arguments[0].Layout, [translator.Column(body, Fit.Final)]);
        }

        return body.Type == typeof(TResult)
            ? new Frame<TResult>(mapper, arguments[0].Layout, new Projection(translator.Scope, IsTransparent(selector) ? Fit.Carried : Fit.Final).Columns((Composite)translator.Translate(body), body.Type))
            : throw translator.Refusal(body, $"it is converted from {body.Type.Name} to {typeof(TResult).Name}", $"Call As<{typeof(TResult).Name}>() on the frame");
    }

    public static Frame<IGrouping<TKey, TElement>> Group<TKey, TElement>(ColumnData keys, ColumnData elements)
    {
        Grouping grouping = KeyMatching.Group(keys.Layout, TypedKeys.Parts(keys, typeof(TKey), withPresence: true));
        ColumnData distinct = Selection.Of(grouping.FirstRows).Apply(keys).Named("Key");
        var groups = new Groups(
            grouping, elements, distinct, (number, rows) => new Group<TKey, TElement>(Groups.ReadAt<TKey>(distinct, number), rows.Select(row => Groups.ReadAt<TElement>(elements, row))));
        return new Frame<IGrouping<TKey, TElement>>(ClrType.Rows<IGrouping<TKey, TElement>>()!, distinct.Layout, [groups.Numbered(Grouping.RowNumbers(distinct.Layout)), distinct]);
    }

    /// <summary>Each outer row's group of inner rows. Those that match nothing share one that is empty.</summary>
    public static ColumnData GroupJoin<TInner>(JoinKeys outer, JoinKeys inner, ColumnData elements)
    {
        (Grouping matched, ColumnData numbers) = outer.Match(inner);
        var groups = new Groups(new Grouping(matched.Numbers, matched.Count + 1), elements, null, (_, rows) => Array.ConvertAll(rows, row => Groups.ReadAt<TInner>(elements, row)));
        return groups.Numbered(ColumnData.Make(Grouping.NumberField, numbers.Layout, chunk =>
        {
            int[] found = Selection.NumbersIn(numbers.Chunks[chunk]);
            found.AsSpan().Replace(Selection.Gap, matched.Count);
            return FixedChunk.Of<int>(ColumnType.Int32, found);
        }));
    }

    public static Frame<T> With<T>(Frame<T> frame, LambdaExpression column, LambdaExpression value)
    {
        Translator naming = Translator.For(column, frame.AsColumn()), computing = Translator.For(value, frame.AsColumn());
        RowMapper<object> shape = frame.Mapper.Cast<object>();

        // The compiler lifts a column to the nullable type of a value; any other cast would change what the column holds.
        Expression read = column.Body is UnaryExpression { NodeType: ExpressionType.Convert } lifted && Nullable.GetUnderlyingType(lifted.Type) == lifted.Operand.Type ? lifted.Operand : column.Body;
        int at = read is MemberExpression { Expression: { } row } member && Translator.Uncast(row) == column.Parameters[0] && !shape.IsOneValue
            ? naming.PlaceOf(member, shape)
            : throw naming.Scope.Error(
                ErrorCodes.UnsupportedExpression,
                read is UnaryExpression { Operand: MemberExpression held } ? $"the column is {ClrType.Of(held.Type).Name} and its new value {ClrType.Of(read.Type).Name}" : "no column is named",
                "Name the column as row => row.Column, and give it a value of its own type.");
        ColumnData[] columns = frame.GetColumns();
        columns[at] = new Projection(computing.Scope, Fit.Final).Member(computing.Translate(value.Body), shape, at, ClrType.Of(typeof(T)).IsSchema);
        return frame.Holding(frame.Layout, columns);
    }

    /// <summary>Whether it is what the compiler makes of <c>let</c>, <c>from</c> and <c>join</c>: <c>row => new { row, other }</c>. Written by hand, that looks the same.</summary>
    private static bool IsTransparent(LambdaExpression selector) => selector.Body is NewExpression { Arguments: [var row, _], Members: [var member, _] } creation
        && row == selector.Parameters[0] && member.Name == selector.Parameters[0].Name && ClrType.Of(creation.Type).IsAnonymous;
}
