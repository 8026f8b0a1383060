using TypedFrames.Data;
using TypedFrames.Profiling;
using TypedFrames.Validation;

namespace TypedFrames.Interchange;

/// <summary>Finds the contract that a record needs to read a table with no options: types, nullability and read settings.</summary>
internal static class TableShape
{
    public static async ValueTask<FrameContract> FindAsync(FrameSource source, FrameScaffoldOptions options, Job job)
    {
        string name = options.Name ?? "Table";
        source = source.Engine is null ? await source.RepeatableAsync(job).ConfigureAwait(false) : source;
        ContractSpec spec;
        try
        {
            spec = (await Learner.LearnAsync([source], new FrameLearnOptions { Name = name }, job).ConfigureAwait(false)).Spec;
        }
        catch (FrameException empty) when (empty.Code == ErrorCodes.EmptyFile)
        {
            // A header alone is enough; a file that lacks even that fails again here.
            InferredColumns schema = await InferredColumns.ReadAsync(source, null, job).ConfigureAwait(false);
            if (schema.ColumnNames.Count == 0)
            {
                throw;
            }

            job.Notice(Losses.Assumed, "The table has no rows, so every column is nullable, and has only the type that its source declares.");
            return new FrameContract(new ContractSpec(name)
            {
                Columns = [.. schema.ColumnNames.Zip(schema.ColumnTypes, (column, type) => ColumnSpec.ShapeOf(new Field(column, type)))],
            });
        }

        ColumnSpec[] columns = Array.ConvertAll(spec.Columns, column => column.With(field => WithReadOptions(field, source.ReadOptions) with { IsNullable = false }));
        spec = spec with { Tolerated = spec.Tolerated | source.ReadOptions.Tolerates, NullValues = [.. source.ReadOptions.NullValues] };
        ContractSpec bare = spec with { Checks = [], Columns = Array.ConvertAll(columns, column => column with { Checks = [] }) };
        ValidationReport report = await Verbs.ValidateAsync(new FrameContract(bare), source, null, job.Quiet()).ConfigureAwait(false);
        ILookup<bool, CheckResult> failed = report.Checks.Where(check => check.Failures > 0).ToLookup(check => check.Name == "notNull");
        foreach (CheckResult check in failed[false])
        {
            job.Notice(Losses.Assumed, Wording.Printable($"The record will not read all of this table: {Wording.Count(check.Failures, "row")} fail '{check.Name}'{(check.Column is null ? "" : $" in '{check.Column}'")}. Validate the table to see them."));
        }

        HashSet<string?> hasNulls = [.. failed[true].Select(check => check.Column)];
        return new FrameContract(spec with
        {
            Checks = options.LearnChecks ? spec.Checks : [],
            Columns = Array.ConvertAll(columns, column => column.With(field => field with { IsNullable = hasNulls.Contains(field.Name) }) with
            {
                Checks = Array.FindAll(column.Checks, check => options.LearnChecks && (check.Kind.Key != "nullRate" || hasNulls.Contains(column.Name))),
            }),
        });
    }

    /// <summary>What the caller had to say about the file becomes the record's to say.</summary>
    private static Field WithReadOptions(Field field, FrameReadOptions given) => field with
    {
        NullValues = field.NullValues.Length > 0 ? [.. field.NullValues.Union(given.NullValues)] : [],
        Format = field.Format ?? (field.Type.Is(TypeFamilies.Temporal) ? given.DateFormat
            : field.Type.Is(TypeFamilies.Number) && given.Culture?.NumberFormat is { } marks && $"#{marks.NumberGroupSeparator}##0{marks.NumberDecimalSeparator}0" is var format
                && WrittenFormat.Problem(field.Type.Kind, format) is null ? format : null),
    };
}
