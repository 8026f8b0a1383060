using System.Text.RegularExpressions;
using TypedFrames.Data;
using TypedFrames.Databases;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Tests.Databases;

[Collection(nameof(Awkward))]
public sealed partial class ExpressionConformance(AwkwardTables tables)
{
    private const string Compared = "a = b; a <> b; a < b; a >= b; coalesce(a, b); case when a > b then a else b end; require(a); a is not null";
    private const string Ordered = $"{Compared}; least(a, b); greatest(a, b)";
    private const string Number = $"{Ordered}; a + b; a - b; a * b; a / b; a % b; abs(a); a in (0, 1, 3); a not between 1 and 3; a > 0.5; 2 >= a; cast(a as int32); cast(a as uint64); cast(a as float64)";
    private const string Whole = "div(a, b); mod(a, b); wrapping_add(a, b); wrapping_subtract(a, b); wrapping_multiply(a, b); wrapping_cast(a as int8); wrapping_cast(a as uint32); cast(a as float32); cast(a as decimal)";
    private const string Fraction = "-a; floor(a); ceiling(a); round(a); truncate(a); cast(a as int64)";
    private const string Float = "sqrt(a); is_nan(a); is_finite(a); 1 / a; wrapping_cast(a as int32); wrapping_cast(a as uint64); cast(a as float32)";
    private const string Calendar = "year(a); month(a); day(a); day_of_week(a); day_of_year(a); hour(a); minute(a); second(a); a - b";

    /// <summary>In each, a and b stand for the two columns of the type.</summary>
    private static readonly Dictionary<string, string> Expressions = new()
    {
        ["Long"] = $"{Number}; {Whole}; -a; a = RealB; a < MoneyB; b = 0 or div(a, b) > 1; b <> 0 and mod(a, b) = 0; eager_or(b = 0, div(a, b) > 1); eager_and(b <> 0, mod(a, b) = 0); "
            + "case when b = 0 then 0 else div(a, b) end; coalesce(a, div(1, b))",
        ["Int"] = $"{Number}; {Whole}; sqrt(a); DayA + b; DayA - b; a = SingleB",
        ["Big"] = $"{Number}; {Whole}",
        ["Real"] = $"{Number}; {Fraction}; {Float}",
        ["Single"] = $"{Number}; {Fraction}; {Float}; a = RealB; a = 0.1",
        ["Money"] = $"{Number.Replace("a / b; ", "")}; {Fraction}; a * 1.19 - b; a / 4; a = 0.005; a < 0.005",
        ["Exact"] = $"{Number}; {Fraction}; MoneyA / MoneyB; cast(RealA as decimal); cast(SingleA as decimal)",
        ["Text"] = $"{Compared}; length(a); utf16_length(a); trim(a); upper(a); lower(a); starts_with(a, b); ends_with(a, b); contains(a, b); a in ('a', '', '\\'''); a < 'a'; a between 'B' and 'é'; "
            + @"matches(a, 'a'); matches(a, '.'); matches(a, '..'); matches(a, '\d+'); matches(a, '\w*\s?'); matches(a, '[^a]{0,300}'); matches(a, '^(a|ab|\p{Lu})$'); matches(a, '%_|\\'''); matches(a, '')",
        ["Day"] = $"{Ordered}; {Calendar}; a + 1; a < date '1600-01-01'; a in (date '1970-01-01', date '2000-02-29'); a < LocalB",
        ["Local"] = $"{Ordered}; {Calendar}; a >= '2024-09-29 03:00:00.0000001'; a - b > duration 'PT24H'",
        ["Instant"] = $"{Ordered}; {Calendar}; a >= '2024-09-29T05:00:00+02:00'",
        ["Clock"] = $"{Ordered}; hour(a); minute(a); second(a); a < '12:00:00.5'",
        ["Span"] = $"{Ordered}; a = duration 'P1D'; a < duration 'P30D'",
        ["Flag"] = "a = b; a <> b; a and b; a or b; not a; eager_and(a, b); eager_or(a, b); coalesce(a, b); a in (true); case when a then b else false end",
        ["Token"] = "a = b; a <> b; coalesce(a, b) = b; a = '80000000-0000-0000-0000-00000000000A'",
        ["Bytes"] = "count(a); count(Numbers); count(Words); all_distinct(Numbers); all_distinct(Words)",
    };

    /// <summary>Its results take more digits than an engine has, so some rows are in doubt and are streamed.</summary>
    private const string BeyondEngines = "Exact";

    [Fact]
    public void Every_function_and_operation_is_covered()
    {
        Node[] nodes = [.. Expressions.Keys.SelectMany(Of).Select(Parse)];

        Assert.Empty(FunctionTable.Names.Except(Expressions.Values.SelectMany(text => Word().Matches(text)).Select(word => word.Value)));

        // Only checks on lengths and counts use Between.
        Assert.Equal([Op.Between], Enum.GetValues<Op>().Except(nodes.SelectMany(node => node.Walk()).OfType<CallNode>().Select(call => call.Op)));
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void Each_row_has_the_value_or_the_fault_that_it_has_in_memory(string engine) => Assert.All(Expressions.Keys, family =>
    {
        var source = (DatabaseTable)tables.In(engine).Database.Table("awkward").Engine;
        FrameContract contract = FrameContract.Of<Awkward>();
        (string[] texts, Batch all) = (Of(family), Awkward.InMemory.GetBatch(0));
        (Value[] values, List<Row> rows) = Job.Run(null, job => source.Session.WithinAsync(writes: false, job, async () =>
        {
            BoundTable table = (await EngineValidation.PlanAsync(source, contract, new(), job)).Table;
            Value[] lowered = [.. texts.Select(text => table.Lowerer.Lower(Parse(text), column => table.Top[column].Value))];
            Query query = table.Relation.Select();
            query.AddAll(lowered.Select(Sql (value) =>
                $"CASE WHEN {Sql.Or(Decimals.Sure(value).Hazards.Where(hazard => hazard.IsDoubt).Select(hazard => hazard.Rows))} THEN '?doubt' WHEN {value.Faults} THEN '?fault' ELSE {Spelling.Of(value, table.Dialect)} END"));
            query.Add($"CAST({table.Relation.Columns[0]} AS BIGINT)");
            return (lowered, await source.Session.RowsAsync(query.Build(), job));
        }), default);

        (string Expected, string Actual)[] Compare(string text, int at)
        {
            Outcome outcome = Compiler.Compile(Parse(text))(all, Allocator.Heap);
            return [.. from row in rows
                       let id = (int)row.Count(texts.Length)
                       let said = row.Text(at)
                       where said != "?doubt" || family != BeyondEngines
                       let name = $"{text} on {string.Join(", ", Parse(text).Walk().OfType<ColumnNode>().Distinct().Select(column => all.Columns[column.Index].TextAt(id)))}: "
                       select (
                           name + (outcome.Faults.Any(fault => fault.Rows[id]) ? "?fault" : Spelt(outcome.Values, id)),
                           name + (said is "?fault" or "?doubt" ? said : Spelt(Spelling.Read([said], values[at], outcome.Values.Type), 0)))];
        }

        (string Expected, string Actual)[][] compared = [.. texts.Select(Compare)];
        Assert.All(compared, sure => Assert.InRange(sure.Length, Awkward.All.Length / 4, Awkward.All.Length));
        var shown = compared.Select(pairs => pairs.FirstOrDefault(pair => pair.Expected != pair.Actual)).ToList();
        Same.Lines(shown.Select(pair => pair.Expected), shown.Select(pair => pair.Actual));
    });

    [Theory, DuckDb, PostgreSql, Spark]
    public void As_checks_they_count_the_same_failures(string engine) => Assert.All(Expressions.Keys, family =>
    {
        string Mirrored(string text) => text.Replace(family + "A", "\0").Replace(family + "B", family + "A").Replace("\0", family + "B");
        string[] conditions = [.. Of(family).Select(text => Parse(text).Type == ColumnType.Bool ? text : $"({text}) <= ({Mirrored(text)})")];
        FrameContract contract = Checks.With([.. conditions.Select((text, at) => $"{{ name: e{at}, expression: '{text.Replace("'", "''")}' }}")]);
        Sandbox sandbox = tables.In(engine);

        ValidationReport report = contract.Validate((family == BeyondEngines ? sandbox.Streaming : sandbox.Database).Table("awkward"), new() { MaxExamples = 0 });

        Same.Counts(contract.Validate(Awkward.InMemory), report);
    });

    private static string[] Of(string family) => [.. Expressions[family].Split("; ").Select(text => Operand().Replace(text, word => word.Length > 1 ? word.Value : family + word.Value.ToUpperInvariant()))];

    private static Node Parse(string text) => ((CallNode)ExpressionParser.ParseCondition($"({text}) is null", FrameContract.Of<Awkward>().Scope.Columns)).Operands[0];

    // A decimal's trailing zeros are no part of its value.
    private static string Spelt(Chunk values, int row) => values.Type.Is(TypeFamilies.Decimal) && values.TextAt(row) is { } text && text.Contains('.') ? text.TrimEnd('0').TrimEnd('.') : values.TextAt(row);

    [GeneratedRegex(@"'[^']*'|\b[ab]\b")]
    private static partial Regex Operand();

    [GeneratedRegex(@"\w+(?=\()")]
    private static partial Regex Word();
}
