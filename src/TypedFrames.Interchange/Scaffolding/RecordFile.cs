namespace TypedFrames.Interchange;

/// <summary>The source file of a record, with the records and enums that its columns need.</summary>
internal sealed class RecordFile
{
    /// <summary>What the file itself names, which a type of the same name would hide.</summary>
    private static readonly string[] UsedNames =
        ["System", "TypedFrames", "Columns", "DateOnly", "DateTime", "DateTimeOffset", "TimeOnly", "TimeSpan", "Guid", "IReadOnlyDictionary", "ColumnNaming", "ExtraColumns", "CheckSeverity", "MeanRelation", "TextFaults"];

    private readonly FrameScaffoldOptions options;
    private readonly Identifiers typeNames = new(UsedNames);
    private readonly List<string> types = [];

    public RecordFile(FrameContract contract, FrameScaffoldOptions options, Losses losses)
    {
        // The compiler keeps names in lower case for its future keywords.
        if (options.Name is { } name && (!CSharp.IsName(name) || name.All(char.IsAsciiLetterLower) || UsedNames.Contains(name)))
        {
            throw new FrameException(ErrorCodes.Usage, $"{Wording.Quote(name)} cannot be a record's name.", "Give a C# name with a capital that hides no common type, such as Order.");
        }

        if (options.Namespace is { } space && !space.Split('.').All(CSharp.IsName))
        {
            throw new FrameException(ErrorCodes.Usage, $"{Wording.Quote(space)} cannot be a namespace.", "Give C# names with dots between them, such as Shop.Data.");
        }

        (Contract, this.options, Losses) = (contract, options, losses);
        Name = ClaimType(options.Name ?? NameFor(contract.Name));
    }

    public string Name { get; }

    public FrameContract Contract { get; }

    public Losses Losses { get; }

    public SortedSet<string> Usings { get; } = new(StringComparer.Ordinal) { "TypedFrames" };

    /// <summary>A name that a record can have, from any text.</summary>
    public static string NameFor(string text) => Identifiers.Pascal(text, "Table") is var name && UsedNames.Contains(name) ? name + "Row" : name;

    public string ClaimType(string name) => typeNames.Claim(name);

    public void Add(string type) => types.Add(type);

    public string Write()
    {
        string record = new RecordWriter(this, Contract.Scope, Name).Write(options.Lock);
        return string.Concat(Usings.Select(space => $"using {space};\n")) + (options.Namespace is null ? "" : $"\nnamespace {options.Namespace};\n") + string.Concat(types.Prepend(record).Select(type => "\n" + type));
    }
}
