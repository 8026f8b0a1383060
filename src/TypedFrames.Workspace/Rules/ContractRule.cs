using System.Text.Json;
using TypedFrames.Contracts;
using TypedFrames.Foundation;
using TypedFrames.Reports;
using TypedFrames.Shared;
using TypedFrames.Validation;

namespace TypedFrames.Workspace;

/// <summary>Something that a contract asks and that can be changed: a check, or a column's type, or that it is filled in.</summary>
/// <param name="Id">Its column and name, such as <c>amount.between</c>, which stay the same when other rules come and go.</param>
/// <param name="Column">Null for the table.</param>
/// <param name="Name">Its name in reports.</param>
/// <param name="Check">Null for <c>type</c> and <c>notNull</c>.</param>
/// <param name="Place">Where the check stands in its list.</param>
internal sealed record ContractRule(string Id, ColumnSpec? Column, string Name, Check? Check, int Place)
{
    public bool IsType => Check is null && Name == PlannedCheck.Type;

    public CheckSeverity Severity => Check?.Severity ?? CheckSeverity.Error;

    public double Tolerance => Check?.Tolerance ?? 0;

    public string Words => Check is not null ? RuleWording.Of(Check, redacts: false) : IsType ? RuleWording.OfType(Column!.Field.Type) : RuleWording.NotNull;

    public string Written => Check is not null ? ContractWriter.Spell(Check) : IsType ? $"type: {Column!.Field.Type.Kind.Name()}" : Name;

    public static ContractRule[] Of(ContractSpec spec)
    {
        static IEnumerable<ContractRule> Declared(ColumnSpec? column, Check[] checks) => checks.Select((check, at) => new ContractRule("", column, check.Name, check, at));
        static IEnumerable<ContractRule> Implied(ColumnSpec column) =>
            ((string[])(column.Field.IsNullable ? [PlannedCheck.Type] : [PlannedCheck.Type, PlannedCheck.NotNull])).Select(name => new ContractRule("", column, name, null, -1));

        ContractRule[] rules = [.. spec.Columns.SelectMany(column => Implied(column).Concat(Declared(column, column.Checks))), .. Declared(null, spec.Checks)];
        return [.. rules.Zip(Phrases.Numbered(rules.Select(rule => rule.Column is null ? rule.Name : $"{rule.Column.Name}.{rule.Name}"), "."), (rule, id) => rule with { Id = id })];
    }

    public void WriteFields(Utf8JsonWriter json)
    {
        json.WriteString("id", Id);
        json.WriteString("column", Column?.Name);
        json.WriteString("check", Name);
        json.WriteString("rule", Words);
        json.WriteString("written", Written);
        json.WriteString("severity", Wording.CamelCase($"{Severity}"));
        json.WriteNumber("tolerance", Tolerance);
    }

    public override string ToString() => $"{Column?.Name ?? "The table"} {Words}";
}

/// <summary>A contract after one change, and the rule that was added, edited or removed.</summary>
internal sealed record RuleChange(ContractText Changed, ContractRule Rule);

/// <summary>A rule as someone gave it. What is null is not being set.</summary>
/// <param name="Text">A check as a contract file has it, such as <c>between: [0, 100]</c>; or <c>notNull</c>, or <c>type: date</c>.</param>
/// <param name="Severity">What it means to fail.</param>
/// <param name="Tolerance">The fraction of rows that may fail.</param>
internal sealed record RuleDraft(string? Text, CheckSeverity? Severity = null, double? Tolerance = null);
