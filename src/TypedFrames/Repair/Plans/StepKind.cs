namespace TypedFrames.Repair;

/// <summary>A kind of step.</summary>
/// <param name="Name">Its name in plans and logs.</param>
/// <param name="Reason">What the log says of its changes, unless the step has a reason of its own.</param>
/// <param name="Keys">The settings that it takes.</param>
/// <param name="Prepare">Reads all the settings, and gives the work of one run.</param>
internal sealed record StepKind(string Name, string Reason, string[] Keys, Func<StepSettings, StepWork> Prepare);

/// <summary>What a step does: it changes a table, or it learns from one the steps that are to take its place.</summary>
internal sealed record StepWork(Action<Workpiece>? Apply, Func<Workpiece, IEnumerable<RepairStep>>? Fit = null)
{
    public bool NeedsWholeTable { get; init; }

    /// <summary>Whether it only logs, so that leaving it out changes no table.</summary>
    public bool OnlyFlags { get; init; }

    public static StepWork Fitting(Func<Workpiece, IEnumerable<RepairStep>> fit) => new(null, fit);
}

internal static class StepKinds
{
    private static readonly StepKind[] All =
        [.. TextSteps.Kinds, .. LookupSteps.Kinds, .. TypeSteps.Kinds, .. NumberSteps.Kinds, .. FillSteps.Kinds, .. RowSteps.Kinds, .. DuplicateSteps.Kinds, .. ColumnSteps.Kinds, .. DerivedSteps.Kinds, CustomStep.Kind];

    public static string[] Names => Array.ConvertAll(All, kind => kind.Name);

    public static StepKind? Find(string name) => Array.Find(All, kind => kind.Name == name);
}
