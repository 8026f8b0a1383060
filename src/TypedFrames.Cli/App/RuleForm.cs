using TypedFrames.Contracts;
using TypedFrames.Reports;
using TypedFrames.Shared;
using TypedFrames.Validation;
using TypedFrames.Workspace;
using static TypedFrames.Cli.Layout;
using static TypedFrames.Reports.Markup;

namespace TypedFrames.Cli;

/// <summary>The form that adds a rule, or edits one.</summary>
internal sealed class RuleForm
{
    private readonly AppRequest request;
    private readonly Baseline baseline;
    private readonly ContractRule? rule;
    private readonly ColumnSpec? column;
    private readonly (string Value, string Label)[] choices;
    private readonly string chosen;

    /// <summary>Null for a type, for <c>notNull</c> and for a check in C#, which have no arguments to fill in.</summary>
    private readonly CheckKind? kind;

    private RuleForm(AppRequest request, Baseline baseline, ContractText contract)
    {
        (this.request, this.baseline, rule) = (request, baseline, request["id"] is { } id ? contract.Find(id) : null);
        column = rule is null && request["column"] is { } name ? contract.FindColumn(name) : rule?.Column;
        choices = rule switch
        {
            { IsType: true } => [.. ContractText.PlainTypes.Select(type => (type.Name(), $"{RuleWording.OfType(ColumnType.Of(type))} ({type.Name()})"))],
            { Check: null or { Kind.RegisteredName: not null } } => [(rule.Name, rule.Words)],
            _ => [.. rule is null && column?.Field.IsNullable == true ? [(PlannedCheck.NotNull, RuleWording.NotNull)] : ((string, string)[])[], .. Kinds().Select(each => (each.Key, Label(each))).OrderBy(each => each.Item2, StringComparer.Ordinal)],
        };
        chosen = request["kind"] ?? (rule?.IsType == true ? column!.Field.Type.Kind.Name() : rule?.Check is { Kind.RegisteredName: null } check ? check.Kind.Key : choices[0].Value);
        kind = rule is null or { Check.Kind.RegisteredName: null } ? Kinds().FirstOrDefault(each => each.Key == chosen) : null;
    }

    private RuleField[] Stored => kind is null ? [] : RuleFields.Of(kind, column is not null, rule?.Check?.Kind == kind ? rule.Check.Arguments : kind.DefaultArgument is { } usual ? [usual] : []);

    private RuleField[] Fields => request.IsPost ? Array.ConvertAll(Stored, each => each with { Value = request[each.Name]?.Replace("\r\n", "\n", StringComparison.Ordinal) ?? "" }) : Stored;

    private bool HasTerms => kind is not null || rule?.Check is not null;

    public static async ValueTask<Reply> AnswerAsync(AppRequest request)
    {
        Baseline baseline = request.Workspace.Find(request.Required("baseline"));
        var form = new RuleForm(request, baseline, await baseline.ReadContractAsync(request.Job));
        try
        {
            return request.IsPost ? RulesPage.Changed(baseline, "Saved", await baseline.ChangeContractAsync(form.Apply, request.Job)) : form.Show(null);
        }
        catch (FrameException failure)
        {
            return form.Show(failure);
        }
    }

    private RuleChange Apply(ContractText contract)
    {
        // Arguments that were not touched stay as they are, even those that a form cannot spell, such as empty text.
        string? text = kind is null ? rule?.Check is null ? chosen : null
            : rule?.Check?.Kind == kind && Fields.SequenceEqual(Stored) ? null
            : ContractWriter.Spell(new Check(kind, RuleFields.Arguments(Fields)));
        RuleDraft draft = !HasTerms ? new(text)
            : new(text, request["severity"] == "warning" ? CheckSeverity.Warning : CheckSeverity.Error, RuleFields.Share(request["tolerance"] ?? "0", "The rows that may fail"));
        return rule is null ? contract.Add(column?.Name, draft) : contract.Edit(rule.Id, draft);
    }

    // A foreign key needs another table, which a scan does not have.
    private IEnumerable<CheckKind> Kinds() =>
        CheckKinds.All.Where(each => each == rule?.Check?.Kind || (each != ForeignKeys.Kind && (column is null ? each.FitsTable : column.Field.Type.Is(each.Fits))));

    private string Label(CheckKind each) => RuleWording.Of(
        new Check(each, [.. RuleFields.Of(each, column is not null, []).SelectMany(IEnumerable<string> (field, at) => field.IsList ? ["A", "B"] : [$"{(char)('X' + at)}"])]), redacts: false);

    private Reply Show(FrameException? failure)
    {
        string title = rule is null ? "Add a rule" : "Edit a rule";
        Markup which = Hidden(("baseline", baseline.Name), ("id", rule?.Id), ("column", rule is null ? column?.Name : null));
        string severity = request["severity"] ?? (rule?.Severity == CheckSeverity.Warning ? "warning" : "error"), tolerance = request["tolerance"] ?? RuleFields.Percent(rule?.Tolerance ?? 0);
        IEnumerable<Markup> fields = Fields.Select(each => each.IsList
            ? Of($"""<label class="wide">{each.Label}<textarea name="{each.Name}" rows="6">{each.Value:exact}</textarea></label>""")
            : Of($"""<label>{each.Label}<input name="{each.Name}" value="{each.Value:exact}" autocomplete="off"></label>"""));
        return Page(request, "Rules", title, Of($"""
            <div class="narrow">{Title(title, $"In the baseline {baseline.Name}.")}{Alert(failure)}<div class="card">
            <form class="stack" action="./rule">{which}<label class="wide"><span>{(column is null ? Of($"The table") : Of($"<code>{column.Name}</code>"))}</span><select name="kind" aria-label="Rule" data-submit>{Options(choices, chosen)}</select></label></form>
            <form class="stack" method="post" action="./rule">{which}{Hidden(("kind", chosen))}{fields}
            {If(HasTerms, $"""
                <hr><label>If it is broken<select name="severity">{Options([("error", "Fail the file"), ("warning", "Only warn")], severity)}</select></label>
                <label>Percent of rows that may fail<input name="tolerance" inputmode="decimal" value="{tolerance}" autocomplete="off"></label>
                """)}
            <div class="actions wide"><button class="primary">Save</button><a class="button" href="{Link("rules", ("baseline", baseline.Name))}">Cancel</a></div></form></div></div>
            """));
    }
}
