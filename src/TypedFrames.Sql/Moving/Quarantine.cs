using TypedFrames.Foundation;
using TypedFrames.Validation;

namespace TypedFrames.Databases;

/// <summary>
/// Parts a table in two inside its engine. The rows are first copied once, each with the checks that it breaks, so that every row ends up in
/// exactly one of the two, even if the source is a query that gives other rows each time.
/// </summary>
internal sealed class Quarantine
{
    private const string Hint = "Split it in this process instead, and Load the parts.";

    private readonly DatabaseTable source;
    private readonly FrameContract contract;
    private readonly TableName valid, invalid;
    private readonly TableWrite write;
    private readonly FrameValidationOptions options;

    public Quarantine(FrameDatabase database, FrameContract contract, FrameSource source, string valid, string invalid, TableWrite write, FrameValidationOptions? options)
    {
        this.source = Arguments.Given(source).Engine is DatabaseTable own && own.Session.Link == database.Session.Link
            ? own
            : throw new FrameException(ErrorCodes.Usage, "The source is not a table or a query of this database.", Hint);
        (this.contract, this.valid, this.invalid, this.write) = (Arguments.Given(contract), TableName.Parse(valid), TableName.Parse(invalid), write);
        this.options = RunPlan.Honoured(options ?? FrameValidationOptions.Default, RunMode.Split);
    }

    private Session Session => source.Session;

    public ValueTask<TableSplitResult> RunAsync(Job job) => Session.WithinAsync(writes: true, job, async () =>
    {
        var writer = new ResultWriter(Session, write, job);
        await using (writer.ConfigureAwait(false))
        {
            await RequireApartAsync(job).ConfigureAwait(false);
            await writer.FindAsync(invalid, valid).ConfigureAwait(false);
            EngineValidation validation = await EngineValidation.PlanAsync(source, contract, options, job).ConfigureAwait(false);
            if (Enumerable.Range(0, validation.Table.Binding.Sources.Length).Any(validation.Table.Binding.Lacks))
            {
                throw new FrameValidationException(validation.Shape, "The report names the nearest columns that the data has.");
            }

            RequireRowsJudged(validation);
            ValidationReport report = await validation.RunAsync().ConfigureAwait(false);
            RequireRowsJudged(validation);
            (long validRows, long invalidRows) = await WriteAsync(validation, writer, job).ConfigureAwait(false);
            return new TableSplitResult(validRows, invalidRows, new ValidationReport(report.Contract, report.Source, report.RowCount, [.. report.Checks], [.. job.Notices], report.IsReduced));
        }
    });

    private static bool Decides(PlannedCheck check) => check is { IsOnRows: true, Severity: CheckSeverity.Error };

    private static void RequireRowsJudged(EngineValidation validation)
    {
        if (validation.Refused.Keys.Any(Decides))
        {
            throw validation.Refusal(validation.Refused.Where(check => Decides(check.Key)), Hint);
        }
    }

    /// <summary>Null if every text is. PostgreSQL gives a function at most a hundred arguments.</summary>
    private static Sql Listed(Sql[] texts) => texts.Length <= 90 ? $"nullif(concat_ws('; ', {texts.DefaultIfEmpty(Sql.Raw("''"))}), '')" : Listed([.. texts.Chunk(90).Select(Listed)]);

    /// <summary>One table may go by several names. Two that are not there yet and prove to be one fail as they are made.</summary>
    private async ValueTask RequireApartAsync(Job job)
    {
        HashSet<string> seen = [];
        foreach (TableName table in new[] { valid, invalid, source.Table }.OfType<TableName>())
        {
            if (!(await Session.ResolveAsync(table, job).ConfigureAwait(false)).DefaultIfEmpty($" {table}").All(seen.Add))
            {
                throw new FrameException(ErrorCodes.Usage, "The source, the valid table and the invalid table are not all different.", "Rows would be lost; give each a name of its own.");
            }
        }
    }

    private async ValueTask<(long Valid, long Invalid)> WriteAsync(EngineValidation validation, ResultWriter writer, Job job)
    {
        (Relation from, Dialect dialect) = (validation.Table.Relation, Session.Dialect);
        string Free(string name) => from.Names.Contains(name, StringComparer.OrdinalIgnoreCase) ? Free("_" + name) : name;
        Query labelling = from.Select();
        labelling.AddAll(from.Columns);
        labelling.Add(Listed([.. validation.Checks.Where(check => Decides(check.Check)).Select(check => (Rows: check.FailingRows!, check.Check.Title))
            .Where(check => check.Rows != Sql.False).Select(check => Sql.When(check.Rows, dialect.Text(check.Title)))]));
        TableName copy = await writer.StageAsync(invalid, labelling.Build()).ConfigureAwait(false);

        Relation labelled = from.CopiedTo(copy);
        Sql broken = Query.Column(from.Names.Length);
        var columns = new ValidColumns(new BoundTable(labelled, validation.Table.Contract, validation.Table.Binding));
        Query counts = labelled.Select();
        counts.AddAll([$"count(*)", $"count({broken})"]);
        (string Name, int Place)[] cut = [.. columns.FinerThanStored().Select(column => (column.Name, counts.Add(Sql.CountOf($"({broken} IS NULL AND {column.Rows})"))))];
        Row counted = await Session.RowAsync(counts.Build(), job).ConfigureAwait(false);
        foreach ((string name, _) in cut.Where(column => counted.Count(column.Place) > 0))
        {
            job.Notice(NoticeCodes.PrecisionLost, $"{valid}: times in {Wording.Quote(name)} were cut to the microseconds that {dialect.Name} holds.");
        }

        try
        {
            await writer.WriteAsync(
                (invalid, labelled, [.. from.Names.Zip(labelled.Columns), (Free("_checks"), broken)], $"{broken} IS NOT NULL"),
                (valid, labelled, [.. columns.All()], $"{broken} IS NULL")).ConfigureAwait(false);
        }
        catch (NotInSqlException refusal)
        {
            throw new FrameException(ErrorCodes.NeedsStreaming, Wording.Printable($"{from.Name}: {dialect.Name} cannot write the valid rows, since {refusal.Message}."), Hint);
        }

        return (counted.Count(0) - counted.Count(1), counted.Count(1));
    }
}
