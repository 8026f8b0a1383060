using System.Text.Json.Nodes;
using TypedFrames.Contracts;
using TypedFrames.Foundation;
using TypedFrames.Repair;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>One step of a <see cref="RepairPlan"/>.</summary>
public sealed class RepairStep
{
    private const int LongestShown = 160;

    internal RepairStep(string name, IEnumerable<string>? columns, (string Key, JsonNode? Value)[] settings)
        : this(name, new JsonObject(settings.Prepend((Key: "columns", Value: StepSettings.List(columns))).Select(setting => KeyValuePair.Create(setting.Key, setting.Value))))
    {
    }

    /// <summary>A setting that is null is left out.</summary>
    internal RepairStep(string name, JsonObject settings, string? origin = null)
    {
        (Name, Origin) = (name, origin);
        Array.ForEach([.. settings.Where(setting => setting.Value is null)], setting => settings.Remove(setting.Key));
        (Settings, Kind) = (new StepSettings(settings, this), StepKinds.Find(name) ?? throw Error("there is no such step", NameMatching.Suggest(name, StepKinds.Names, "steps")));
        if (settings.Select(setting => setting.Key).Except([.. Kind.Keys, "reason"]).FirstOrDefault() is { } unknown)
        {
            throw Error($"{Wording.Quote(unknown)} is not one of its settings", NameMatching.Suggest(unknown, Kind.Keys, "settings"));
        }

        // Preparing reads every setting, so a wrong one is an error now and not in the middle of a run.
        (Work, Reason, Columns) = (Prepare(), Settings.Text("reason") ?? Kind.Reason, Settings.Words("columns") ?? []);
    }

    /// <summary>What kind of step it is, such as <c>trim</c>.</summary>
    public string Name { get; }

    /// <summary>The columns that it names. A step that names none takes all that suit it.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>What the log says of its changes.</summary>
    public string Reason { get; }

    /// <summary>Whether it has nothing left to learn from data, such as a median.</summary>
    public bool IsFitted => Work.Fit is null;

    /// <summary>Whether it can work on a table batch by batch.</summary>
    public bool CanStream => Work is { Fit: null, NeedsWholeTable: false };

    /// <summary>Whether it can make a table look more like the one that it was fitted to than it is. What custom code does is not known.</summary>
    internal bool Conceals => Name is "fill" or "clip" or "lookup" or "coalesce" or "dropNulls" or "keepOnlyNulls" or "filter" or "custom"
        || (Name == "outliers" && Settings.Choice<OutlierAction>("action") is not (null or OutlierAction.Flag));

    internal StepSettings Settings { get; }

    /// <summary>Only to be asked about. A run prepares its own, since some keep state from batch to batch.</summary>
    internal StepWork Work { get; }

    internal StepKind Kind { get; }

    private string? Origin { get; }

    /// <summary>The step on one line, as a plan's file has it, cut if it is long.</summary>
    public override string ToString() => Wording.Printable($"{Name} {YamlWriter.Inline(Settings.Copy("reason"))}".Replace(" {}", "", StringComparison.Ordinal), LongestShown);

    internal StepWork Prepare() => Kind.Prepare(Settings);

    /// <summary>One of the steps that this is fitted to, with this one's reason if it was given any.</summary>
    internal RepairStep Explain(RepairStep fitted)
    {
        if (Settings.Text("reason") is not { } reason)
        {
            return fitted;
        }

        JsonObject settings = fitted.Settings.Copy();
        settings["reason"] = reason;
        return new RepairStep(fitted.Name, settings);
    }

    internal FrameException Error(string problem, string hint, string code = ErrorCodes.BadPlan, Exception? cause = null) =>
        new(code, Wording.Printable($"{(Origin is null ? "In" : $"{Origin}: in")} step {Wording.Quote(Name)}, {problem}."), Wording.Printable(hint), cause);
}
