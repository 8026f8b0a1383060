using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>One pass of a contract over a source. Batches are inspected in parallel, and counted here in order.</summary>
internal sealed class ValidationRun : IDisposable
{
    private readonly Job job;
    private readonly FrameValidationOptions options;
    private readonly ColumnBinding binding;
    private readonly ReadPurpose purpose;
    private readonly Tally[] tallies;
    private UntypedRead? extras;
    private long rows;

    private ValidationRun(FrameContract contract, TableReader reader, FrameValidationOptions options, bool keepsRows, Job job)
    {
        (Contract, Reader, this.options, this.job) = (contract, reader, options, job);
        binding = new ColumnBinding(contract, reader.ColumnNames);
        purpose = new ReadPurpose(UnderContract: true, keepsRows);
        HasAllColumns = !binding.Sources.Any(source => source < 0);
        Checks = HasAllColumns
            ? PlannedCheck.Of(contract)
            : [.. PlannedCheck.Of(contract).Where(check => check.IsImplied(PlannedCheck.Present) || check.Reads.All(column => binding.Sources[column] >= 0))];
        tallies = new Tally[Checks.Length];
    }

    public FrameContract Contract { get; }

    public TableReader Reader { get; }

    public bool HasAllColumns { get; }

    /// <summary>The checks that can run, in the order of <see cref="Inspection.Findings"/>.</summary>
    public PlannedCheck[] Checks { get; }

    /// <summary>The columns of <see cref="Inspection.Values"/>.</summary>
    public Field[] Fields => [.. Contract.Columns.Select(column => column.Field), .. extras?.Fields ?? []];

    public static async ValueTask<ValidationRun> StartAsync(FrameContract contract, FrameSource source, FrameValidationOptions? options, bool keepsRows, Job job)
    {
        ArgumentNullException.ThrowIfNull(contract);
        ArgumentNullException.ThrowIfNull(source);
        TableReader reader = await source.OpenAsync(job).ConfigureAwait(false);
        try
        {
            var run = new ValidationRun(contract, reader, options ?? FrameValidationOptions.Default, keepsRows, job);
            await run.CheckShapeAsync().ConfigureAwait(false);
            return run;
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    /// <summary>The batches, each with its findings complete and counted. The caller disposes of each one's <see cref="Inspection.Raw"/>.</summary>
    public async IAsyncEnumerable<Inspection> InspectAsync()
    {
        await foreach (Inspection inspection in Reader.MapAsync(job, purpose, raw => new Inspection(raw, Contract, binding, Checks, extras)).ConfigureAwait(false))
        {
            Count(inspection);
            yield return inspection;
        }
    }

    /// <summary>Goes through the whole source for the sake of the report alone.</summary>
    public async ValueTask<ValidationReport> FinishAsync()
    {
        await foreach (Inspection inspection in InspectAsync().ConfigureAwait(false))
        {
            inspection.Raw.Dispose();
        }

        return Report();
    }

    /// <summary>The report on the rows so far.</summary>
    public ValidationReport Report() => new(
        Contract.Name,
        Reader.Name,
        rows,
        [.. Checks.Select((check, at) => new CheckResult(check, tallies[at].Failures, rows, tallies[at].Examples?.ToArray() ?? []))],
        [.. job.Notices]);

    /// <summary>The contract's columns as the source has them by themselves, which may take a pass of its own.</summary>
    public ValueTask<Field?[]> DescribeAsync(int[] columns) => Reader.DescribeAsync(Array.ConvertAll(columns, column => binding.Sources[column]), purpose);

    public void Dispose() => Reader.Dispose();

    private async ValueTask CheckShapeAsync()
    {
        if (binding.DescribeLooseMatches() is { } matches)
        {
            job.Notice(NoticeCodes.ColumnMatched, $"{Reader.Name}: {matches}.");
        }

        if (purpose.KeepsRows && HasAllColumns)
        {
            extras = await UntypedRead.PlanAsync(Reader, Contract.ExtraColumns == ExtraColumns.Allow ? binding.Extras : [], purpose).ConfigureAwait(false);
        }

        for (int at = 0; at < Checks.Length; at++)
        {
            if (Checks[at].IsImplied(PlannedCheck.Present) && binding.Sources[Checks[at].Reads[0]] < 0)
            {
                FailOnce(at, null, binding.DescribeAbsence(Checks[at].Reads[0]));
            }
            else if (Checks[at].IsImplied(PlannedCheck.Extra))
            {
                UntypedRead unnamed = await UntypedRead.PlanAsync(Reader, [.. binding.Extras.Where(Reader.IsDoubtful)], purpose).ConfigureAwait(false);
                foreach (string name in binding.Extras.Where(extra => !Reader.IsDoubtful(extra)).Select(extra => Reader.ColumnNames[extra]).Concat(unnamed.Fields.Select(field => field.Name)))
                {
                    FailOnce(at, name, $"column {Wording.Quote(name)} is not in the contract.");
                }
            }
        }
    }

    private void FailOnce(int check, string? value, string message)
    {
        if (tallies[check].Failures++ < options.MaxExamples)
        {
            (tallies[check].Examples ??= []).Add(new FailureExample(null, null, () => (value, message)));
        }
    }

    private void Count(Inspection inspection)
    {
        ExampleTaker? taker = null;
        for (int at = 0; at < Checks.Length; at++)
        {
            ref Finding finding = ref inspection.Findings[at];
            ref Tally tally = ref tallies[at];
            if (finding.Keys is { } keys)
            {
                finding = new Finding((tally.Keys ??= new KeySet(Reader.ExpectedRows)).Add(keys, inspection.Raw.Arena).NullIfNone());
            }

            if (finding.Failed is not Bitmap failed)
            {
                continue;
            }

            tally.Failures += failed.Count();
            tally.Examples ??= [];
            for (int row = -1; tally.Examples.Count < options.MaxExamples && (row = failed.Next(row + 1)) >= 0;)
            {
                tally.Examples.Add((taker ??= new ExampleTaker(Contract, binding, inspection.Raw)).Take(Checks[at], finding, row));
            }
        }

        rows += inspection.Raw.RowCount;
    }

    private record struct Tally(long Failures, List<FailureExample>? Examples, KeySet? Keys);
}
