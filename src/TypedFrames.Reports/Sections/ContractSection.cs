using TypedFrames.Contracts;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Reports;

/// <summary>The sections on contracts: one as a data dictionary, and the changes between two.</summary>
internal static class ContractSection
{
    public static Section Of(FrameContract contract, bool redacts)
    {
        Scope[] scopes = [.. Scopes(contract.Scope)];
        Entry[][] columns = [.. Rows(contract.Scope, redacts)];
        string extra = contract.ExtraColumns switch { ExtraColumns.Forbid => "not allowed", ExtraColumns.Drop => "dropped", _ => "allowed" };
        string about = $"{contract.Name} has {Wording.Count(contract.Columns.Count, "column")}. Others are {extra}.";
        bool isDescribed = Array.Exists(columns, row => row[^1].Text.Length > 0);
        string[] headers = ["Column", "Holds", "Filled in", "Rules", "Meaning"];
        return new Section("Data dictionary", contract.Description is { } description ? $"{Phrases.Sentence(description.Trim())} {about}" : about)
        {
            Figures = [new("Columns", Wording.Number(contract.Columns.Count)), new("Rules", Wording.Number(contract.Rules.Length))],
            Tables =
            [
                new("Columns", isDescribed ? headers : headers[..^1], Array.ConvertAll(columns, row => isDescribed ? row : row[..^1])),
                new("Rules on the whole", ["Of", "Rule"], [.. scopes.SelectMany(scope => scope.Spec.Checks.Select(check => (Entry[])[scope.Path.Length == 0 ? "The table" : Entry.Name(scope.Title), Rule(check, redacts)]))]),
                new("Groups", ["Group", "Columns"], [.. contract.Groups.Select(group => (Entry[])[Entry.Name(group.Key), string.Join(", ", group.Value)])]),
            ],
        };
    }

    /// <param name="changes">What has changed.</param>
    /// <param name="breaks">Which of them fail.</param>
    public static Section Of(IReadOnlyList<ContractChange> changes, Func<ContractChange, bool> breaks)
    {
        int breaking = changes.Count(breaks);
        string Harm(ContractChange change) => (change.BreaksReaders, change.BreaksWriters) switch { (true, true) => "Readers and writers", (true, _) => "Readers", (_, true) => "Writers", _ => "Nobody" };
        Tone ToneOf(ContractChange change) => breaks(change) ? Tone.Failed : Tone.Passed;
        string verdict = changes.Count == 0 ? "Nothing has changed." : $"Of {Wording.Count(changes.Count, "change")}, {(breaking == 0 ? "none is" : breaking == 1 ? "1 is" : $"{Wording.Number(breaking)} are")} breaking.";
        return new Section("Changes", verdict, breaking > 0 ? Tone.Failed : Tone.Passed)
        {
            Tables = [new("Changes", ["Column", "Change", "Breaks"], [.. changes.OrderByDescending(breaks).Select(change => (Entry[])[Entry.Name(change.Column), change.Description, Entry.Status(ToneOf(change), Harm(change))])])],
            Judgements = [.. changes.Select(change => new Judgement(change.Column, "change", ToneOf(change), "must not break anyone", change.Description))],
        };
    }

    private static string Rule(Check check, bool redacts) => $"{Phrases.Capital(RuleWording.Of(check, redacts))}{RuleWording.Terms(check.Severity, check.Tolerance)}.";

    private static IEnumerable<Scope> Scopes(Scope scope) => scope.Fields.SelectMany((_, at) => scope.Inside(at) is { } inner ? Scopes(inner) : []).Prepend(scope);

    private static IEnumerable<Entry[]> Rows(Scope scope, bool redacts) => scope.Spec.Columns.SelectMany((column, at) =>
    {
        ColumnType type = scope.Fields[at].Type;
        string?[] rules =
        [
            column.Pattern is { } pattern ? $"Stands for each column whose name matches {pattern}." : null,
            type.Kind == TypeKind.Enum && !redacts ? $"Must be {Phrases.Listed(type.Names, 50, "or")}." : null,
            .. column.Checks.Select(check => Rule(check, redacts)),
            column.Field.Format is { } format ? $"Written as {format}." : null,
            column.Field.Default is { } usual && !redacts ? $"Defaults to {usual}." : null,
            column.Field.FormerNames is [_, ..] names ? $"Was called {Phrases.Listed(names, 10)}." : null,
        ];
        Entry[] row =
        [
            Entry.Name(scope.TitleOf(at)),
            $"{Phrases.Capital(RuleWording.Kind(type))} ({(type.Is(TypeFamilies.Nested) || type.Kind == TypeKind.Enum ? type.Kind.Name() : type)})",
            column.Field.IsOptional ? "May be absent" : column.Field.IsNullable ? "May be empty" : "Always",
            string.Join(' ', rules.OfType<string>()),
            $"{column.Description?.ReplaceLineEndings(" ").Trim()}{(column.Tags.Length == 0 ? "" : $" Tags: {string.Join(", ", column.Tags)}.")}".Trim(),
        ];
        return (scope.Inside(at) is { } inner ? Rows(inner, redacts) : []).Prepend(row);
    });
}
