namespace TypedFrames.Tests.Databases;

/// <summary>A column that is stored in one type and declared as another.</summary>
[Collection(nameof(Awkward))]
public sealed class ConversionConformance(AwkwardTables tables)
{
    private static readonly string[] Numbers = ["int8", "int32", "int64", "uint64", "float32", "float64", "decimal", "decimal, digits: [5, 1]", "bool"];

    private static readonly string[] Written =
    [
        null, "", " ", "NA", "\\N", "7", " 7 ", "007", "+7", "-0", "7.0", "0.7e1", "7.5", ".5", "5.", "1e3", "1e-3", "1e400", "1e-400", "1e99999999999", "128", "-129", "1,000", "0x10", "٣", "1_000", "9007199254740993",
        "18446744073709551615", "18446744073709551616", "-9223372036854775808", "0.1", "0.0000000001", "16777217", "NaN", "inf", "-Infinity", "true", "YES", "no", "t", "1", "0", "2024-02-29", "2023-02-29", "0000-01-01",
        "2024-2-9", "2024-02-29T00:00", "2024-02-29 08:30:00.1234567", "2024-02-29T08:30:00.12345678", "2024-02-29T08:30:00Z", "2024-02-29T08:30:00+05:30", "0001-01-01T00:00:00+01:00", "2024-02-29T24:00:00", "08:30",
        "08:30:60", "23:59:59.9999999", "8:30", "00000001-0200-0000-0000-00000000000A", "{00000001-0200-0000-0000-00000000000a}", "0000000102000000000000000000000a", "00000001-0200", "today", "epoch",
    ];

    [Theory, DuckDb, PostgreSql, Spark]
    public void Text_is_read_as_a_file_would_be(string engine)
    {
        using var sandbox = new Sandbox(engine);
        var rows = Written.Select((text, id) => new { Id = id, Written = text }).ToArray();
        sandbox.Create("written", rows);

        Compare(sandbox, "written", Frame.From(rows), [.. Numbers.Concat(["date", "datetime", "timestamp", "time", "guid", "enum, values: [t, no, '7']", "int32, nullValues: [t, 128], default: 5"]).Select(type => ("Written", type))], 0);
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void Numbers_convert_only_without_loss(string engine) =>
        Compare(tables.In(engine), "awkward", Awkward.InMemory, [.. from column in (string[])["LongA", "BigA", "RealA", "SingleA", "MoneyA", "ExactA"] from type in Numbers select (column, type)], 1);

    [Theory, DuckDb, PostgreSql, Spark]
    public void Other_types_convert_as_in_memory(string engine) => Compare(
        tables.In(engine),
        "awkward",
        Awkward.InMemory,
        [
            ("LongA", "string"), ("FlagA", "string"), ("DayA", "string"), ("TokenA", "string"), ("DayA", "datetime"), ("LocalA", "date"), ("LocalA", "timestamp"), ("InstantA", "datetime"), ("InstantA", "date"),
            ("FlagA", "int32"), ("IntA", "date"), ("DayA", "int64"), ("IntA", "int32, nullValues: [-1, 5], default: 9"), ("RealA", "float64, nullValues: [NaN, 0]"), ("TextA", "string, nullValues: [a], default: z"),
            ("Numbers", "list, items: { type: int32, checks: [{ atLeast: 1 }] }"), ("Words", "list, items: { type: string, nullable: true, checks: [{ textLength: [1, 1] }] }"),
        ],
        0);

    /// <summary>Every failing row must be the same, and so must the number of different values that the others come to.</summary>
    private static void Compare(Sandbox sandbox, string table, Frame memory, (string Column, string Type)[] cases, int mostStreamed) => Assert.All(cases.Chunk(9), some =>
    {
        string Counted(string type) => type.StartsWith("list", StringComparison.Ordinal) ? "" : ", checks: [{ nullRate: 0 }]";
        var contract = FrameContract.Parse(
            "formatVersion: 1\ncolumns:\n  Id: { type: int32, checks: [rowKey] }\n" + string.Concat(some.Select((one, at) => $"  {one.Column}{at}: {{ type: {one.Type}{Counted(one.Type)} }}\n")));
        FrameSource copies = sandbox.Streaming.Query($"SELECT {sandbox.Quote("Id")}{string.Concat(some.Select((one, at) => $", {sandbox.Quote(one.Column)} AS {sandbox.Quote($"{one.Column}{at}")}"))} FROM {table}");
        Frame copied = Frame.Of(memory.Layout, some.Select((one, at) => memory[one.Column].Data.Named($"{one.Column}{at}")).Prepend(memory["Id"].Data));
        var options = new FrameValidationOptions { MaxExamples = 70 };

        (ValidationReport expected, ValidationReport actual) = (contract.Validate(copied, options), contract.Validate(copies, options));

        Same.Lines(expected.Checks.Select(check => $"{check} {string.Join(' ', check.Examples.Select(example => example.Row))}"), actual.Checks.Select(check => $"{check} {string.Join(' ', check.Examples.Select(example => example.Key?["Id"]))}"));
        Assert.True(actual.Notices.Count <= mostStreamed - 1 || actual.Notices.Count == 0, string.Join('\n', actual.Notices));
    });
}
