using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames.Repair;

/// <summary>Runs a <see cref="RepairPlugin"/>, and logs what it changed.</summary>
internal static class CustomStep
{
    public static StepKind Kind { get; } = new("custom", "changed by a custom step", ["name", "arguments"], settings =>
    {
        (string name, string[] arguments) = (settings.NeedText("name"), settings.Words("arguments") ?? []);
        return FramePlugins.Find<RepairPlugin>(name) is { } plugin
            ? new StepWork(table => Adopt(table, name, plugin.Call(() => plugin.Repair(table.ToFrame(), arguments).Finished()))) { NeedsWholeTable = !plugin.Call(() => plugin.CanStream) }
            : throw settings.Step.Error(
                $"no step is registered as {Wording.Quote(name)}",
                $"Reference its RepairPlugin (--plugin, in the tool), or call FramePlugins.Register first. {NameMatching.Suggest(name, Array.ConvertAll(FramePlugins.Of<RepairPlugin>(), known => known.Name), "registered steps")}");
    });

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
