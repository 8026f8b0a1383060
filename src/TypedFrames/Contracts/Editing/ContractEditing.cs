using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;

namespace TypedFrames.Contracts;

/// <summary>Makes one contract from others.</summary>
internal static class ContractEditing
{
    public static FrameContract Keep(FrameContract contract, string[] columns, bool keeps)
    {
        ArgumentNullException.ThrowIfNull(columns);
        HashSet<string> named = [.. ContractNormaliser.Ungrouped(contract.Spec, columns).Select(name => contract.Spec.Columns[ContractNormaliser.Find(contract.Spec, name)].Name)];
        return new FrameContract(Rewrite(contract, name => named.Contains(name) == keeps ? name : null));
    }

    public static FrameContract Rename(FrameContract contract, string column, string newName)
    {
        ArgumentException.ThrowIfNullOrEmpty(newName);
        string old = contract.Spec.Columns[ContractNormaliser.Find(contract.Spec, column)].Name;
        return new FrameContract(Rewrite(contract, name => name == old ? newName : name));
    }

    public static FrameContract Merge(FrameContract first, FrameContract second)
    {
        ArgumentNullException.ThrowIfNull(second);
        return new FrameContract(Merge(Portable(first), Portable(second)));
    }

    /// <summary>The contract with every rule that runs on columns as text, and every mention of a column by its exact name.</summary>
    public static ContractSpec Portable(FrameContract contract) => Rewrite(contract, name => name);

    /// <summary>One of the contract's columns under another name, which its own checks use too.</summary>
    public static ColumnSpec CopyOf(FrameContract contract, ColumnSpec column, string newName) => column.Named(newName) with
    {
        Checks = Array.ConvertAll(column.Checks, check => Rewrite(contract.Rules.First(rule => ReferenceEquals(rule.Check, check)), name => name == column.Name ? newName : name)!),
    };

    /// <summary>Renames a table's own columns. One that gets no name is left out, with the checks that need it.</summary>
    private static ContractSpec Rewrite(FrameContract contract, Func<string, string?> rename)
    {
        ILookup<Check, Rule> rules = contract.Rules.ToLookup(rule => rule.Check, (IEqualityComparer<Check>)ReferenceEqualityComparer.Instance);
        return Rewrite(contract.Spec, rules, rename);
    }

    private static ContractSpec Rewrite(ContractSpec spec, ILookup<Check, Rule> rules, Func<string, string?> rename)
    {
        Check[] Rewritten(Check[] checks) => [.. checks.Select(check => Rewrite(rules[check].First(), rename)).OfType<Check>()];
        return spec with
        {
            Columns = [.. spec.Columns.Where(column => rename(column.Name) is not null).Select(column => column.Named(rename(column.Name)!) with
            {
                Checks = Rewritten(column.Checks),
                Inner = column.Inner is null ? null : Rewrite(column.Inner, rules, name => name),
            })],
            Checks = Rewritten(spec.Checks),
            Groups = [.. spec.Groups.Select(group => (group.Name, Columns: group.Columns.Select(rename).OfType<string>().ToArray())).Where(group => group.Columns.Length > 0)],
        };
    }

    private static Check? Rewrite(Rule rule, Func<string, string?> rename)
    {
        (CheckSite site, string[] needed) = (rule.Site, Array.ConvertAll(rule.Needs, column => rule.Site.Scope.Names[column]));
        if (needed.Any(name => rename(name) is null))
        {
            return null;
        }

        Check check = rule.Form is ReferenceForm && site.Subject is null ? ForeignKeys.WithOwnColumns(rule) : rule.Check;
        check = check.Renaming(site.Kind, site.Scope.Has, name => rename(site.Find(name).Name)!);
        if (site.Resolved.Zip(check.Resolve(site.Kind, _ => true)).FirstOrDefault(argument => argument.First.IsColumn && !argument.Second.IsColumn).Second.Text is { } mistaken)
        {
            throw new FrameException(ErrorCodes.BadContract, $"The check '{check.Name}' would take the column {Wording.Quote(mistaken)} for a value.", "Choose another name.");
        }

        if (rule.Form is ReferenceForm reference && site.Scope.Path.Length == 0 && reference.Table == site.Scope.Spec.Name)
        {
            check = check with { Arguments = [.. reference.Targets.Select(target => site.Scope.Has(target) ? rename(site.Find(target).Name) ?? target : target)] };
        }

        bool needsPrinting = check.Kind.RegisteredName is not null || (check.Kind == TextRules.Kind && needed.Any(name => rename(name) != name));
        return rule.Form is RowForm row && needsPrinting ? check with { Kind = TextRules.Kind, Arguments = [new ExpressionPrinter(name => rename(name)!).Print(row.Condition)] } : check;
    }

    private static ContractSpec Merge(ContractSpec first, ContractSpec second)
    {
        // Each side's null values are for its own columns alone.
        static ColumnSpec[] Own(ContractSpec spec) => [.. spec.Columns.Zip(spec.Fields(), (column, field) => column with { Field = field })];
        string[] wanted = Array.ConvertAll(second.Columns, column => column.Name);
        if (second.Checks.Any(check => check.Kind == ColumnOrderAttribute.Kind) && !first.Columns.Select(column => column.Name).Union(wanted).Intersect(wanted).SequenceEqual(wanted))
        {
            throw new FrameException(
                ErrorCodes.BadContract, $"{second.Name} demands an order of columns that {first.Name} would change.", "Merge them the other way round, or omit the shared columns from one.");
        }

        second = WithKeyApartFrom(first, second);
        return first with
        {
            NullValues = [],
            ExtraColumns = (ExtraColumns)Math.Max((int)first.ExtraColumns, (int)second.ExtraColumns),
            Columns = [.. Own(first).Concat(Own(second)).GroupBy(column => column.Name).Select(alike => alike.Aggregate((a, b) => Merge(a, b, first.Name, second.Name)))],
            Checks = Union(first.Checks, second.Checks),
            Groups = [.. first.Groups.Concat(second.Groups).GroupBy(group => group.Name, (name, alike) => (name, alike.SelectMany(group => group.Columns).Distinct().ToArray()))],
        };
    }

    /// <summary>Two columns that are each marked would make one key together, which is weaker than either, so the second moves to the table.</summary>
    private static ContractSpec WithKeyApartFrom(ContractSpec other, ContractSpec spec)
    {
        static ColumnSpec? Marked(ContractSpec table) => Array.Find(table.Columns, column => column.Checks.Any(ContractNormaliser.IsKey));
        return Marked(spec) is not { } key || Marked(other) is not { } otherKey || key.Name == otherKey.Name ? spec : spec with
        {
            Columns = Array.ConvertAll(spec.Columns, column => column with { Checks = Array.FindAll(column.Checks, check => !ContractNormaliser.IsKey(check)) }),
            Checks = [.. key.Checks.Where(ContractNormaliser.IsKey).Select(check => check with { Arguments = [key.Name], Tags = [.. check.Tags.Union(key.Tags)] }), .. spec.Checks],
        };
    }

    private static ColumnSpec Merge(ColumnSpec a, ColumnSpec b, string first, string second)
    {
        (Field x, Field y) = (a.Field, b.Field);
        static bool Clash(string? one, string? other) => one is not null && other is not null && one != other;
        if (x.Type != y.Type || a.Pattern != b.Pattern || Clash(x.Format, y.Format) || Clash(x.Default, y.Default))
        {
            string what = x.Type != y.Type ? $"its type: {x.Type} and {y.Type}" : "its format, default or pattern";
            throw new FrameException(ErrorCodes.BadContract, $"{first} and {second} disagree on column {Wording.Quote(a.Name)}, in {what}.", "Omit it from one of them first.");
        }

        return a with
        {
            Field = x with
            {
                IsNullable = x.IsNullable && y.IsNullable,
                IsOptional = x.IsOptional && y.IsOptional,
                Format = x.Format ?? y.Format,
                Default = x.Default ?? y.Default,
                FormerNames = [.. x.FormerNames.Union(y.FormerNames)],
                NullValues = [.. x.NullValues.Union(y.NullValues)],
            },
            Description = a.Description ?? b.Description,
            Tags = [.. a.Tags.Union(b.Tags)],
            Checks = Union(a.Checks, b.Checks),
            Inner = a.Inner is null ? null : Merge(a.Inner, b.Inner!),
        };
    }

    private static Check[] Union(Check[] first, Check[] second) => [.. first.UnionBy(second, ContractWriter.Spell)];
}
