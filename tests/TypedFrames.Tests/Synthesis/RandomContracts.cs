using System.Globalization;

namespace TypedFrames.Tests.Synthesis;

/// <summary>Contracts that can be met, because each is written around a table that meets it.</summary>
public sealed class RandomContracts(int seed)
{
    private static readonly (string Pattern, Func<Random, string> Example)[] Shapes =
    [
        ("[A-Z]{2}-[0-9]{3}", random => $"AB-{random.Next(100, 1000)}"), (@"\w+@\w+\.(com|org)", random => $"u{random.Next(999)}@x.org"), ("(é|ß)+[xy]?", random => new string('é', random.Next(1, 9))),
        (@"(?i)id_\d{1,4}", random => $"id_{random.Next(9999)}"), (@"^(a|bc)*d$", random => string.Concat(Enumerable.Repeat("bc", random.Next(5))) + "d"), (@"\b[a-f]+\b", random => new string('f', random.Next(1, 6))),
    ];

    private readonly Random random = new(seed);

    public int Rows { get; } = new Random(seed).Pick(1, 2, 5, 17, 60, 300);

    /// <summary>The contract's text, and the table that it was written around.</summary>
    public (string Contract, Frame Witness) Next()
    {
        (string Type, string[] Values, List<string> Checks)[] columns = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => random.Next(4) == 0 ? Text() : Ordered())];
        columns = random.Next(2) == 0 ? [.. columns, Ordered(columns[0].Type == "string" ? null : columns[0].Type)] : columns;
        Array.ForEach([.. columns.Where(_ => random.Next(3) == 0)], column => Enumerable.Range(0, Rows).Where(_ => random.Next(4) == 0).ToList().ForEach(row => column.Values[row] = null));
        Frame witness = Frame.Read(FrameSource.From(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(
            string.Concat(Enumerable.Range(0, Rows).Select(row => $"{{{string.Join(',', columns.Select((column, at) => $"\"c{at}\":{System.Text.Json.JsonSerializer.Serialize(column.Values[row])}"))}}}\n")))),
            new FrameReadOptions { AsText = true }));
        (int a, int b) = (random.Next(columns.Length), random.Next(columns.Length));
        List<string> shared =
        [
            .. new[] { "<", "<=", ">=", "<>", "=" }.Select(op => $"{{ expression: c0 {op} c{columns.Length - 1} }}"), $"{{ unique: [c{a}, c{b}] }}", $"{{ expression: c{a} is null or c{b} is not null }}", "{ rowCount: [1, 300] }",
        ];
        string Written(IEnumerable<IEnumerable<string>> own, IEnumerable<string> onTable) =>
            $"formatVersion: 1\ncolumns:\n{string.Concat(columns.Zip(own).Select((column, at) => $"  c{at}: {{ type: {column.First.Type}, nullable: {(column.First.Values.Contains(null) ? "true" : "false")}, checks: [{string.Join(", ", column.Second)}] }}\n"))}"
            + $"checks: [{string.Join(", ", onTable)}]";
        bool Holds(int? column, string check)
        {
            try
            {
                return FrameContract.Parse(Written(columns.Select((_, at) => at == column ? [check] : (string[])[]), column is null ? [check] : [])).Validate(witness).Passed;
            }
            catch (FrameException malformed) when (malformed.Code == "bad-contract")
            {
                return false;
            }
        }

        return (Written([.. columns.Select((column, at) => column.Checks.Where(check => random.Next(5) < 2 && Holds(at, check)).ToArray())], [.. shared.Where(check => random.Next(2) == 0 && Holds(null, check))]), witness);
    }

    private (string, string[], List<string>) Ordered(string type = null)
    {
        type ??= random.Pick("int8", "uint8", "int32", "int64", "uint64", "float32", "float64", "decimal", "decimal, digits: [6, 1]", "date", "datetime", "timestamp", "time", "duration");
        (int start, int width, double scale) = (type[0] == 'u' || type == "time" ? random.Next(1, 50) : random.Next(-60, 60), random.Pick(1, 3, 60), random.Pick(1e-6, 0.1, 1, 1e12));
        string Spell(int step) => type switch
        {
            "float32" or "float64" => (step * scale).ToString("G6", CultureInfo.InvariantCulture),
            "int64" or "uint64" => (step * (long)Math.Max(scale * 1e4, 1)).ToString(CultureInfo.InvariantCulture),
            "date" => DateOnly.FromDayNumber(730_000 + step).ToString("O", CultureInfo.InvariantCulture),
            "datetime" or "timestamp" => new DateTime(1969, 12, 31).AddTicks(step * (long)(scale * 1e3 + 1)).ToString("O") + (type == "timestamp" ? "Z" : ""),
            "time" => new TimeOnly(step * 10_000_000L).ToString("O", CultureInfo.InvariantCulture),
            "duration" => TimeSpan.FromHours(step).ToString("c"),
            _ => (type[0] == 'd' ? step / 10m : step).ToString(CultureInfo.InvariantCulture),
        };
        int[] steps = random.Next(3) switch
        {
            0 when Rows <= 60 => [.. Enumerable.Range(start, Rows).OrderBy(_ => random.Next())],
            1 => [.. Enumerable.Range(0, Rows).Select(_ => start + random.Next(width)).Order()],
            _ => [.. Enumerable.Range(0, Rows).Select(_ => start + random.Next(width))],
        };
        (string low, string high) = (Spell(steps.Min()), Spell(steps.Max()));
        return (type, Array.ConvertAll(steps, Spell),
        [
            $"{{ between: ['{low}', '{high}'] }}", $"{{ atLeast: '{low}' }}", $"{{ lessThan: '{Spell(steps.Max() + 1)}' }}", $"{{ greaterThan: '{Spell(steps.Min() - 1)}' }}", $"{{ notEqualTo: '{Spell(start + 1)}' }}",
            random.Next(3) == 0 ? $"{{ oneOf: [{string.Join(", ", steps.Distinct().Select(step => $"'{Spell(step)}'"))}] }}" : "finite", "unique", random.Pick("sorted", "{ sorted: true, strict: true }"),
            $"{{ nullRate: {random.Pick("0", "0.05", "0.4")} }}", $"{{ distinctCount: [1, {steps.Distinct().Count()}] }}", $"{{ mean: ['{low}', '{high}'] }}",
        ]);
    }

    private (string, string[], List<string>) Text()
    {
        (string pattern, Func<Random, string> example) = random.Pick(Shapes);
        string[] values = [.. Enumerable.Range(0, Rows).Select(_ => example(random))];
        return ("string", values,
        [
            $"{{ matches: '{pattern}' }}", $"{{ matches: '{pattern}' }}", $"{{ textLength: [{values.Min(text => text.Length)}, {values.Max(text => text.Length)}] }}", $"{{ startsWith: '{values[0][..1]}' }}",
            $"{{ endsWith: '{values[0][^1..]}' }}", $"{{ contains: '{values[0][^1..]}' }}", "{ noneOf: [d, a] }", "email", "noNoise", "unique", "sorted",
            random.Next(3) == 0 ? $"{{ oneOf: [{string.Join(", ", values.Distinct().Select(text => $"'{text}'"))}] }}" : "{ nullRate: 0.3 }",
        ]);
    }
}
