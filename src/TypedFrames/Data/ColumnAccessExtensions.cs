using System.Linq.Expressions;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Gets typed columns where the generated properties are not at hand.</summary>
public static class ColumnAccessExtensions
{
    /// <summary>The column of that name, as a column of <typeparamref name="TValue"/>.</summary>
    /// <exception cref="FrameException">There is no such column, it has another type, or it holds nulls and the type cannot.</exception>
    [Shaping(ShapeEffect.Reads)]
    public static Column<TValue> Get<TValue>(this Frame frame, [ColumnName] string name)
    {
        ArgumentNullException.ThrowIfNull(frame);
        FrameColumn column = frame[name];
        if (column is Column<TValue> typed)
        {
            return typed;
        }

        if ((ColumnMappings.Find<TValue>(column.Type) ?? Reflected<TValue>(column)) is not { } mapping)
        {
            throw new FrameException(
                ErrorCodes.WrongType,
                $"Column {Wording.Quote(column.Name)} holds {column.Type}, which cannot be read as {(Nullable.GetUnderlyingType(typeof(TValue)) ?? typeof(TValue)).Name}.",
                $"Ask for {column.Type.Kind.ClrName()}, or convert the frame with As<T>().");
        }

        return default(TValue) is null || column.NullCount == 0
            ? new Column<TValue>(column.Data, mapping)
            : throw new FrameException(
                ErrorCodes.WrongType, $"Column {Wording.Quote(column.Name)} holds {Wording.Count(column.NullCount, "null")}.", $"Ask for {typeof(TValue).Name}? instead.");
    }

    /// <summary>The columns of one of the schema's named groups, as a frame that shares their memory.</summary>
    /// <exception cref="FrameException">There is no such group.</exception>
    [Shaping(ShapeEffect.Projects)]
    public static Frame Group<T>(this Frame<T> frame, string name)
    {
        ArgumentNullException.ThrowIfNull(frame);
        string[] members = Array.Find(frame.Mapper.Groups, group => group.Name == name).Columns ?? throw new FrameException(
            ErrorCodes.UnknownColumn, $"{typeof(T).Name} has no group {Wording.Quote(name)}.", NameMatching.Suggest(name, [.. frame.Mapper.Groups.Select(group => group.Name)], "groups"));
        return Frame.Of(frame.Layout, [.. members.Select(member => frame[member].Data)]);
    }

    /// <summary>The column that a key such as <c>Order.Columns.Amount</c> names.</summary>
    [Shaping(ShapeEffect.Reads)]
    public static Column<TValue> Get<T, TValue>(this Frame<T> frame, ColumnKey<T, TValue> key) => frame.Get<TValue>((string)key);

    /// <summary>The column behind a property, as in <c>frame.Get(o => o.Amount)</c>. The lambda is inspected, never run.</summary>
    /// <exception cref="ArgumentException">The lambda does more than read a property that is a column.</exception>
    public static Column<TValue> Get<T, TValue>(this Frame<T> frame, Expression<Func<T, TValue>> property)
    {
        ArgumentNullException.ThrowIfNull(frame);
        ArgumentNullException.ThrowIfNull(property);

        // Where T is known by an interface, the row is first converted to it.
        int at = property.Body is MemberExpression { Expression: ParameterExpression or UnaryExpression { Operand: ParameterExpression } } member
            ? Array.IndexOf(frame.Mapper.Properties, member.Member.Name)
            : -1;
        return at >= 0
            ? frame.Get<TValue>(frame.ColumnNames[at])
            : throw new ArgumentException($"'{property}' does not name a column. Write it as row => row.Column.", nameof(property));
    }

    /// <summary>An enum, a wrapper, a list or a record, in a frame that no generated code made.</summary>
    private static ConvertedMapping<TValue, object?>? Reflected<TValue>(FrameColumn column)
    {
        static bool AreAlike(ColumnType held, ColumnType wanted) => held == wanted || (held.Kind == wanted.Kind && held.Kind != TypeKind.Enum
            && held.Children.Length >= wanted.Children.Length && held.Children.Zip(wanted.Children).All(pair => pair.First.Name == pair.Second.Name && AreAlike(pair.First.Type, pair.Second.Type)));
        return ClrType.Of(typeof(TValue)) is { Mapping: BoxedMapping mapping } wanted && (column.Type.Groups is null ? AreAlike(column.Type, mapping.Type) : wanted.Item is not null)
            ? new ConvertedMapping<TValue, object?>(mapping, value => (TValue)value!, value => value)
            : null;
    }
}
