using System.Collections.Concurrent;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;

namespace TypedFrames.Operations;

/// <summary>
/// Carries a figure of each group to the rows that ask for it. A fault among a group's own rows is carried
/// along, so that it counts only where the figure is used.
/// </summary>
/// <param name="outer">The rows that ask.</param>
/// <param name="numbers">The group that each of them asks about.</param>
/// <param name="count">How many groups there are.</param>
/// <param name="source">What gave each its group. Where that faults, the number is null.</param>
internal sealed class Reduction(RowScope outer, ColumnData numbers, int count, Node? source = null)
{
    public const string NoValues = "a group has no values to take one from";

    private readonly ConcurrentDictionary<string, bool[]> faults = [];

    /// <summary>Whether <see cref="Guard"/> changes anything.</summary>
    public bool MayFault => !faults.IsEmpty || numbers.Field.IsNullable;

    public RowScope ScopeOf(Grouping groups) => new(groups.Layout, outer, (chunk, fault) => Array.ForEach(fault.Rows.SetRows(), row => Fail(groups.In(chunk)[row], fault.Reason)));

    public void Fail(int group, string reason) => faults.GetOrAdd(reason, _ => new bool[count])[group] = true;

    /// <summary>Each asking row's figure.</summary>
    public Node Spread(Outcome figures)
    {
        foreach (Fault fault in figures.Faults)
        {
            Array.ForEach(fault.Rows.SetRows(), group => Fail(group, fault.Reason));
        }

        return Guard(Spread(figures.Values));
    }

    /// <summary>Each asking row's value in the row that is chosen from its group.</summary>
    public Node Spread(ColumnData values, Func<ColumnData, int[]> choose) => Guard(outer.Read(Pick(values, choose(values))));

    /// <summary>For each asking row, the value in one row of its group. It is still to be guarded.</summary>
    public ColumnData Pick(ColumnData values, int[] rowOfGroup) => Selection.ByNumbers(numbers, rowOfGroup).Apply(values);

    /// <summary>The value, with a fault where its group had one, or where there is no group.</summary>
    public Node Guard(Node value) => faults.OrderBy(fault => fault.Key, StringComparer.Ordinal)
        .Select(fault => (When: Spread(BoolChunk.From(fault.Value, Allocator.Heap)), Reason: fault.Key))
        .Concat(numbers.Field.IsNullable ? [(When: Nodes.Call(Op.IsNull, source ?? outer.Read(numbers)), Reason: Fault.NullValue)] : [])
        .Aggregate(value, (guarded, fault) => Nodes.Call(Op.If, fault.When, Nodes.Failure(value.Type, fault.Reason), guarded));

    private Node Spread(Chunk figures) => outer.Read(Selection.ByNumbers(numbers).Apply(ColumnData.Of(figures)));
}
