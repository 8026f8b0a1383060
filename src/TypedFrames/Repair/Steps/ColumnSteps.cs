using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TypedFrames.Data;
using TypedFrames.Operations;

namespace TypedFrames.Repair;

/// <summary>The steps that drop or rename columns.</summary>
internal static partial class ColumnSteps
{
    public static StepKind[] Kinds { get; } =
    [
        new("dropColumns", "listed for dropping", ["columns", "pattern"], Drop),
        new("dropConstantColumns", "", [], _ => StepWork.Fitting(table => table.RowCount > 1 && Array.FindAll(table.Unprotected, IsConstant) is [_, ..] constant
            ? [new RepairStep("dropColumns", new JsonObject { ["columns"] = StepSettings.List(constant.Select(column => column.Name)), ["reason"] = "every row had the same value" })]
            : [])),
        new("rename", "listed for renaming", ["columns", "to"], settings => (settings.NeedWords("columns"), settings.NeedText("to")) is ([var name], var to)
            ? new(table => table.Rename(name, to))
            : throw settings.Step.Error("several columns are named", "Give each a step of its own.")),
        new("cleanNames", "its name is not in snake_case", [], _ => new(CleanNames)),
    ];

    private static bool IsConstant(ColumnData column) => KeyMatching.Group(column.Layout, [column]).Count == 1;

    private static StepWork Drop(StepSettings settings)
    {
        Regex? pattern = settings.Text("pattern") is { } text && TextSteps.PatternOf(settings, text) is not null ? TextSteps.PatternOf(settings, $@"\A(?:{text})\z") : null;
        string[] names = pattern is null ? settings.NeedWords("columns") : settings.Words("columns") ?? [];
        return new(table => Array.ForEach([.. table.Choose(names).Concat(table.Unprotected.Where(column => pattern?.IsMatch(column.Name) == true)).Select(column => column.Name).Distinct()], table.DropColumn));
    }

    private static void CleanNames(Workpiece table)
    {
        HashSet<string> taken = [.. table.All.Select(column => column.Name)];
        foreach (ColumnData column in table.Unprotected)
        {
            string clean = string.Join('_', Word().Matches(column.Name).Select(word => word.Value.ToLowerInvariant())) is [_, ..] words ? words : "column";
            taken.Remove(column.Name);
            table.Rename(column.Name, Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? clean : $"{clean}_{number}").First(taken.Add));
        }
    }

    // A run of capitals is one word, but for the last if small letters follow it: HTTPStatus.
    [GeneratedRegex(@"\p{Lu}+(?![\p{Ll}\p{M}])\p{N}*|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{Lt}\p{M}\p{N}]+")]
    private static partial Regex Word();
}
