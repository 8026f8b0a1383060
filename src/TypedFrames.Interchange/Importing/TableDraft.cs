namespace TypedFrames.Interchange;

/// <summary>A table or a struct while it is being read. A check that turns out not to fit is listed, and the rest are kept.</summary>
internal sealed class TableDraft(string name, Losses losses)
{
    private readonly OrderedDictionary<string, ColumnDraft> columns = [];

    public string Name { get; set; } = name;

    public Losses Losses => losses;

    public string? Description { get; set; }

    public ExtraColumns ExtraColumns { get; set; }

    public string[] NullValues { get; set; } = [];

    public CheckDrafts Checks { get; } = [];

    public IEnumerable<ColumnDraft> Columns => columns.Values;

    public bool Has(string column) => columns.ContainsKey(column);

    /// <summary>The column of that name, which is added if it is new.</summary>
    public ColumnDraft Column(string column, YamlValue place) => columns.TryGetValue(column, out ColumnDraft? known) ? known : Add(new ColumnDraft(column, place, losses));

    public ColumnDraft Add(ColumnDraft column) => columns.TryAdd(column.Name, column) ? column : throw column.Place.Error($"a second column is named '{column.Name}'", "Rename or remove one.");

    /// <summary>A key of one column stands on that column.</summary>
    public void Key(string kind, YamlValue place, string[] parts)
    {
        foreach (string part in kind == "rowKey" ? parts.Where(Has) : [])
        {
            (columns[part].IsNullable, columns[part].IsOptional) = (false, false);
        }

        if (parts is [var only] && Has(only))
        {
            columns[only].Checks.Add(kind, place);
        }
        else if (parts.Length > 0)
        {
            Checks.Add(kind, place, parts);
        }
    }

    public void Refer(YamlValue place, string[] from, string table, string[] targets) =>
        Checks.Add(ForeignKeys.To(new Check(ForeignKeys.Kind, []) { Origin = place.Origin }, table, targets, from));

    public ContractSpec Build()
    {
        ColumnSpec[] built = [.. Columns.Select(column => column.Build())];
        var bare = new ContractSpec(Name) { Description = Description, ExtraColumns = ExtraColumns, NullValues = NullValues, Columns = Array.ConvertAll(built, column => column with { Checks = [] }) };
        bool Fits(ContractSpec trial)
        {
            try
            {
                return new FrameContract(trial) is not null;
            }
            catch (FrameException misfit)
            {
                losses.Add(misfit.Problem.Replace(" is malformed:", " cannot be kept:", StringComparison.Ordinal).TrimEnd('.'), "it is left out");
                return false;
            }
        }

        // Only an expression reads other columns, so the rest are tried alone, which keeps a wide table quick.
        ContractSpec With(ColumnSpec column, Check check) =>
            bare with { Columns = [column with { Checks = [check] }, .. check.Kind == TextRules.Kind ? bare.Columns.Where(other => other.Name != column.Name) : []] };
        return bare with
        {
            Columns = Array.ConvertAll(built, column => column with { Checks = Array.FindAll(column.Checks, check => Fits(With(column, check))) }),
            Checks = [.. Checks.Where(check => Fits(bare with { Checks = [check] }))],
        };
    }
}
