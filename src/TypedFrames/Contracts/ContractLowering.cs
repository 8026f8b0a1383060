using System.Text.RegularExpressions;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>Refuses a malformed contract, and lowers the checks of a sound one to their forms.</summary>
internal static class ContractLowering
{
    public static Rule[] Lower(ContractDraft draft)
    {
        ColumnNode[] columns = [.. draft.Columns.Select((column, at) => new ColumnNode(at, column.Name, column.Type, column.IsNullable))];
        if (columns.CountBy(column => column.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new FrameException(ErrorCodes.BadContract, $"{draft.Name}: two columns are named {Wording.Quote(repeated)}.", "Rename or remove one.");
        }

        IEnumerable<CheckSite> onColumns = columns.SelectMany(column => draft.Columns[column.Index].Checks.Select(check => new CheckSite(check, column, columns)));
        return [.. onColumns.Concat(draft.Checks.Select(check => new CheckSite(check, null, columns))).Select(site => Lower(site, draft.Name))];
    }

    private static Rule Lower(CheckSite site, string contract)
    {
        try
        {
            RequireSound(site);
            Form form = site.Check.Kind.Lower(site);
            return new Rule(site.Check, site.Subject?.Index ?? (form is KeyForm { Reads: [int only] } ? only : null), form);
        }
        catch (ExpressionException error)
        {
            throw Malformed(site, contract, error.Message, error.Hint);
        }
        catch (Exception error) when (error is NotSupportedException or RegexParseException)
        {
            throw Malformed(site, contract, $"its pattern cannot be matched in linear time: {error.Message.TrimEnd('.')}", "Use smaller repeat counts, with a length check beside it.");
        }
    }

    private static void RequireSound(CheckSite site)
    {
        (Check check, CheckKind kind) = (site.Check, site.Check.Kind);
        if (site.Subject is null ? !kind.FitsTable : kind.Fits == TypeFamilies.None)
        {
            throw new ExpressionException("it cannot stand here", site.Subject is null ? "Move it to the checks of a column." : "Move it to the checks of the table.");
        }

        if (site.Subject is { } column && !column.Type.Is(kind.Fits))
        {
            throw new ExpressionException($"it fits {kind.Fits.Describe()} columns, and this one is {column.Type}", "Change the check or the column's type.");
        }

        string? problem = !kind.TakesList && check.Arguments.Length != kind.Roles.Length
            ? $"it is given {Wording.Count(check.Arguments.Length, "value")}"
            : ArgumentRules.ToleranceProblem(check.Tolerance)
                ?? ArgumentRules.ListProblem(kind.TakesList ? kind.Roles[0] : null, check.Arguments.Length, onTable: site.Subject is null)
                ?? ArgumentRules.Problem(site.Subject?.Type.Kind ?? TypeKind.String, check.ArgumentsWithRoles());
        if (problem is not null)
        {
            throw new ExpressionException(problem, $"It is written like {kind.Usage}.");
        }
    }

    private static FrameException Malformed(CheckSite site, string contract, string problem, string hint) => new(
        ErrorCodes.BadContract,
        Wording.Printable($"{site.Check.Origin ?? contract}: the check '{site.Check.Name}'{(site.Subject is { } column ? $" on '{column.Name}'" : "")} is malformed: {problem}."),
        Wording.Printable(hint));
}
