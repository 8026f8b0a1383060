using TypedFrames.Foundation;
using TypedFrames.Reports;
using TypedFrames.Workspace;
using static TypedFrames.Cli.Layout;
using static TypedFrames.Reports.Markup;

namespace TypedFrames.Cli;

/// <summary>A baseline's rules in words, column by column.</summary>
internal static class RulesPage
{
    public static async ValueTask<Reply> ShowAsync(AppRequest request)
    {
        if (request.Baseline is not { } baseline)
        {
            return NoBaseline(request, "Rules");
        }

        ContractText contract = await baseline.ReadContractAsync(request.Job);
        ILookup<string?, ContractRule> rules = contract.Rules.ToLookup(rule => rule.Column?.Name);
        Markup actions = Of($"""{BaselineChoice(request, "rules", baseline.Name)}<a class="button primary" href="{Link("", ("baseline", baseline.Name))}">Choose a file to scan</a>""");
        return Page(request, "Rules", $"The rules of {baseline.Name}", Of($"""
            {Title($"The rules of {baseline.Name}", $"Changes are saved at once, in {Folders.From(request.Workspace.Folder, baseline.ContractPath)}.", actions)}{Done(request["done"])}
            {contract.Columns.Select(column => column.Name).Append(null).Select(column => Group(baseline.Name, column, rules[column]))}
            """));
    }

    public static async ValueTask<Reply> RemoveAsync(AppRequest request)
    {
        Baseline baseline = request.Workspace.Find(request.Required("baseline"));
        return Changed(baseline, "Deleted", await baseline.ChangeContractAsync(contract => contract.Remove(request.Required("id")), request.Job));
    }

    public static Reply Changed(Baseline baseline, string action, RuleChange change) =>
        Reply.Redirect(Link("rules", ("baseline", baseline.Name), ("done", $"{action}: {Wording.Printable($"{change.Rule}", 300)}.")));

    private static Markup Group(string baseline, string? column, IEnumerable<ContractRule> rules) => Of($"""
        <section class="card rows"><header><h3>{(column is null ? Of($"The table") : Of($"<code>{column}</code>"))}</h3>
        <a href="{Link("rule", ("baseline", baseline), ("column", column))}" aria-label="Add a rule to {column ?? "the table"}">Add a rule</a></header>{rules.Select(rule => Row(baseline, rule))}</section>
        """);

    private static Markup Row(string baseline, ContractRule rule) => Of($"""
        <div class="row"><span>{Phrases.Capital(rule.Words)} {If(rule.Severity == CheckSeverity.Warning, $"{HtmlParts.Badge(Tone.Warning, "Only warns")} ")}{If(rule.Tolerance > 0, $"{HtmlParts.Badge(Tone.Neutral, RuleWording.Tolerance(rule.Tolerance))}")}</span>
        <span class="actions">{If(rule.Check is not null || rule.IsType, $"""<a href="{Link("rule", ("baseline", baseline), ("id", rule.Id))}" aria-label="Edit {rule.Id}">Edit</a>""")}{If(!rule.IsType, $"""
            <form method="post" action="./remove" data-confirm="Delete this rule? {$"{rule}"}.">{Hidden(("baseline", baseline), ("id", rule.Id))}<button class="link" aria-label="Delete {rule.Id}">Delete</button></form>
            """)}</span></div>
        """);
}
