using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Synthesis;

namespace TypedFrames.Cli;

internal static class SampleCommand
{
    private const int UsualRows = 100;

    public static Command Create(Terminal terminal)
    {
        var contractFile = new Argument<string>("contract") { Description = "A contract file, in YAML or JSON." };
        var target = new Option<string>("--output", "-o") { Description = "The file to write, in the format that its extension names.", HelpName = "file", Required = true };
        Option<int?> rows = Flags.Count("--rows", $"How many rows. Unless set, those of --given, or as near to {UsualRows} as the contract allows.", 0, int.MaxValue);
        Option<int?> seed = Flags.Count("--seed", "The same seed gives the same rows; 0 unless set.", 0, int.MaxValue);
        var given = new Option<string?>("--given") { Description = "A table of some of the columns, which are kept as they are.", HelpName = "file" };
        var related = new Option<string[]>("--related") { Description = "A table that a foreign key takes its values from. Repeat it for several.", HelpName = "name=file" };
        var broken = new Option<string?>("--break") { Description = "The one check that is to fail, such as 'amount between'.", HelpName = "check" };
        Option<double?> nulls = Flags.Fraction("--null-rate", "The share of nulls in a column that may have them; 0 for none.", takesZero: true);
        nulls.DefaultValueFactory = _ => new FrameGenerateOptions().NullRate;
        var command = new Command("sample", "Generate rows that pass a contract, or that fail one of its checks.") { contractFile, target, rows, seed, given, related, broken, nulls };
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            (string path, FrameContract contract, List<string?> inputs) = (parsed.GetRequiredValue(target), FrameContract.Load(parsed.GetRequiredValue(contractFile)), [parsed.GetValue(contractFile), parsed.GetValue(given)]);
            FrameSet tables = RelatedTables.Add(new FrameSet(), related, parsed, file =>
            {
                inputs.Add(file);
                return file;
            });
            RelatedTables.RequireUsed(related, tables, contract);
            if (inputs.OfType<string>().Any(input => Path.GetFullPath(input) == Path.GetFullPath(path)))
            {
                throw new FrameException(ErrorCodes.Usage, "The output would overwrite an input.", "Run 'typedframes sample --help' to see how it is used.");
            }

            Frame? kept = parsed.GetValue(given) is { } columns ? Frame.Read(FrameSource.From(columns).AsWritten(), cancellationToken: cancellation) : null;
            var options = new FrameGenerateOptions { Given = kept, Related = tables, Break = parsed.GetValue(broken), NullRate = parsed.GetValue(nulls)!.Value };
            using var output = new Output(path, null);
            Frame made = contract.Generate(parsed.GetValue(rows) ?? (int?)kept?.RowCount ?? Synthesizer.RowsNear(contract, UsualRows), parsed.GetValue(seed) ?? 0, options, cancellation);
            Frame written = output.IsArrow ? made : DeclaredFormats.Apply(contract, made);
            RequireSameVerdicts(contract, made, written, new FrameValidationOptions { Related = tables, MaxExamples = 0 }, cancellation);
            return Job.Run(null, async job =>
            {
                long count = await output.CopyAsync(written, job);
                terminal.Print("sample", [$"Wrote {Wording.Count(count, "row")} to {path}"], [.. Unmet(contract, tables), .. job.Notices], json => json.WriteNumber("rows", count));
                return ExitCodes.Passed;
            }, cancellation);
        }));
        return command;
    }

    private static IEnumerable<FrameNotice> Unmet(FrameContract contract, FrameSet tables) =>
        RelatedTables.Of(contract).Except(tables.Names).Select(table => new FrameNotice(NoticeCodes.NotChecked, $"The foreign key to {Wording.Quote(table)} is not met, since --related does not give that table."));

    /// <summary>A format such as yyyy-MM leaves out a part of each value.</summary>
    private static void RequireSameVerdicts(FrameContract contract, Frame made, Frame written, FrameValidationOptions options, CancellationToken cancellation)
    {
        if (Array.Exists(contract.Scope.Fields, field => field.Format is not null)
            && contract.Validate(made, options, cancellation).Checks.Zip(contract.Validate(written, options, cancellation).Checks).FirstOrDefault(check => check.First.Passed != check.Second.Passed).First is { } changed)
        {
            throw new FrameException(
                ErrorCodes.Unsatisfiable, $"Written in the contract's formats, the rows would get another verdict from {Wording.Quote(changed.Check.Title)}.", "Write Parquet or Arrow, or give its columns with --given.");
        }
    }
}
