using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var expected = new Argument<string>("expected") { Description = "The table as it should be." };
        var command = new Command("compare", "Compare two tables cell by cell, and fail if they differ.") { expected };
        var database = new DatabaseFlags(command);
        var flags = new SourceFlags(command, "actual", needsContract: false, terminal, database);
        Option<string[]> key = Flags.Names("--key", "Pair the rows by these columns, in any order."), ignore = Flags.Names("--ignore", "Leave these columns out.");
        var anyOrder = new Option<bool>("--any-order") { Description = "Pair each row with an equal one, wherever it is." };
        Option<double> tolerance = Flags.Limit("--tolerance", "How far apart two floats or decimals may be.", 0), relative = Flags.Limit("--relative-tolerance", "The same, as a fraction of the larger.", 0);
        var exact = new Option<bool>("--exact-shape") { Description = "Names, types and the order of columns must be the very same." };
        Option<int?> examples = Flags.Count("--max-examples", "The most examples of each difference; 10 unless set.", 0, int.MaxValue);
        Array.ForEach<Option>([key, anyOrder, tolerance, relative, ignore, exact, examples], command.Options.Add);
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            using DatabaseInput? table = database.Open(parsed);
            flags.RequireApart(parsed, [], [parsed.GetRequiredValue(expected)]);
            double Margin(Option<double> flag) => parsed.GetValue(flag) is var margin && double.IsFinite(margin) ? margin : 0;
            var options = new FrameCompareOptions
            {
                Key = parsed.GetValue(key) ?? [],
                Ignore = parsed.GetValue(ignore) ?? [],
                AnyOrder = parsed.GetValue(anyOrder) || table is not null,
                Tolerance = Margin(tolerance),
                RelativeTolerance = Margin(relative),
                ExactShape = parsed.GetValue(exact),
                MaxExamples = terminal.Redacts ? 0 : parsed.GetValue(examples) ?? new FrameCompareOptions().MaxExamples,
                MaxThreads = flags.Threads(parsed),
                Progress = terminal.Progress,
            };
            FrameContract? contract = flags.Contract(parsed);
            FrameSource Typed(FrameSource source) => contract is null ? source : InTypesOf(contract, source, cancellation);
            var comparison = FrameComparison.Of(Typed(flags.Related(parsed, parsed.GetRequiredValue(expected))), Typed(table?.Source ?? flags.Source(parsed)), options, cancellation);
            flags.SaveBadRows(parsed);
            terminal.Print("comparison", comparison.Lines, comparison.Notices, comparison.WriteFields, () => [SectionOf(comparison)]);
            return comparison.AreEqual ? ExitCodes.Passed : ExitCodes.DataFailed;
        }));
        return command;
    }

    private static Frame InTypesOf(FrameContract contract, FrameSource source, CancellationToken cancellation)
    {
        try
        {
            return contract.Read(source, new FrameValidationOptions { Depth = ValidationDepth.Off }, cancellation);
        }
        catch (FrameValidationException unfit)
        {
            throw new FrameException(ErrorCodes.WrongType, $"A table cannot be read in the contract's types: {unfit.Problem}", "Run validate on it, or compare without --contract.");
        }
    }

    private static Section SectionOf(FrameComparison comparison) => new Section(
        "Comparison", comparison.AreEqual ? "The tables are equal." : $"The tables differ in {Wording.Count(comparison.Differences.Count, "way")}.", comparison.AreEqual ? Tone.Passed : Tone.Failed)
    {
        Tables = [.. comparison.Differences.Select(difference => new Grid(
            difference.Message, ["Row", "Expected", "Actual"], [.. difference.Examples.Select(example => (Entry[])[example.Key ?? Wording.Number(example.Row), example.Expected ?? "", example.Actual ?? ""])]).Head(Grid.MostRows))],
        Judgements = [.. comparison.Differences.Select(difference => new Judgement(difference.Column, Wording.CamelCase(difference.Kind.ToString()), Tone.Failed, "must be as expected", difference.Message))],
    }.Noting(comparison.Notices);
}
