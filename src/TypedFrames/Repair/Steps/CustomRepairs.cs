using System.Collections.Concurrent;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Repair;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>The steps written in C# that plans may name. Register them before building or loading such a plan.</summary>
public static class CustomRepairs
{
    private static readonly ConcurrentDictionary<string, (Func<Frame, IReadOnlyList<string>, Frame> Repair, bool CanStream)> Known = new();

    internal static StepKind Kind { get; } = new("custom", "changed by a custom step", ["name", "arguments"], settings =>
    {
        (string name, string[] arguments) = (settings.NeedText("name"), settings.Words("arguments") ?? []);
        return Known.TryGetValue(name, out (Func<Frame, IReadOnlyList<string>, Frame> Repair, bool CanStream) step)
            ? new StepWork(table => Adopt(table, name, Call(table, name, () => step.Repair(table.ToFrame(), arguments)))) { NeedsWholeTable = !step.CanStream }
            : FramePlugins.Find<RepairPlugin>(name) is { } plugin
            ? new StepWork(table => Adopt(table, name, plugin.Call(() => plugin.Repair(table.ToFrame(), arguments).Finished()))) { NeedsWholeTable = !plugin.Call(() => plugin.CanStream) }
            : throw settings.Step.Error(
                $"no step is registered as {Wording.Quote(name)}", $"Call CustomRepairs.Register first, or reference its plugin (--plugin, in the tool). {NameMatching.Suggest(name, Names, "registered steps")}");
    });

    private static string[] Names => [.. Known.Keys.Union(FramePlugins.Of<RepairPlugin>().Select(plugin => plugin.Name)).Order(StringComparer.Ordinal)];

    /// <summary>Registers a step under a name, in place of any that had it. What it changes, adds or drops is logged, and can be undone.</summary>
    /// <param name="name">What plans call it.</param>
    /// <param name="repair">Is given the table and the step's arguments, and gives the same rows in the same order. It is first tried on no rows.</param>
    /// <param name="canStream">Whether it gives each row the same result whichever other rows come with it.</param>
    public static void Register(string name, Func<Frame, IReadOnlyList<string>, Frame> repair, bool canStream = false)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        Known[name] = (Arguments.Given(repair), canStream);
    }

    private static Frame Call(Workpiece table, string name, Func<Frame> repair)
    {
        try
        {
            return repair().Finished();
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            throw table.Step.Error($"{Wording.Quote(name)} threw {error.GetType().Name}", "See the inner exception.", cause: error);
        }
    }

    private static void Adopt(Workpiece table, string name, Frame result)
    {
        if (result.RowCount != table.RowCount)
        {
            throw table.Step.Error($"{Wording.Quote(name)} changed the number of rows", "Have it add a column that says which rows to keep, and filter on that.");
        }

        Dictionary<string, ColumnData> before = table.All.ToDictionary(column => column.Name);
        foreach (ColumnData column in result.GetColumns().Select(column => ColumnEdits.Recut(column, table.Layout)))
        {
            if (before.Remove(column.Name, out ColumnData? old))
            {
                table.Change(ColumnEdits.Between(old, column));
            }
            else
            {
                table.AddColumn(column);
            }
        }

        Array.ForEach([.. before.Keys], table.DropColumn);
    }
}
