using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>Compares two versions of a contract. A change that cannot be shown to be harmless to one side is taken to break it.</summary>
internal sealed class ContractDiff(Rule[] oldRules, Rule[] newRules)
{
    private readonly List<ContractChange> changes = [];

    public static IReadOnlyList<ContractChange> Compare(FrameContract old, FrameContract @new)
    {
        ArgumentNullException.ThrowIfNull(old);
        ArgumentNullException.ThrowIfNull(@new);

        // A column that has only changed its name is compared with itself, and not as one gone and one added.
        (string From, string To)[] renamed = [.. @new.Scope.Fields
            .Where(field => !old.Scope.Names.Contains(field.Name))
            .SelectMany(field => field.FormerNames.Intersect(old.Scope.Names).Except(@new.Scope.Names).Take(1).Select(former => (former, field.Name)))
            .DistinctBy(change => change.former)];
        old = new FrameContract(ContractEditing.Portable(renamed.Aggregate(old, (contract, change) => contract.Rename(change.From, change.To))));
        @new = new FrameContract(ContractEditing.Portable(@new));
        var diff = new ContractDiff(old.Rules, @new.Rules);
        Array.ForEach(renamed, change => diff.Add(change.To, $"renamed from '{change.From}'", readers: true, writers: false));
        diff.Note(null, "name", old.Name, @new.Name);
        diff.Note(null, "extra columns", $"{old.ExtraColumns}", $"{@new.ExtraColumns}", readers: @new.ExtraColumns == ExtraColumns.Allow, writers: @new.ExtraColumns == ExtraColumns.Forbid);
        diff.Note(null, "tolerated faults", $"{old.Spec.Tolerated}", $"{@new.Spec.Tolerated}", writers: (old.Spec.Tolerated & ~@new.Spec.Tolerated) != 0);
        diff.Note(null, "description", old.Description, @new.Description);
        diff.Note(null, "groups", Spell(old.Spec.Groups), Spell(@new.Spec.Groups));
        diff.Compare(old.Scope, @new.Scope);
        return diff.changes.AsReadOnly();
    }

    private static string Spell((string Name, string[] Columns)[] groups) => Spell([.. groups.Select(group => $"{group.Name}: {Spell(group.Columns)}")]);

    private static string Spell(string[] words) => $"[{string.Join(", ", words)}]";

    /// <summary>Whether a column of the second type holds every value of the first.</summary>
    private static bool Widens(ColumnType from, ColumnType to) => (from.Kind, to.Kind) switch
    {
        (TypeKind.Enum, TypeKind.Enum) => !from.Names.Except(to.Names).Any(),
        (TypeKind.Decimal, TypeKind.Decimal) => to.Scale >= from.Scale && to.Precision - to.Scale >= from.Precision - from.Scale,
        (TypeKind.Float32, TypeKind.Float64) or (TypeKind.Date, TypeKind.DateTime) or (not TypeKind.Binary, TypeKind.String) => true,
        _ => Nodes.AlwaysFits(from, to),
    };

    private static Rule[] RulesOn(Rule[] rules, Scope scope, int? column) =>
        Array.FindAll(rules, rule => rule.Site.Scope.Path.SequenceEqual(scope.Path) && rule.Column == column);

    /// <summary>The new checks of error severity that need a column.</summary>
    private IEnumerable<Rule> Judging(Scope scope, int column) =>
        newRules.Where(rule => rule.Check.Severity == CheckSeverity.Error && rule.Site.Scope.Path.SequenceEqual(scope.Path) && rule.Needs.Contains(column));

    private void Compare(Scope old, Scope @new)
    {
        foreach (int gone in Enumerable.Range(0, old.Names.Length).Where(column => !@new.Names.Contains(old.Names[column])))
        {
            Add(old.TitleOf(gone), "removed", readers: true, writers: @new.Spec.ExtraColumns == ExtraColumns.Forbid);
        }

        foreach ((int column, Field field) in @new.Fields.Index())
        {
            if (Array.IndexOf(old.Names, field.Name) is >= 0 and var before)
            {
                Compare(old, before, @new, column);
            }
            else
            {
                // Where it is absent, its checks see its default; without one, only those that relate or test for nulls can fail.
                bool mayFail = Judging(@new, column).Any(rule => field.Default is not null || rule.Needs.Length > 1 || rule.Check.Kind == TextRules.Kind);
                Add(@new.TitleOf(column), $"added as {field.Type}{(field.IsOptional ? ", optional" : "")}", readers: false, writers: !field.IsOptional || mayFail);
            }
        }

        bool isOrdered = @new.Spec.Checks.Any(check => check.Kind == ColumnOrderAttribute.Kind);
        Note(null, "column order", Spell([.. old.Names.Intersect(@new.Names)]), Spell([.. @new.Names.Intersect(old.Names)]), isOrdered, isOrdered);
        CompareRules(@new.Path.Length == 0 ? null : @new.Title, RulesOn(oldRules, old, null), RulesOn(newRules, @new, null));
    }

    private void Compare(Scope oldScope, int oldColumn, Scope newScope, int newColumn)
    {
        (Field old, Field @new, string title) = (oldScope.Fields[oldColumn], newScope.Fields[newColumn], newScope.TitleOf(newColumn));
        (ColumnSpec oldSpec, ColumnSpec newSpec) = (oldScope.Spec.Columns[oldColumn], newScope.Spec.Columns[newColumn]);
        if (old.Type.Kind == @new.Type.Kind && oldScope.Inside(oldColumn) is { } inner)
        {
            Compare(inner, newScope.Inside(newColumn)!);
        }
        else
        {
            Note(title, "type", $"{old.Type}", $"{@new.Type}", readers: old.Type.Kind != @new.Type.Kind || !Widens(@new.Type, old.Type), writers: !Widens(old.Type, @new.Type));
        }

        bool isJudged = Judging(newScope, newColumn).Any();
        Note(title, "nullable", Literal.Spell(old.IsNullable), Literal.Spell(@new.IsNullable), readers: @new.IsNullable, writers: old.IsNullable && @new.Default is null);
        Note(title, "optional", Literal.Spell(old.IsOptional), Literal.Spell(@new.IsOptional), readers: @new.IsOptional && @new.Default is null, writers: old.IsOptional);
        Note(title, "default", old.Default, @new.Default, readers: old.Default is not null, writers: isJudged || (@new.Default is null && !@new.IsNullable));
        Note(title, "format", old.Format, @new.Format, writers: true);
        Note(title, "pattern", oldSpec.Pattern, newSpec.Pattern, readers: true, writers: true);
        Note(title, "null values", Spell(old.NullValues), Spell(@new.NullValues), writers: isJudged || !@new.IsNullable || old.NullValues.Except(@new.NullValues).Any());
        Note(title, "former names", Spell(old.FormerNames), Spell(@new.FormerNames), writers: old.FormerNames.Except(@new.FormerNames).Any());
        Note(title, "description", oldSpec.Description, newSpec.Description);
        Note(title, "tags", Spell(oldSpec.Tags), Spell(newSpec.Tags));
        CompareRules(title, RulesOn(oldRules, oldScope, oldColumn), RulesOn(newRules, newScope, newColumn));
    }

    private void CompareRules(string? column, Rule[] old, Rule[] @new)
    {
        static string Text(Rule rule) => ContractWriter.Spell(rule.Check);
        static bool IsLost(Rule rule, Rule[] others) => rule.Check.Severity == CheckSeverity.Error && !others.Any(other => Implication.Holds(other, rule));
        List<Rule> added = [.. @new.ExceptBy(old.Select(Text), Text)];
        foreach (Rule gone in old.ExceptBy(@new.Select(Text), Text))
        {
            Rule? successor = added.Find(rule => rule.Check.Name == gone.Check.Name);
            added.RemoveAll(rule => ReferenceEquals(rule, successor));
            string description = successor is null ? $"check {Text(gone)} removed" : $"check changed from {Text(gone)} to {Text(successor)}";
            Add(column, description, readers: IsLost(gone, @new), writers: successor is not null && IsLost(successor, old));
        }

        added.ForEach(rule => Add(column, $"check {Text(rule)} added", readers: false, writers: IsLost(rule, old)));
    }

    private void Note(string? column, string what, string? old, string? @new, bool readers = false, bool writers = false)
    {
        if (old != @new)
        {
            Add(column, $"{what} changed from {old ?? "none"} to {@new ?? "none"}", readers, writers);
        }
    }

    private void Add(string? column, string description, bool readers, bool writers) => changes.Add(new ContractChange(column, description, readers, writers));
}
