namespace TypedFrames.Contracts;

/// <summary>A contract while a front end is filling it in.</summary>
internal sealed class ContractDraft(string name)
{
    public string Name => name;

    public ExtraColumns ExtraColumns { get; set; }

    public List<ContractColumn> Columns { get; } = [];

    public List<Check> Checks { get; } = [];
}
