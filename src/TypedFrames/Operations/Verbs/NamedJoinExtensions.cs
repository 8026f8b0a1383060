using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Shared;
using static TypedFrames.Foundation.Arguments;

namespace TypedFrames;

/// <summary>
/// Joins any frames on columns that both have. The result has this frame's columns, and then the other's but for the keys.
/// A null in a key matches nothing. Any other name that both have throws <see cref="FrameException"/>, as do keys of types that have no common one.
/// </summary>
public static class NamedJoinExtensions
{
    /// <summary>Each pair of rows whose keys are equal, in this frame's order and then the other's.</summary>
    [Shaping(ShapeEffect.Joins)]
    public static Frame Join(this Frame frame, Frame other, [ColumnName] params string[] keys) => Join(frame, other, keys, JoinKind.Inner);

    /// <summary>Joins, and also keeps this frame's rows that have no match.</summary>
    [Shaping(ShapeEffect.JoinsLeft)]
    public static Frame LeftJoin(this Frame frame, Frame other, [ColumnName] params string[] keys) => Join(frame, other, keys, JoinKind.Left);

    /// <summary>Joins in the other frame's order, and also keeps its rows that have no match.</summary>
    [Shaping(ShapeEffect.JoinsRight)]
    public static Frame RightJoin(this Frame frame, Frame other, [ColumnName] params string[] keys) => Join(frame, other, keys, JoinKind.Right);

    /// <summary>A left join, followed by the other frame's rows that have no match.</summary>
    [Shaping(ShapeEffect.JoinsFull)]
    public static Frame FullJoin(this Frame frame, Frame other, [ColumnName] params string[] keys) => Join(frame, other, keys, JoinKind.Full);

    internal static Selection Filter(Frame frame, Frame other, string[] names, bool matched)
    {
        ColumnData[][] keys = Keys(frame, other, names);
        return Pairing.Filter(Side(keys, 0), Side(keys, 1), matched);
    }

    private static Frame Join(Frame frame, Frame other, string[] names, JoinKind kind)
    {
        ColumnData[][] keys = Keys(frame, other, names);
        ColumnData[] own = frame.GetColumns(), added = other.Drop(names).GetColumns();
        NamedColumnExtensions.Assemble(frame.Layout, [.. own, .. added]);
        (Selection left, Selection right) = Pairing.Join(Side(keys, 0), Side(keys, 1), kind);
        ColumnData[] columns = [.. own.Select(left.Apply), .. added.Select(right.Apply)];
        foreach (ColumnData[] key in kind is JoinKind.Right or JoinKind.Full ? keys : [])
        {
            columns[frame.PlaceOf(key[0].Name)] = (kind == JoinKind.Right ? right.Apply(key[1]) : Either(left.Apply(key[0]), right.Apply(key[1])).Nullable(key.Any(side => side.Field.IsNullable))).Named(key[0].Name);
        }

        return Frame.Of(left.Layout, columns);
    }

    /// <summary>Each key on both sides, in one type.</summary>
    private static ColumnData[][] Keys(Frame frame, Frame other, string[] names) => Given(names, "keys").Length == 0
        ? throw new FrameException(ErrorCodes.Usage, "A join is given no keys.", "Name at least one column that both frames have.")
        : Array.ConvertAll(names, name => CommonType.Unify([Given(frame)[name].Data, Given(other)[name].Data], $"The key {Wording.Quote(name)}"));

    private static JoinKeys Side(ColumnData[][] keys, int side) => new(NamedScope.KeyParts(keys.Select(key => key[side])), Array.ConvertAll(keys, key => key[side]));

    private static ColumnData Either(ColumnData first, ColumnData second)
    {
        var scope = new RowScope(first.Layout, () => first.Name);
        return scope.Compute(Fitting.Convert(Nodes.Call(Op.Coalesce, scope.Read(first), scope.Read(second)), first.Type));
    }
}
