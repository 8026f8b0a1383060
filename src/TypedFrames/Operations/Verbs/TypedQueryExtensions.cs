using System.Linq.Expressions;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>LINQ's operators on typed frames. A lambda is inspected and run on columns; one that cannot be, or that has no result on some row, throws <see cref="FrameException"/>.</summary>
public static class TypedQueryExtensions
{
    /// <summary>The rows on which the condition holds.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> Where<T>(this Frame<T> frame, Expression<Func<T, bool>> predicate)
    {
        Translator translator = Translator.For(predicate, frame.AsColumn());
        return translator.Scope.Where(translator.Node(predicate.Body)).Apply(frame);
    }

    /// <summary>Makes a schema record, an anonymous object or a single value of each row. The record's value checks are not run.</summary>
    [Shaping(ShapeEffect.Projects)]
    public static Frame<TResult> Select<T, TResult>(this Frame<T> frame, Expression<Func<T, TResult>> selector) => TypedLambdas.Project<TResult>(selector, frame.AsColumn());

    /// <summary>The elements of each row's list or group, end to end.</summary>
    [Shaping(ShapeEffect.Projects)]
    public static Frame<TElement> SelectMany<T, TElement>(this Frame<T> frame, Expression<Func<T, IEnumerable<TElement>>> collection) =>
        frame.SelectMany(collection, (_, element) => element);

    /// <summary>Makes a result of each row with each element of its list or group. With <c>DefaultIfEmpty()</c>, a row that has none is kept, with the default of the element's type.</summary>
    [Shaping(ShapeEffect.Projects)]
    public static Frame<TResult> SelectMany<T, TElement, TResult>(
        this Frame<T> frame, Expression<Func<T, IEnumerable<TElement>>> collection, Expression<Func<T, TElement, TResult>> result)
    {
        (Selection rows, ColumnData elements) = Translator.For(collection, frame.AsColumn()).Flatten(collection.Body);
        return TypedLambdas.Project<TResult>(result, rows.Apply(frame.AsColumn()), elements);
    }

    /// <summary>Gives one column new values, as in <c>With(o => o.Tip, o => o.Tip * 2)</c>. Its value checks are not run.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> With<T, TValue>(this Frame<T> frame, Expression<Func<T, TValue>> column, Expression<Func<T, TValue>> value) => TypedLambdas.With(frame, column, value);

    /// <summary>Appends columns, as in <c>WithColumns(o => new { Rate = o.Tip / o.Fare })</c>. They can be had by name, or with <c>As</c> and a record that has them.</summary>
    /// <exception cref="FrameException">The frame has one of those columns already.</exception>
    [Shaping(ShapeEffect.Appends)]
    public static Frame<T> WithColumns<T, TColumns>(this Frame<T> frame, Expression<Func<T, TColumns>> columns)
    {
        Frame<TColumns> added = frame.Select(columns);
        if (added.Mapper.IsOneValue)
        {
            throw new FrameException(ErrorCodes.UnsupportedExpression, "WithColumns is given a value that has no name.", "Write row => new { Name = value }.");
        }

        // A record binds to either of two names that differ only in case or separators, and might take the old column.
        return added.ColumnNames.FirstOrDefault(name => NameMatching.Find(name, frame.ColumnNames) != NameMatching.Missing) is { } repeated
            ? throw new FrameException(ErrorCodes.DuplicateColumn, $"The frame already has a column {Wording.Quote(repeated)}.", "Change it with With, or give the new one another name.")
            : frame.Holding(frame.Layout, [.. frame.GetColumns(), .. added.GetColumns()]);
    }

    /// <summary>Sorts stably, from the least. Nulls come first and NaN next, and text goes by code point.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static OrderedFrame<T> OrderBy<T, TKey>(this Frame<T> frame, Expression<Func<T, TKey>> key) => Order(frame, [], key, isDescending: false);

    /// <summary>Sorts stably, from the greatest.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static OrderedFrame<T> OrderByDescending<T, TKey>(this Frame<T> frame, Expression<Func<T, TKey>> key) => Order(frame, [], key, isDescending: true);

    /// <summary>Sorts the rows that tie so far, from the least.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static OrderedFrame<T> ThenBy<T, TKey>(this OrderedFrame<T> frame, Expression<Func<T, TKey>> key) =>
        Order((frame ?? throw new ArgumentNullException(nameof(frame))).Unsorted, frame.Keys, key, isDescending: false);

    /// <summary>Sorts the rows that tie so far, from the greatest.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static OrderedFrame<T> ThenByDescending<T, TKey>(this OrderedFrame<T> frame, Expression<Func<T, TKey>> key) =>
        Order((frame ?? throw new ArgumentNullException(nameof(frame))).Unsorted, frame.Keys, key, isDescending: true);

    /// <summary>The first of each set of rows that are equal in the columns of <typeparamref name="T"/>.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> Distinct<T>(this Frame<T> frame) => frame.Distinct([
        .. TypedKeys.Parts(frame.AsColumn(), typeof(T), withPresence: true), .. frame.GetColumns().Where(column => column.Field.Set is not null)]);

    /// <summary>The first row with each key.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> DistinctBy<T, TKey>(this Frame<T> frame, Expression<Func<T, TKey>> key) =>
        frame.Distinct(TypedKeys.Parts(TypedLambdas.Compute(key, frame.AsColumn()), typeof(TKey), withPresence: true));

    /// <summary>The rows of this frame, and then those of the others.</summary>
    [Shaping(ShapeEffect.Stacks)]
    public static Frame<T> Concat<T>(this Frame<T> frame, params Frame<T>[] others)
    {
        ArgumentNullException.ThrowIfNull(frame);
        ArgumentNullException.ThrowIfNull(others);

        // Frames of single values may each call their column something else.
        (ChunkLayout layout, ColumnData[] columns) = Stacking.Stack([.. others.Select(other => Arguments.Given(other)).Prepend(frame).Select(part =>
            frame.Mapper.IsOneValue ? Frame.Of(part.Layout, [part.AsColumn().Named(frame.ColumnNames[0]), .. part.GetColumns().Skip(1)]) : part)]);
        return frame.Holding(layout, columns);
    }

    /// <summary>The groups of rows that share a key, in the order in which the keys turn up. Several keys make an anonymous object.</summary>
    [Shaping(ShapeEffect.Projects)]
    public static Frame<IGrouping<TKey, T>> GroupBy<T, TKey>(this Frame<T> frame, Expression<Func<T, TKey>> key) =>
        TypedLambdas.Group<TKey, T>(TypedLambdas.Compute(key, frame.AsColumn(), Fit.Key), frame.AsColumn());

    /// <summary>The same, with something made of each row in its place.</summary>
    [Shaping(ShapeEffect.Projects)]
    public static Frame<IGrouping<TKey, TElement>> GroupBy<T, TKey, TElement>(this Frame<T> frame, Expression<Func<T, TKey>> key, Expression<Func<T, TElement>> element) =>
        TypedLambdas.Group<TKey, TElement>(TypedLambdas.Compute(key, frame.AsColumn(), Fit.Key), TypedLambdas.Compute(element, frame.AsColumn(), Fit.Key));

    private static Frame<T> Distinct<T>(this Frame<T> frame, ColumnData[] keys) => Selection.Of(KeyMatching.Group(frame.Layout, keys).FirstRows).Apply(frame);

    private static OrderedFrame<T> Order<T>(Frame<T> frame, SortColumn[] earlier, LambdaExpression key, bool isDescending)
    {
        SortColumn[] keys = [.. earlier, new(TypedKeys.Order(TypedLambdas.Compute(key, frame.AsColumn()), key.Body.Type), isDescending)];
        return new OrderedFrame<T>(frame, keys, RowSorter.Sort(frame.Layout, keys));
    }
}
