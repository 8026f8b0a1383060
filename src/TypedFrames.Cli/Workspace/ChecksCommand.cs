using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Reports;
using TypedFrames.Workspace;

namespace TypedFrames.Cli;

/// <summary>One of the commands under <c>checks</c>, with the flags that say which contract.</summary>
internal sealed class ChecksCommand
{
    private readonly Command command;
    private readonly Terminal terminal;
    private readonly WorkspaceFlags place;
    private readonly Option<string?> file = new("--contract", "-c") { Description = "A contract file, in place of a baseline's.", HelpName = "file" };
    private readonly Option<CheckSeverity?> severity = Flags.Choice<CheckSeverity>("--severity", "Whether failing it fails the file, or only warns.");
    private readonly Option<double?> tolerance = Flags.Fraction("--tolerance", "The fraction of rows that may fail it, such as 0.01.", takesZero: true);

    private ChecksCommand(string name, string description, Terminal terminal)
    {
        (command, this.terminal) = (new Command(name, description), terminal);
        place = new WorkspaceFlags(command);
        command.Options.Add(file);
    }

    public static Command Create(Terminal terminal) => new("checks", "List and change the rules of a baseline's contract. Its comments are kept.")
    {
        new ChecksCommand("list", "List the rules, in words. With --report, write them as a data dictionary.", terminal).List(),
        new ChecksCommand("add", "Add a check to a column, or to the table.", terminal).Add(),
        new ChecksCommand("edit", "Change a rule. What is not given stays as it was.", terminal).Edit(),
        new ChecksCommand("remove", "Remove a rule.", terminal).Remove(),
    };

    private static Entry[] Row(ContractRule rule) =>
        [rule.Id, rule.Words, rule.Severity == CheckSeverity.Warning ? Entry.Status(Tone.Warning, "warning") : "error", RuleWording.Tolerance(rule.Tolerance)];

    private Command List()
    {
        Option<string?> column = Column("List only this column's.");
        command.SetAction((parsed, cancellation) => Task.Run(() => Job.Run(null, async job =>
        {
            ContractText contract = await ReadAsync(parsed, job);
            string? only = parsed.GetValue(column) is { } name ? contract.FindColumn(name).Name : null;
            ContractRule[] rules = Array.FindAll(contract.Rules, rule => only is null || rule.Column?.Name == only);
            terminal.Print(
                "checks", [], [], json => json.WriteObjects("checks", rules, rule => rule.WriteFields(json)), () => Dictionary(contract), new Grid("", ["Rule", "Meaning", "Severity", "Tolerance"], Array.ConvertAll(rules, Row)));
            return ExitCodes.Passed;
        }, cancellation)));
        return command;
    }

    private Command Add()
    {
        var check = new Argument<string>("check") { Description = "A check as a contract file has it, such as \"between: [0, 100]\" or unique; or notNull." };
        command.Arguments.Add(check);
        Option<string?> column = Column("The column that it is on; the table unless set.");
        return Changing("added", takesSettings: true, (parsed, contract) => contract.Add(parsed.GetValue(column), Draft(parsed, parsed.GetRequiredValue(check))));
    }

    private Command Edit()
    {
        Argument<string> id = Id();
        var check = new Argument<string?>("check") { Description = "What it is to be, such as \"between: [0, 200]\"; or for a column's type, such as date.", Arity = ArgumentArity.ZeroOrOne };
        command.Arguments.Add(check);
        return Changing("edited", takesSettings: true, (parsed, contract) => Draft(parsed, parsed.GetValue(check)) is not (null, null, null) and var draft
            ? contract.Edit(parsed.GetRequiredValue(id), draft)
            : throw new FrameException(ErrorCodes.Usage, "Nothing is given to change.", "Give the new check, --severity or --tolerance."));
    }

    private Command Remove()
    {
        Argument<string> id = Id();
        return Changing("removed", takesSettings: false, (parsed, contract) => contract.Remove(parsed.GetRequiredValue(id)));
    }

    private Command Changing(string action, bool takesSettings, Func<ParseResult, ContractText, RuleChange> change)
    {
        Array.ForEach<Option>(takesSettings ? [severity, tolerance] : [], command.Options.Add);
        command.SetAction((parsed, cancellation) => Task.Run(() => Job.Run(null, async job =>
        {
            (ContractText changed, ContractRule rule) = await (File(parsed) is { } path
                ? ContractText.ChangeAsync(path, contract => change(parsed, contract), job)
                : place.Baseline(parsed).ChangeContractAsync(contract => change(parsed, contract), job));
            terminal.Print("checkChange", [$"{Phrases.Capital(action)} {rule.Id}: {rule.Words}{RuleWording.Terms(rule.Severity, rule.Tolerance)}"], [], json =>
            {
                json.WriteString("action", action);
                json.WriteObject("check", rule.WriteFields);
            }, () => Dictionary(changed));
            return ExitCodes.Passed;
        }, cancellation)));
        return command;
    }

    private Section[] Dictionary(ContractText contract)
    {
        terminal.Reports!.Title = contract.Contract.Name;
        return [ContractSection.Of(contract.Contract, redacts: false)];
    }

    private RuleDraft Draft(ParseResult parsed, string? text) => new(text, parsed.GetValue(severity), parsed.GetValue(tolerance));

    private string? File(ParseResult parsed) => parsed.GetValue(file) is { } path && place.Name(parsed) is not null
        ? throw new FrameException(ErrorCodes.Usage, $"--name cannot go with --contract {path}.", "Give one or the other.")
        : parsed.GetValue(file);

    private ValueTask<ContractText> ReadAsync(ParseResult parsed, Job job) => File(parsed) is { } path ? ContractText.LoadAsync(path, job) : place.Baseline(parsed).ReadContractAsync(job);

    private Argument<string> Id()
    {
        var id = new Argument<string>("rule") { Description = "Its name in 'checks list', such as amount.between.", HelpName = "rule" };
        id.CompletionSources.Add(context => Offer(context.ParseResult, contract => contract.Rules.Select(rule => rule.Id)));
        command.Arguments.Add(id);
        return id;
    }

    private Option<string?> Column(string description)
    {
        var column = new Option<string?>("--column") { Description = description, HelpName = "name" };
        column.CompletionSources.Add(context => Offer(context.ParseResult, contract => contract.Columns.Select(each => each.Name)));
        command.Options.Add(column);
        return column;
    }

    private IEnumerable<string> Offer(ParseResult parsed, Func<ContractText, IEnumerable<string>> words)
    {
        try
        {
            return words(Job.Run(null, job => ReadAsync(parsed, job), CancellationToken.None));
        }
        catch (FrameException)
        {
            // With no contract there is nothing to offer.
            return [];
        }
    }
}
