using System.Linq.Expressions;
using TypedFrames.Data;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>
/// Joins of typed frames. As in LINQ, a null key matches nothing, while nulls inside an anonymous key match each other.
/// A side that has no match is null, and so is each of its members; putting that where no null can go throws <see cref="FrameException"/>.
/// </summary>
public static class TypedJoinExtensions
{
    /// <summary>Makes a result of each pair of rows whose keys are equal, in this frame's order and then the other's.</summary>
    [Shaping(ShapeEffect.Projects)]
    public static Frame<TResult> Join<T, TOther, TKey, TResult>(
        this Frame<T> frame, Frame<TOther> other, Expression<Func<T, TKey>> key, Expression<Func<TOther, TKey>> otherKey, Expression<Func<T, TOther, TResult>> result) =>
        Join<TResult>(frame.AsColumn(), other.AsColumn(), key, otherKey, result, JoinKind.Inner);

    /// <summary>Joins, and also keeps this frame's rows that have no match.</summary>
    [Shaping(ShapeEffect.Projects)]
    public static Frame<TResult> LeftJoin<T, TOther, TKey, TResult>(
        this Frame<T> frame, Frame<TOther> other, Expression<Func<T, TKey>> key, Expression<Func<TOther, TKey>> otherKey, Expression<Func<T, TOther?, TResult>> result) =>
        Join<TResult>(frame.AsColumn(), other.AsColumn(), key, otherKey, result, JoinKind.Left);

    /// <summary>Joins in the other frame's order, and also keeps its rows that have no match.</summary>
    [Shaping(ShapeEffect.Projects)]
    public static Frame<TResult> RightJoin<T, TOther, TKey, TResult>(
        this Frame<T> frame, Frame<TOther> other, Expression<Func<T, TKey>> key, Expression<Func<TOther, TKey>> otherKey, Expression<Func<T?, TOther, TResult>> result) =>
        Join<TResult>(frame.AsColumn(), other.AsColumn(), key, otherKey, result, JoinKind.Right);

    /// <summary>A left join, followed by the other frame's rows that have no match.</summary>
    [Shaping(ShapeEffect.Projects)]
    public static Frame<TResult> FullJoin<T, TOther, TKey, TResult>(
        this Frame<T> frame, Frame<TOther> other, Expression<Func<T, TKey>> key, Expression<Func<TOther, TKey>> otherKey, Expression<Func<T?, TOther?, TResult>> result) =>
        Join<TResult>(frame.AsColumn(), other.AsColumn(), key, otherKey, result, JoinKind.Full);

    /// <summary>The rows that have a match in the other frame, each once.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> SemiJoin<T, TOther, TKey>(this Frame<T> frame, Frame<TOther> other, Expression<Func<T, TKey>> key, Expression<Func<TOther, TKey>> otherKey) =>
        Pairing.Filter(TypedLambdas.JoinKeys(key, frame.AsColumn()), TypedLambdas.JoinKeys(otherKey, other.AsColumn()), matched: true).Apply(frame);

    /// <summary>The rows that have no match in the other frame.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> AntiJoin<T, TOther, TKey>(this Frame<T> frame, Frame<TOther> other, Expression<Func<T, TKey>> key, Expression<Func<TOther, TKey>> otherKey) =>
        Pairing.Filter(TypedLambdas.JoinKeys(key, frame.AsColumn()), TypedLambdas.JoinKeys(otherKey, other.AsColumn()), matched: false).Apply(frame);

    /// <summary>Makes a result of each row with the group of all its matches, which may be empty.</summary>
    [Shaping(ShapeEffect.Projects)]
    public static Frame<TResult> GroupJoin<T, TOther, TKey, TResult>(
        this Frame<T> frame, Frame<TOther> other, Expression<Func<T, TKey>> key, Expression<Func<TOther, TKey>> otherKey, Expression<Func<T, IEnumerable<TOther>, TResult>> result) =>
        TypedLambdas.Project<TResult>(
            result, frame.AsColumn(), TypedLambdas.GroupJoin<TOther>(TypedLambdas.JoinKeys(key, frame.AsColumn()), TypedLambdas.JoinKeys(otherKey, other.AsColumn()), other.AsColumn()));

    private static Frame<TResult> Join<TResult>(ColumnData left, ColumnData right, LambdaExpression key, LambdaExpression otherKey, LambdaExpression result, JoinKind kind)
    {
        (Selection leftRows, Selection rightRows) = Pairing.Join(TypedLambdas.JoinKeys(key, left), TypedLambdas.JoinKeys(otherKey, right), kind);
        return TypedLambdas.Project<TResult>(result, leftRows.Apply(left), rightRows.Apply(right));
    }
}
