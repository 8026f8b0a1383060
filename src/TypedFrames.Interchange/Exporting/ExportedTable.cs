namespace TypedFrames.Interchange;

/// <summary>What a format can say about a check, besides the check itself.</summary>
[Flags]
internal enum Leeway
{
    None = 0,
    Warnings = 1,
    Tolerances = 2,
}

/// <summary>A table, or what is inside a list or a struct, while it is written. Each of its rules is either taken by the writer or listed.</summary>
internal sealed class ExportedTable
{
    private readonly Losses losses;
    private readonly Demand[] demands;

    private ExportedTable(FrameContract contract, Scope scope, Losses losses)
    {
        (this.losses, Name, Spec) = (losses, contract.Name, scope.Spec);
        Rule[] rules = Array.FindAll(contract.Rules, rule => rule.Site.Scope.Path.SequenceEqual(scope.Path));
        ILookup<int?, Rule> owned = rules.ToLookup(rule => rule.Form is KeyForm or ReferenceForm && (rule.Site.Subject is null || Spec.Columns[rule.Site.Subject.Index].Pattern is null) ? null : rule.Site.Subject?.Index);
        demands = [.. owned[null].SelectMany(Demand.Of)];
        Columns = [.. Spec.Columns.Select((column, at) => new ExportedColumn(
            column, scope.Fields[at], $"{Name}, column {Wording.Quote(scope.TitleOf(at))}", [.. owned[at].SelectMany(Demand.Of)], scope.Inside(at) is { } inner ? new ExportedTable(contract, inner, losses) : null, losses))];
    }

    public string Name { get; }

    public ContractSpec Spec { get; }

    public ExportedColumn[] Columns { get; }

    public static ExportedTable Of(FrameContract contract, Losses losses)
    {
        var table = new ExportedTable(contract, contract.Scope, losses);
        if (table.Spec.Tolerated != TextFaults.None)
        {
            table.Assume("the faults of text that it tolerates are a matter of reading, which the other tool's reader must be told");
        }

        return table;
    }

    /// <summary>The columns, for a format that has no sets of them.</summary>
    public ExportedColumn[] SingleColumns()
    {
        Array.ForEach(Array.FindAll(Columns, column => column.Spec.Pattern is not null), set => set.Lose("a set of columns is left out, with its checks"));
        return Array.FindAll(Columns, column => column.Spec.Pattern is null);
    }

    public void Write(Leeway leeway, Func<Demand, bool> write) => Demand.WriteAll(demands, leeway, write, Lose);

    public void Lose(string what) => losses.Add(Name, what);

    public void Assume(string what) => losses.Assume(Name, what);

    public void LoseForbiddenColumns()
    {
        if (Spec.ExtraColumns == ExtraColumns.Forbid)
        {
            Lose("extra columns are no longer forbidden");
        }
    }
}
