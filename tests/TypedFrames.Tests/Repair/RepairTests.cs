using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Repair;

public class RepairTests
{
    private static readonly RepairPlan Plan = RepairPlan.Empty;

    public static TheoryData<string, string, string> Steps => new()
    {
        { "{step: trim}", "a|\" x\u200B \"|y", "a|x|y" },
        { "{step: case, to: title}", "a|NEW york", "a|New York" },
        { "{step: replace, columns: a, values: {-999: null, 1: 1.0}}", "a,b|-999.0,x|1.5,y", "a,b|,x|1.5,y" },
        { "{step: round, digits: 2}", "a|2.675|2.665|1e300", "a|2.68|2.66|1E+300" },
        { "{step: clip, low: 0.5, high: 2.5}", "a,b|0,0.1|3,2.6", "a,b|1,0.5|2,2.5" },
        { "{step: outliers, columns: a, rule: iqr, action: clip}", "a|1.0|2|3|4|100", "a|1.0|2.0|3.0|4.0|7.0" },
        { "{step: outliers, columns: a, rule: mad, action: drop}", "a|1|2|3|4|100", "a|1|2|3|4" },
        { "{step: fill, columns: a}", "a,b|1.5,x|,x|2,x|4,x", "a,b|1.5,x|2.5,x|2.0,x|4.0,x" },
        { "{step: fill, columns: a}", "a,b|1.5,x|,x|2,x|3,x|4,x|90,x", "a,b|1.5,x|3.0,x|2.0,x|3.0,x|4.0,x|90.0,x" },
        { "{step: fill, method: forward}", "a,b|,x|1,|,y|,z", "a,b|,x|1,x|1,y|1,z" },
        { "{step: fill, columns: a, method: mean, by: b}", "a,b|1,x|3,x|,x|8,y|,y|,z", "a,b|1,x|3,x|2,x|8,y|8,y|4,z" },
        { "{step: fill, columns: a, method: regression}", "a,b|2,1|4,2|6,3|8,4|10,5|,2", "a,b|2,1|4,2|6,3|8,4|10,5|4,2" },
        { "{step: keepOnlyNulls}", "a,b|1,|2,x", "a,b|1," },
        { "{step: filter, keep: a > 1}", "a,b|1,x|2,y|,z", "a,b|2,y" },
        { "{step: dropConstantColumns}", "a,b,c|1,x,|2,x,", "a|1|2" },
        { "{step: cleanNames}", "First Name,HTTPStatus,first_name,Größe (m²)|a,b,c,d", "first_name_2,http_status,first_name,größe_m²|a,b,c,d" },
        { "{step: coalesce, columns: [a, b], into: c}", "a,b|1,2.5|,3.5", "a,b,c|1,2.5,1.0|,3.5,3.5" },
        { "{step: divide, columns: [a, b], into: c}", "a,b|1,4|1,0", "a,b,c|1,4,0.25|1,0," },
        { "{step: nearDuplicates, columns: a, edits: 1, drop: true}", "a,b|Jonathan,1|Jonathon,2|,3|,4", "a,b|Jonathan,1|,3|,4" },
    };

    [Theory]
    [MemberData(nameof(Steps))]
    public void Each_step_does_what_it_says(string step, string before, string after) =>
        Assert.Equal(after.Replace('|', '\n') + "\n", RepairPlan.Parse($"formatVersion: 1\nsteps: [{step}]").Apply(Csv(before.Replace('|', '\n') + "\n")).Frame.Written());

    [Theory]
    [InlineData("12| 7 |N/A", "int64 12|7|")]
    [InlineData("1,234.5|7", "float64 1234.5|7.0")]
    [InlineData("1.234,5|7", "float64 1234.5|7.0")]
    [InlineData("yes|No", "bool true|false")]
    [InlineData("25/01/2024|03/02/2024", "date 2024-01-25|2024-02-03")]
    [InlineData("caf\u00C3\u00A9|x", "string café|x")]
    [InlineData("Paid|Paid|PAID|Paid", "string Paid|Paid|Paid|Paid")]
    [InlineData("007|12", "string 007|12")]
    [InlineData("1,234|5,678", "string 1,234|5,678")]
    [InlineData("01/02/2024|03/04/2024", "string 01/02/2024|03/04/2024")]
    [InlineData("1.2.10|13.4.11", "string 1.2.10|13.4.11")]
    [InlineData("NA|DE|FR", "string NA|DE|FR")]
    [InlineData("1|2|3|4|5|ten", "string 1|2|3|4|5|ten")]
    [InlineData("12345678901234567890123|1", "string 12345678901234567890123|1")]
    public void The_safe_level_changes_only_what_keeps_its_meaning(string values, string expected) => Assert.Equal(expected, Repaired(values, RepairLevel.Safe));

    [Theory]
    [InlineData("1|2|3|4|5|ten", "int64 1|2|3|4|5|")]
    [InlineData("1|2|3|4|ten", "string 1|2|3|4|ten")]
    [InlineData("1 kg|500 g|2 kg", "float64 1.0|0.5|2.0")]
    [InlineData("2024-01-25|26 Jan 2024|27/01/2024", "date 2024-01-25|2024-01-26|2024-01-27")]
    [InlineData("2024-01-25T10:00Z|2024-01-25 12:00 +02:00", "timestamp 2024-01-25T10:00:00Z|2024-01-25T10:00:00Z")]
    public void The_full_level_adds_what_takes_judgement(string values, string expected) => Assert.Equal(expected, Repaired(values, RepairLevel.Full));

    [Fact]
    public void Identifiers_codes_and_flags_are_never_outliers_and_codes_are_not_filled()
    {
        RepairResult result = Frame.From(Enumerable.Range(0, 200).Select(row => new
        {
            user_id = row == 0 ? 99_999 : row,
            zip = row == 0 ? 99_999 : row == 1 ? (int?)null : 10_000 + row * 7 % 31,
            flag = row == 0 ? 1 : 0,
            size = row == 0 ? 470 : 40 + row * 13 % 29,
        })).Repair(new() { Level = RepairLevel.Full, OnOutlier = OutlierAction.Null, Fill = FillMethod.Median });

        Assert.Equal([(0, "size", "470", null), (0, "size", null, "54")], result.Changes.Select(change => ((int)change.Row, change.Column, change.OldValue, change.NewValue)));
        Assert.Equal(1, result.CellsChanged);
    }

    [Fact]
    public void The_log_names_rows_and_columns_as_the_input_has_them()
    {
        RepairResult result = Plan.DropDuplicates().Rename("a", "z").Trim().Apply(Csv("a,b\nx,1\nx,1\n\" y\",2\n"));

        Assert.Equal(
            ["1  RowDropped {\"a\":\"x\",\"b\":\"1\"}>  dropDuplicates", " a ColumnRenamed a> z rename", "2 a Changed  y> y trim"],
            result.Changes.Select(change => $"{change.Row} {change.Column} {change.Action} {change.OldValue}> {change.NewValue} {change.Step}"));
        Assert.Equal([2, 2, 2], result.Steps.Select(step => step.RowsAfter));
        Assert.True(result.HealthAfter.Value > result.HealthBefore.Value);
    }

    [Fact]
    public void A_fitted_plan_uses_only_what_it_learned_whatever_a_later_file_happens_to_hold()
    {
        RepairPlan fitted = Plan.Fill(FillMethod.Median, "a", "b").Apply(Csv("a,b\n1.5,7\n2.5,7\n3.5,7\n")).Plan;

        Assert.Equal("a,b,c\n100.0,7,x\n2.5,7,y\n", fitted.Apply(Csv("a,b,c\n100,,x\n,,y\n")).Frame.Written());
    }

    [Fact]
    public void Safe_repair_says_what_the_full_level_would_do() =>
        Assert.Contains(Csv("a,b\n1 kg,x\n2 kg,y\n3 kg,z\n").Repair().AtFullLevel, step => step is { Step.Name: "unit", CellsChanged: 3 });

    [Fact]
    public void Repair_works_toward_a_contract_and_reports_what_still_fails()
    {
        FrameContract contract = Contract("columns:\n  code: { type: string }\n  sex: { type: string, checks: [{ oneOf: [Male, Female] }] }\n  age: { type: int32, nullValues: ['-1'], checks: [{ between: [0, 120] }] }\n  day: { type: date, format: dd.MM.yyyy }");
        const string Text = "code,sex,age,day\n1.10,MALE,30,01.02.2024\n2.20,F,-1,02.02.2024\n3.30,Female,30,03.02.2024\n4.40,other,130,04.02.2024\n";

        RepairResult safe = Csv(Text).Repair(new() { Contract = contract }), full = Csv(Text).Repair(new() { Contract = contract, Level = RepairLevel.Full, OnOutlier = OutlierAction.Clip });

        Assert.Equal(["sex oneOf: 1 3", "age notNull: 1", "age between: 3"], safe.Validation.Failures());
        Assert.Equal("code,sex,age,day\n1.10,Male,30,2024-02-01\n2.20,Female,30,2024-02-02\n3.30,Female,30,2024-02-03\n4.40,other,120,2024-02-04\n", full.Frame.Written());
        Assert.Equal(["sex oneOf: 3"], full.Validation.Failures());
        Assert.Equal(full.Frame.Written(), RepairPlan.Parse(full.Plan.ToYaml()).Apply(Csv(Text)).Frame.Written());
    }

    [Fact]
    public void A_plan_is_checked_before_any_step_runs_and_a_custom_step_is_logged()
    {
        var head = new Initials();
        FramePlugins.Register(head);
        RepairPlan plan = Plan.Custom("head", "a");

        Assert.Equal(("unknown-column", 0), (Assert.Throws<FrameException>(() => plan.Round(1, "b").Apply(Csv("a,b\nxy,1\n"))).Code, head.RowsSeen));
        Assert.Equal(["xy>x", ">", "1>"], plan.Apply(Csv("a,b\nxy,1\n")).Changes.Select(change => $"{change.OldValue}>{change.NewValue}"));
    }

    [Theory]
    [InlineData("- {step: trm}", "line 3: in step 'trm', there is no such step. Did you mean 'trim'?")]
    [InlineData("- {step: trim, colums: a}", "Did you mean 'columns'?")]
    [InlineData("- {step: clip, low: 2, high: 1}", "out of order")]
    [InlineData("- {step: replace, pattern: '(', with: x}", "the pattern cannot be used")]
    [InlineData("- {step: round, columns: b}", "column 'b' is string")]
    [InlineData("- {step: cast, columns: b, type: int64}", "row 0")]
    [InlineData("- {step: filter, keep: c > 1}", "'c'")]
    [InlineData("- {step: rename, columns: a, to: b}", "already is a column 'b'")]
    [InlineData("- {step: trim, columns: b}\nprotected: [b]", "'b' is protected")]
    [InlineData("- trim\nprotected: [c]", "no column 'c' to protect")]
    [InlineData("- {step: custom, name: nothing}", "Register")]
    [InlineData("- &x [*x]", "*x is inside what it stands for")]
    public void A_wrong_plan_gets_an_error_that_says_where_and_why(string steps, string said) =>
        Assert.Contains(said, Assert.Throws<FrameException>(() => RepairPlan.Parse($"formatVersion: 1\nsteps:\n{steps}").Apply(Csv("a,b\n1,x\n"))).Message);

    [Fact]
    public void A_step_that_cannot_stream_says_so() => Assert.All(
        [Plan.DropDuplicates(KeptDuplicate.Last), Plan.DropNearDuplicates(), Plan.Fill(FillMethod.Median)],
        plan => Assert.Equal((false, "cannot-stream"), (plan.Steps[0].CanStream, Assert.Throws<FrameException>(() => plan.ApplyBatches(Csv("a\n1\n")).ToList()).Code)));

    [Theory]
    [InlineData("a,b\nx,1\nz,2\n", "", "", "wrong-log")]
    [InlineData("a,b\nx,1\n", "", "", "wrong-log")]
    [InlineData("c,b\nx,1\ny,2\n", "", "", "wrong-log")]
    [InlineData("a,b\nx,1\ny,2\n", "\" y\"", "\" q\"", "bad-log")]
    [InlineData("a,b\nx,1\ny,2\n", "\"entries\":1", "\"entries\":2", "bad-log")]
    [InlineData("a,b\nx,1\ny,2\n", "\"row\":1", "\"row\":9", "bad-log")]
    public void Undo_refuses_another_table_and_an_edited_log(string table, string was, string now, string code)
    {
        using var scratch = new Scratch();
        Plan.Trim().Apply(Csv("a,b\nx,1\n\" y\",2\n")).SaveLog(scratch.PathOf("log"));
        string log = File.ReadAllText(scratch.PathOf("log"));

        Assert.Equal(code, Assert.Throws<FrameException>(() => Csv(table).Undo(scratch.Write("log", was == "" ? log : log.Replace(was, now)))).Code);
    }

    private static string Repaired(string values, RepairLevel level)
    {
        FrameColumn column = Frame.From(values.Split('|').Select(text => new { text }))
            .Repair(new() { Level = level, Fill = null, KeepDuplicates = true }).Frame["text"];
        return $"{column.Type} {string.Join('|', Enumerable.Range(0, (int)column.Length).Select(row => column.Data.TextAt(row)))}";
    }

    private sealed class Initials() : RepairPlugin("head")
    {
        public long RowsSeen { get; private set; }

        public override Frame Repair(Frame frame, IReadOnlyList<string> arguments)
        {
            RowsSeen += frame.RowCount;
            return RepairPlan.Empty.Replace("^(.).*", "$1", [.. arguments]).Apply(frame).Frame.Drop("b");
        }
    }
}
