namespace TypedFrames.Fuzz;

/// <summary>A parser under test. Any exception that leaves <paramref name="Run"/> is a finding.</summary>
/// <param name="Run">Tries one input.</param>
/// <param name="Layers">The runtime's namespaces whose branches guide the fuzzer.</param>
internal sealed record FuzzTarget(Action<byte[]> Run, params string[] Layers)
{
    public static FuzzTarget Named(string name) => name switch
    {
        "csv" => new(CsvTarget.Run, "IO", "Text", "Kernels"),
        "values" => new(ValuesTarget.Run, "Text", "Shared"),
        "patterns" => new(PatternsTarget.Run, "Text", "Shared"),
        "expressions" => new(ExpressionsTarget.Run, "Expressions", "Shared"),
        "contracts" => new(ContractsTarget.Run, "Contracts", "Expressions", "Shared"),
        _ => throw new ArgumentException("The targets are csv, values, patterns, expressions and contracts.", nameof(name)),
    };

    public bool Covers(string type) => Layers.Any(layer => type.StartsWith($"TypedFrames.{layer}.", StringComparison.Ordinal));

    /// <summary>Prints what a saved input finds, and tells whether that was nothing.</summary>
    public bool Replay(string file)
    {
        try
        {
            Run(File.ReadAllBytes(file));
            return true;
        }
        catch (Exception finding)
        {
            Console.WriteLine($"{file}\n{finding}\n");
            return false;
        }
    }
}
