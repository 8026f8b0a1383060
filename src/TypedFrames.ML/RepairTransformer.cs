using Microsoft.ML;
using Microsoft.ML.Data;
using TypedFrames.Foundation;
using TypedFrames.ML;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>A fitted repair plan as a stage of an ML.NET model. It reads the columns that it may change into memory.</summary>
public sealed class RepairTransformer : ITransformer
{
    internal RepairTransformer(RepairPlan plan) => Plan = plan;

    /// <summary>The plan. ML.NET saves only its own stages, so save this beside the rest of the model.</summary>
    public RepairPlan Plan { get; }

    /// <summary>Whether each row can be repaired alone and none is dropped, which a prediction engine needs.</summary>
    public bool IsRowToRowMapper => !DropsRows && Plan.Steps.All(step => step.CanStream || step.Work.OnlyFlags);

    private bool DropsRows => Plan.Steps.Any(step => step.Name is "dropNulls" or "keepOnlyNulls" or "filter" or "dropDuplicates"
        || (step.Name == "nearDuplicates" && step.Settings.Flag("drop")) || (step.Name == "outliers" && step.Settings.Choice<OutlierAction>("action") == OutlierAction.Drop));

    /// <inheritdoc/>
    public DataViewSchema GetOutputSchema(DataViewSchema inputSchema) => ViewTypes.Visible(Arguments.Given(inputSchema));

    /// <inheritdoc/>
    public IDataView Transform(IDataView input) => new RepairedView(this, Arguments.Given(input));

    /// <inheritdoc/>
    public IRowToRowMapper GetRowToRowMapper(DataViewSchema inputSchema) => IsRowToRowMapper
        ? new RepairMapper(this, Arguments.Given(inputSchema))
        : throw new InvalidOperationException("The plan drops rows or needs the whole table, so it cannot repair one row at a time.");

    void ICanSaveModel.Save(ModelSaveContext ctx) => throw new FrameException(
        ErrorCodes.Usage, "ML.NET cannot save a repair stage in a model file.", "Save its Plan with RepairPlan.Save and the later stages with Model.Save, and on loading append those to the plan's ToTransformer().");

    /// <summary>The columns to read so as to give some. A protected one that nobody asks for, such as a label, need not be there.</summary>
    internal DataViewSchema.Column[] Needs(DataViewSchema input, IEnumerable<DataViewSchema.Column> wanted)
    {
        HashSet<string> names = [.. wanted.Select(column => column.Name)];
        return [.. input.Where(column => !column.IsHidden && (names.Contains(column.Name) || NameMatching.Find(column.Name, Plan.Protected) < 0))];
    }

    /// <summary>Flags go to a log that nobody here reads, so those steps are left out.</summary>
    internal Frame Apply(Frame rows) => WithColumnsOf(
        rows, new RepairPlan([.. Plan.Steps.Where(step => !step.Work.OnlyFlags)], [.. Plan.Protected.Where(name => NameMatching.Find(name, rows.ColumnNames) >= 0)]).Apply(rows)).Frame;

    /// <summary>ML.NET asks for a stage's columns before it has seen any data, so a repair must keep them.</summary>
    internal static RepairResult WithColumnsOf(Frame rows, RepairResult result) => result.Frame.ColumnNames.SequenceEqual(rows.ColumnNames) ? result : throw new FrameException(
        ErrorCodes.BadPlan, "The repair adds, drops or renames a column, which a stage of a model cannot.", "Take that step out, or apply the plan to the frame before ToDataView.");
}
