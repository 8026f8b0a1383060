using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>Refuses a malformed check, and lowers a sound one to its form.</summary>
internal static class ContractLowering
{
    /// <summary>Column by column, each followed by what is inside it, and then the checks on the whole.</summary>
    public static IEnumerable<Rule> Lower(Scope scope, string contract)
    {
        IEnumerable<Rule> OfColumn(ColumnSpec column, int at) => column.Checks
            .Select(check => Lower(new CheckSite(check, scope.Columns[at], scope), contract))
            .Concat(scope.Inside(at) is { } inner ? Lower(inner, contract) : []);
        return scope.Spec.Columns.SelectMany(OfColumn).Concat(scope.Spec.Checks.Select(check => Lower(new CheckSite(check, null, scope), contract)));
    }

    private static Rule Lower(CheckSite site, string contract)
    {
        try
        {
            RequireFit(site);
            RequireSound(site);
            var rule = new Rule(site, site.Check.Kind.Lower(site));
            RequireUsableColumns(rule);
            return rule;
        }
        catch (ExpressionException error)
        {
            throw Malformed(site, contract, error.Message, error.Hint);
        }
        catch (NotSupportedException error)
        {
            throw Malformed(site, contract, $"it cannot be run: {error.Message.TrimEnd('.')}", "In a pattern, use smaller repeat counts, with a length check beside it.");
        }
    }

    private static void RequireFit(CheckSite site)
    {
        CheckKind kind = site.Check.Kind;
        if (site.Subject is null ? !kind.FitsTable : kind.Fits == TypeFamilies.None)
        {
            throw new ExpressionException("it cannot stand here", site.Subject is null ? "Move it to the checks of a column." : "Move it to the checks of the table.");
        }

        if (site.Subject is { } column && !column.Type.Is(kind.Fits))
        {
            throw new ExpressionException(
                $"it fits {kind.Fits.Describe()} columns, and this one is {column.Type}",
                column.Type.Kind == TypeKind.List ? "Move it to the checks of the list's items." : "Change the check or the column's type.");
        }
    }

    private static void RequireSound(CheckSite site)
    {
        (Check check, CheckKind kind) = (site.Check, site.Check.Kind);
        if (kind.TakesList ? check.Arguments.Length < kind.Roles.Length - 1 : check.Arguments.Length != kind.Roles.Length)
        {
            throw new ExpressionException($"it is given {Wording.Count(check.Arguments.Length, "value")}", $"It is written like {kind.Usage}.");
        }

        string? problem = ArgumentRules.ToleranceProblem(check.Tolerance)
            ?? ArgumentRules.ListProblem(kind is { TakesList: true, RegisteredName: null } ? kind.Roles[^1] : null, check.Arguments.Length, onTable: site.Subject is null)
            ?? ArgumentRules.Problem(site.Kind, site.Resolved)
            ?? kind.Settings.Select(setting => SettingProblem(setting, check[setting])).FirstOrDefault(found => found is not null);
        if (problem is not null)
        {
            throw new ExpressionException(problem, "Correct its values.");
        }
    }

    private static string? SettingProblem(CheckSetting setting, string? value) =>
        value is null ? null
        : setting.Choices.Length > 0 ? setting.Choices.Contains(value) ? null : $"{setting.Key} must be one of {string.Join(", ", setting.Choices)}"
        : ArgumentRules.Problem(TypeKind.String, [new CheckArgument(setting.Role, value)]);

    private static void RequireUsableColumns(Rule rule)
    {
        Scope scope = rule.Site.Scope;
        int[] compared = rule.Form is KeyForm or NeighbourForm or ReferenceForm ? [.. rule.Per, .. rule.Form.Reads] : rule.Per;
        if (compared.Any(column => !scope.Fields[column].Type.Is(TypeFamilies.Flat)))
        {
            throw new ExpressionException("it compares rows by a list or a struct", "Use columns of plain values.");
        }

        if (rule.Form is not (OpaqueForm or WholeForm or ShapeForm) && rule.Needs.Any(column => scope.Spec.Columns[column].Pattern is not null && column != rule.Site.Subject?.Index))
        {
            throw new ExpressionException("it names a set of columns as if it were one", "Put the check on the set itself, where it applies to each member.");
        }

        if (rule.Form is ShapeForm && (rule.Per.Length > 0 || scope.Path.Length > 0))
        {
            throw new ExpressionException("it is about a table's own columns, so it cannot be per group or nested", "Put it on the table, with no groups.");
        }
    }

    private static FrameException Malformed(CheckSite site, string contract, string problem, string hint) => new(
        ErrorCodes.BadContract,
        Wording.Printable(
            $"{site.Check.Origin ?? contract}: the check '{site.Check.Name}'{(site.Subject is { } column ? $" on '{site.Scope.TitleOf(column.Index)}'" : "")} is malformed: {problem}."),
        Wording.Printable(hint));
}
