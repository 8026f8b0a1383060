namespace TypedFrames.Tests.Databases;

/// <summary>A column that is stored in one type and declared as another.</summary>
[Collection(nameof(Awkward))]
public sealed class ConversionConformance(AwkwardTables tables)
{
    private static readonly string[] Numbers = ["int8", "int32", "int64", "uint64", "float32", "float64", "decimal", "decimal, digits: [5, 1]", "bool"];

    private static readonly string[] Written =
    [
        null, "", " ", "NA", "\\N", "7", " 7 ", "007", "+7", "-0", "7.0", "0.7e1", "7.5", ".5", "5.", "1e3", "1e-3", "1e400", "1e-400", "1e99999999999", "128", "-129", "1,000", "0x10", "٣", "1_000",
        "0.1", "3.14159274", "3.14159275", "0.0000000001", "16777217", "NaN", "inf", "-Infinity", "true", "YES", "no", "t", "1", "0", "2024-02-29", "2023-02-29", "0000-01-01",
        "2024-2-9", "2024-02-29T00:00", "2024-02-29 08:30:00.1234567", "2024-02-29T08:30:00.12345678", "2024-02-29T08:30:00Z", "2024-02-29T08:30:00+05:30", "0001-01-01T00:00:00+01:00", "2024-02-29T24:00:00", "08:30",
        "08:30:60", "23:59:59.9999999", "8:30", "00000001-0200-0000-0000-00000000000A", "{00000001-0200-0000-0000-00000000000a}", "0000000102000000000000000000000a", "00000001-0200", "today", "epoch",
    ];

    /// <summary>An engine cannot tell whether a float keeps the digits of some of these values, so they are streamed.</summary>
    private static readonly string[] Doubted = ["Long float32", "Long float64", "BigA float32", "BigA float64", "RealA float32", "ExactA float32", "ExactA float64"];

    private static readonly string[] Long = ["9007199254740993", "18446744073709551615", "18446744073709551616", "-9223372036854775808", "0.12345678901234567"];

    [Theory, DuckDb, PostgreSql, Spark]
    public void Text_is_read_as_a_file_would_be(string engine)
    {
        using var sandbox = new Sandbox(engine);
        var rows = Written.Select((text, id) => new { Id = id, Written = text, Long = Long[id % Long.Length] }).ToArray();
        sandbox.Create("written", rows);

        string[] types = [.. Numbers, "date", "datetime", "timestamp", "time", "guid", "enum, values: [t, no, '7']", "int32, nullValues: [t, 128], default: 5"];

        Compare(sandbox, "written", Frame.From(rows), [.. types.Select(type => ("Written", type)), ("Long", "int64"), ("Long", "uint64"), ("Long", "decimal, digits: [20, 0]")]);
        Compare(sandbox, "written", Frame.From(rows), [("Long", "float32"), ("Long", "float64")]);
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void Numbers_convert_only_without_loss(string engine) =>
        Compare(tables.In(engine), "awkward", Awkward.InMemory, [.. from column in (string[])["LongA", "BigA", "RealA", "SingleA", "MoneyA", "ExactA"] from type in Numbers select (column, type)]);

    [Theory, DuckDb, PostgreSql, Spark]
    public void Other_types_convert_as_in_memory(string engine) => Compare(
        tables.In(engine),
        "awkward",
        Awkward.InMemory,
        [
            ("LongA", "string"), ("FlagA", "string"), ("DayA", "string"), ("TokenA", "string"), ("DayA", "datetime"), ("LocalA", "date"), ("LocalA", "timestamp"), ("InstantA", "datetime"), ("InstantA", "date"),
            ("FlagA", "int32"), ("IntA", "date"), ("DayA", "int64"), ("IntA", "int32, nullValues: [-1, 5], default: 9"), ("RealA", "float64, nullValues: [NaN, 0]"), ("TextA", "string, nullValues: [a], default: z"),
            ("Numbers", "list, items: { type: int32, checks: [{ atLeast: 1 }] }"), ("Words", "list, items: { type: string, nullable: true, checks: [{ textLength: [1, 1] }] }"),
        ]);

    /// <summary>The same rows must fail, and the same must be null.</summary>
    private static void Compare(Sandbox sandbox, string table, Frame memory, (string Column, string Type)[] cases) => Assert.All(cases.Chunk(9), some =>
    {
        var contract = FrameContract.Parse(
            "formatVersion: 1\ncolumns:\n  Id: { type: int32, checks: [rowKey] }\n" + string.Concat(some.Select((one, at) => $"  {one.Column}{at}: {{ type: {one.Type} }}\n")));
        FrameSource copies = sandbox.Streaming.Query($"SELECT {sandbox.Quote("Id")}{string.Concat(some.Select((one, at) => $", {sandbox.Quote(one.Column)} AS {sandbox.Quote($"{one.Column}{at}")}"))} FROM {table}");
        Frame copied = Frame.Of(memory.Layout, some.Select((one, at) => memory[one.Column].Data.Named($"{one.Column}{at}")).Prepend(memory["Id"].Data));
        var options = new FrameValidationOptions { MaxExamples = 400 };

        (ValidationReport expected, ValidationReport actual) = (contract.Validate(copied, options), contract.Validate(copies, options));

        Same.Lines(expected.Checks.Select(Rows), actual.Checks.Select(Rows));
        IEnumerable<string> streamed = some.Where((one, at) => actual.Notices.Any(notice => notice.Message.Contains($"'{one.Column}{at} type'"))).Select(one => $"{one.Column} {one.Type}");
        Assert.Empty(streamed.Except(Doubted));

        static string Rows(CheckResult check) => $"{check} {string.Join(' ', check.Examples.Select(example => example.Key?["Id"] ?? $"{example.Row}").Order())}";
    });
}
