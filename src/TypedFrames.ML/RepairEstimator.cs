using Microsoft.ML;
using Microsoft.ML.Data;
using TypedFrames.Contracts;
using TypedFrames.Foundation;

namespace TypedFrames.ML;

/// <summary>Learns or fits a plan.</summary>
internal sealed class RepairEstimator(string? label, RepairPlan? plan, FrameRepairOptions options) : IEstimator<RepairTransformer>
{
    public SchemaShape GetOutputSchema(SchemaShape inputSchema) => inputSchema;

    public RepairTransformer Fit(IDataView input)
    {
        Frame training = ViewReader.Read(Arguments.Given(input), null, keepsKeys: true, CancellationToken.None);

        // A key's number is no quantity, and a vector has no repair.
        string[] guarded = [.. input.Schema.Where(column => column is { IsHidden: false, Type: KeyDataViewType or VectorDataViewType }).Select(column => column.Name), .. label is null ? [] : (string[])[training[label].Name]];
        RepairResult result = plan?.Protect(guarded).Apply(training) ?? training.Repair(options with { Contract = options.Contract ?? SameTypes(training), Protect = [.. options.Protect.Union(guarded)] });
        return new RepairTransformer(RepairTransformer.WithColumnsOf(training, result).Plan);
    }

    /// <summary>Keeps repair from retyping a column, and has it fill every one that it can.</summary>
    private static FrameContract SameTypes(Frame training) => new(new ContractSpec("Training")
    {
        Columns = Array.ConvertAll(training.GetFields(), field => ColumnSpec.ShapeOf(field).With(own => own with { IsNullable = false })),
    });
}
