using TypedFrames.Operations;
using TypedFrames.Repair;

namespace TypedFrames.Pipelines;

/// <summary>A repaired table as it was before any step could hide a change in it, under the names that its columns ended with.</summary>
internal sealed class Unconcealed
{
    private readonly Snapshot then, end;

    public Unconcealed(RepairResult repair)
    {
        (end, then) = (repair.Table.Now, repair.Table.Unconcealed ?? repair.Table.Now);
        Dictionary<object, string> names = end.Columns.ToDictionary(column => column.Identity, column => column.Data.Name);
        Frame = Frame.Of(then.Layout, then.Columns.Where(column => names.ContainsKey(column.Identity)).Select(column => column.Data.Named(names[column.Identity])));
    }

    public Frame Frame { get; }

    /// <summary>Only the rows that the repair went on to keep.</summary>
    public Frame Kept => ReferenceEquals(then.Origins, end.Origins)
        ? Frame
        : Selection.Of(Array.ConvertAll(end.Origins!, origin => then.Origins is null ? origin : Array.BinarySearch(then.Origins, origin))).Apply(Frame);
}
