using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>A frame's rows, in groups that share some named keys.</summary>
public sealed class GroupedFrame
{
    private readonly Frame frame;
    private readonly Grouping groups;

    internal GroupedFrame(Frame frame, string[] names)
    {
        (this.frame, groups) = (frame, names.Length == 0 ? Grouping.Whole(frame.Layout) : NamedScope.Group(frame, names));
        Keys = names.Length == 0 ? Frame.Of(ChunkLayout.InMorsels(1), []) : Selection.Of(groups.FirstRows).Apply(frame.Select(names));
    }

    internal Frame Keys { get; }

    /// <summary>A row for each group, in the order in which they turn up: its keys, and then the aggregates.</summary>
    /// <param name="aggregates">Such as <c>Expr.Col("amount").Sum()</c>, whose column is <c>amount_sum</c> unless <see cref="Expr.As"/> names it.</param>
    /// <exception cref="FrameException">An aggregate has no name, or does not fit its column.</exception>
    [Shaping(ShapeEffect.Aggregates)]
    public Frame Aggregate(params Expr[] aggregates)
    {
        ArgumentNullException.ThrowIfNull(aggregates);
        return NamedColumnExtensions.Assemble(Keys.Layout, [.. Keys.GetColumns(), .. aggregates.Select(aggregate => Evaluate(aggregate).Named(Expr.Or(aggregate).Name
            ?? throw new FrameException(ErrorCodes.Usage, $"The aggregate `{Wording.Printable(Expr.Or(aggregate).ToString())}` has no name.", "Give it one with As.")))]);
    }

    internal ColumnData Evaluate(Expr aggregate) => NamedScope.Evaluate(frame, groups, Keys, aggregate);
}
