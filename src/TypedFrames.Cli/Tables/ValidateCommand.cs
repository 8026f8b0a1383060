using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Validation;

namespace TypedFrames.Cli;

internal sealed class ValidateCommand
{
    private readonly Command command = new("validate", "Check a file or a table against a contract, and report every failure.");
    private readonly SourceFlags source;
    private readonly DatabaseFlags database;
    private readonly Option<string?> valid = new("--valid") { Description = "Write the valid rows to this file, in the contract's types.", HelpName = "out" };
    private readonly Option<string?> invalid = new("--invalid") { Description = "Write the invalid rows to this file, as they were, with their lines and broken checks.", HelpName = "out" };
    private readonly Option<string?> validTable = new("--valid-table") { Description = "Copy the valid rows to this table, inside the database.", HelpName = "name" };
    private readonly Option<string?> invalidTable = new("--invalid-table") { Description = "Copy the invalid rows to this table, with their broken checks.", HelpName = "name" };
    private readonly Option<TableWrite?> write = Flags.Choice<TableWrite>("--write", "How those tables are written; create unless set, which fails if one is there.");
    private readonly Option<string[]> relatedTables = new("--related-table") { Description = "A table in the same database that a foreign key refers to. Repeat it for several.", HelpName = "name=table" };
    private readonly Option<CheckSeverity?> failOn = Flags.Choice<CheckSeverity>("--fail-on", "The least severity that makes the exit code 1; error unless set.");
    private readonly Option<string[]> related = new("--related") { Description = "A table that a foreign key refers to. Repeat it for several.", HelpName = "name=file" };
    private readonly Option<int?> examples = Flags.Count("--max-examples", "The most examples to keep for each check; 10 unless set.", 0, int.MaxValue);
    private readonly Option<long?> budget = Flags.Bytes("--memory-budget", "What unique and foreign keys may hold before they spill to disk, such as 500MB.");
    private readonly Option<ValidationDepth?> depth = Flags.Choice<ValidationDepth>("--depth", "How much to check; full unless set.");
    private readonly Option<string[]> tags = new("--tag") { Description = "Run only the declared checks with this tag. Repeat it for several.", HelpName = "tag" };
    private readonly Option<bool> stopAtFirst = new("--stop-at-first-failure") { Description = "End at the first row that fails." };
    private readonly Option<int?> head = Flags.Count("--head", "Check only this many rows, from the top.", 0, int.MaxValue);
    private readonly Option<double?> sample = Flags.Fraction("--sample", "Check only about this fraction of the rows.");
    private readonly Option<int?> seed = Flags.Count("--seed", "The same seed gives the same sample; 0 unless set.", 0, int.MaxValue);

    private ValidateCommand(Terminal terminal)
    {
        database = new DatabaseFlags(command, validTable, invalidTable, write, relatedTables);
        source = new SourceFlags(command, "file", needsContract: true, terminal, database);
        Array.ForEach<Option>([valid, invalid, failOn, related, examples, budget, .. Reducing, seed], command.Options.Add);
    }

    private Option[] Reducing => [depth, tags, stopAtFirst, head, sample];

    public static Command Create(Terminal terminal)
    {
        var validate = new ValidateCommand(terminal);
        validate.command.SetAction((parsed, cancellation) => Task.Run(() => validate.Run(parsed, terminal, cancellation)));
        return validate.command;
    }

    private static FrameException Misuse(string problem, string hint) => new(ErrorCodes.Usage, problem, hint);

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        FrameContract contract = source.Contract(parsed)!;
        bool splitsInPlace = Flags.FirstGiven(parsed, [validTable, invalidTable, write]) is not null;
        using DatabaseInput? table = database.Open(parsed, writes: splitsInPlace);
        var options = new FrameValidationOptions
        {
            MaxThreads = source.Threads(parsed),
            Progress = terminal.Progress,
            MaxExamples = parsed.GetValue(examples) ?? FrameValidationOptions.Default.MaxExamples,
            Related = RelatedTables.Add(RelatedTables.Add(new FrameSet(), related, parsed, path => source.Related(parsed, path)), relatedTables, parsed, name => table!.Database.Table(name)),
            MemoryBudget = parsed.GetValue(budget),
            Depth = parsed.GetValue(depth).GetValueOrDefault(),
            Tags = parsed.GetValue(tags) is { Length: > 0 } chosen ? chosen : null,
            StopAtFirstFailure = parsed.GetValue(stopAtFirst),
            Head = parsed.GetValue(head),
            Sample = parsed.GetValue(sample),
            Seed = parsed.GetValue(seed).GetValueOrDefault(),
        };
        Flags.RequireKnown(tags, options.Tags ?? [], contract.Rules.SelectMany(rule => RunPlan.TagsOf(rule, contract)), "tags");
        RelatedTables.RequireUsed(related, options.Related, contract);
        if (Flags.FirstGiven(parsed, [valid, invalid, validTable, invalidTable]) is { } splitting && Flags.FirstGiven(parsed, Reducing) is { } reducing)
        {
            throw Misuse($"{reducing.Name} cannot go with {splitting.Name}.", "A split always runs every check on every row.");
        }

        ValidationReport report = splitsInPlace ? SplitInPlace(parsed, contract, table!, options, terminal, cancellation)
            : (parsed.GetValue(valid) ?? parsed.GetValue(invalid)) is null ? contract.Validate(table?.Source ?? source.Source(parsed), options, cancellation)
            : Split(parsed, contract, table, options, cancellation);
        source.SaveBadRows(parsed);
        return terminal.Print(report, parsed.GetValue(failOn).GetValueOrDefault());
    }

    private ValidationReport SplitInPlace(ParseResult parsed, FrameContract contract, DatabaseInput table, FrameValidationOptions options, Terminal terminal, CancellationToken cancellation)
    {
        if (parsed.GetValue(validTable) is not { } kept || parsed.GetValue(invalidTable) is not { } refused || Flags.FirstGiven(parsed, [valid, invalid]) is not null)
        {
            throw Misuse("A split inside the database takes both --valid-table and --invalid-table.", "Give both, and neither --valid nor --invalid.");
        }

        try
        {
            TableSplitResult split = table.Database.Split(contract, table.Source, kept, refused, parsed.GetValue(write) ?? TableWrite.Create, options, cancellation);
            terminal.Say($"Wrote {Wording.Count(split.ValidRowCount, "row")} to {kept}, and {Wording.Number(split.InvalidRowCount)} to {refused}.");
            return split.Report;
        }
        catch (FrameValidationException)
        {
            terminal.Say("No row was read and no table was written, since a column is missing.");
            throw;
        }
    }

    private ValidationReport Split(ParseResult parsed, FrameContract contract, DatabaseInput? table, FrameValidationOptions options, CancellationToken cancellation)
    {
        source.RequireApart(parsed, parsed.GetValue(valid), parsed.GetValue(invalid));
        using Output? kept = parsed.GetValue(valid) is { } validPath ? new Output(validPath, null) { BeforeReplacing = () => source.SaveBadRows(parsed) } : null;
        using Output? refused = parsed.GetValue(invalid) is { } invalidPath ? new Output(invalidPath, null) { BeforeReplacing = () => source.SaveBadRows(parsed) } : null;
        return Job.Run(options, job => Verbs.SplitIntoAsync(contract, table?.Source ?? source.Source(parsed), options, kept, refused, job), cancellation);
    }
}
