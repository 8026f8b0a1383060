using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Contracts;

public sealed class PercentageAttribute() : CheckBundleAttribute(new BetweenAttribute(0, 100), new FiniteAttribute());

[FrameSchema(Naming = ColumnNaming.SnakeCase), NullValues("?"), ColumnGroup("place", nameof(Site), nameof(Room)), Unique("place", nameof(Hour))]
public partial record Reading(
    [FormerNames("station"), Tagged("where")] string Site,
    [OptionalColumn, DefaultTo(1)] int Room,
    [ColumnsMatching(@"sensor_\d+"), Percentage(Severity = CheckSeverity.Warning)] IReadOnlyDictionary<string, double?> Sensors,
    int Hour)
{
    [Check] private bool SomeSensorWorks => Sensors.Values.Any(value => value is not null);
}

[FrameSchema, ColumnsFrom<Order>]
public partial record Shipment(string? Contact, DateOnly Placed, DateOnly? Shipped, [AtLeast(1)] int Parcels, [Between(5, 6)] double Amount);

[FrameSchema]
public partial record Positive([AtLeast(0), AtMost(9)] int A)
{
    [Check] private bool IsValid => A != 1;
}

[FrameSchema]
public partial record Stricter([AtMost(20)] int A, int B) : Positive(A)
{
    [Check] private bool IsValid => B != 1;
}

[FrameSchema]
public partial record Halved(int A) : Positive(A / 2);

[FrameSchema]
public partial record OrderLine([RowKey] int OrderNumber, [RowKey] int Position);

[FrameSchema, ColumnsFrom<OrderLine>]
public partial record PartOfLine(int OrderNumber);

[FrameSchema, ColumnsFrom<OrderLine>]
public partial record WholeLine(int OrderNumber, int Position);

[FrameSchema, ColumnsFrom<OrderLine>]
public partial record PackedLine([RowKey] int Parcel, int OrderNumber, int Position);

[FrameSchema]
public partial record Gauges([ColumnsMatching(@"g\d"), System.ComponentModel.DataAnnotations.Range(0, 100)] IReadOnlyDictionary<string, int> Levels);

public class ReuseTests
{
    private const string Readings = "hour,sensor_2,station,sensor_10,sensor_x\n1,50,north,?,a\n1,101,north,1,b\n2,?,north,?,c\n";

    [Fact]
    public void A_pattern_gives_a_dictionary_of_typed_columns_each_with_the_checks()
    {
        (Frame<Reading> valid, _, ValidationReport report) = Reading.Split(Csv(Readings));

        Assert.Equal(["sensor_2 between: 1", "unique: 1", "SomeSensorWorks: 2"], report.Failures());
        Assert.Equal(["sensor_2", "sensor_10"], valid.Sensors.Keys);
        Assert.Equal(50, valid.Sensors["sensor_2"].Sum());
        Assert.Equal(["site", "room", "hour", "sensor_2", "sensor_10", "sensor_x"], valid.ColumnNames);
        Assert.Equal("site,room,hour,sensor_2,sensor_10\nnorth,1,1,50.0,\n", Frame.From(valid.Rows).Written());
        Assert.Equal("site,room\nnorth,1\n", valid.Group("place").Written());
        Assert.Contains(@"no column matches sensor_\d+", Reading.Validate(Csv("site,hour\nx,1\n")).ToString());
    }

    [Fact]
    public void A_record_borrows_the_names_checks_and_rules_of_the_properties_that_it_declares() => Assert.Equal(
        ["e-mail matches: 0", "placed atLeast: 0", "Parcels atLeast: 0", "amount between: 0", "ShipsAfterPlacing: 0"],
        Shipment.Validate(Csv("e-mail,placed,shipped,Parcels,amount\nx,2019-01-02,2019-01-01,0,7\n")).Failures());

    [Fact]
    public void A_derived_record_replaces_a_check_of_the_same_kind_and_never_a_private_rule() =>
        Assert.Equal(["A atLeast: 0", "IsValid: 2", "IsValid: 3"], Stricter.Validate(Csv("A,B\n-1,0\n15,0\n1,0\n0,1\n")).Failures());

    [Fact]
    public void An_inherited_rule_sees_the_value_that_the_base_is_given() => Assert.Equal(["IsValid: 1"], Halved.Validate(Csv("A\n1\n2\n")).Failures());

    [Fact]
    public void Picking_omitting_and_renaming_keep_exactly_the_checks_that_still_have_their_columns()
    {
        FrameContract order = FrameContract.Of<Order>();
        static string[] Declared(FrameContract contract) => [.. contract.Rules.Select(rule => rule.Check.Name)];

        Assert.Equal(["atLeast", "ShipsAfterPlacing"], Declared(order.Pick("Shipped", "placed")));
        Assert.Equal(["unique", "between", "oneOf", "matches"], Declared(order.Omit("placed")));
        Assert.Equal(["site", "room"], FrameContract.Of<Reading>().Pick("place").Columns.Select(column => column.Name));
        Assert.Equal(["ShipsAfterPlacing: 0"], order.Rename("placed", "and so").Pick("and so", "shipped").Validate(Csv("and so,shipped\n2024-01-02,2024-01-01\n")).Failures());
        Assert.Equal(["IsLucky: 1"], FrameContract.Of<Expressions.Opaque>().Rename("Code", "c").Validate(Csv("c,Id\n34,1\n35,2\n")).Failures());
        Assert.Equal("Did you mean 'amount'?", Assert.Throws<FrameException>(() => order.Pick("amout")).Hint);
    }

    [Fact]
    public void A_merged_contract_has_the_checks_of_both()
    {
        FrameContract first = Contract("nullValues: [x]\ncolumns: { a: { type: int32, nullable: true, checks: [{ atLeast: 0 }] } }");
        FrameContract second = Contract("columns: { a: { type: int32, checks: [{ atLeast: 0 }, { atMost: 5 }] }, b: { type: string } }");

        Assert.Equal(["a notNull: 2", "a atLeast: 0", "a atMost: 1"], first.Merge(second).Validate(Csv("a,b\n-1,x\n6,x\nx,x\n")).Failures());
        Assert.Contains("int32 and date", Assert.Throws<FrameException>(() => first.Merge(Contract("columns: { a: { type: date } }"))).Message);
    }

    [Fact]
    public void Merging_keeps_row_keys_apart_and_refuses_to_change_a_demanded_order()
    {
        FrameContract first = Contract("columns: { a: { type: int32, checks: [rowKey] } }");

        Assert.Equal(["a rowKey: 1", "b rowKey: 2"], first.Merge(Contract("columns: { b: { type: int32, checks: [rowKey] } }")).Validate(Csv("a,b\n1,1\n1,2\n2,2\n")).Failures());
        Assert.Contains("order", Assert.Throws<FrameException>(() => first.Merge(Contract("columns: { b: { type: int32 }, a: { type: int32 } }\nchecks: [columnOrder]"))).Message);
    }

    [Fact]
    public void A_row_key_is_borrowed_only_whole_and_never_joins_the_borrowers_own()
    {
        const string Rows = "Parcel,OrderNumber,Position\n1,1,1\n1,1,2\n2,1,2\n";

        Assert.Empty(PartOfLine.Validate(Csv(Rows)).Failures());
        Assert.Equal(["rowKey: 2"], WholeLine.Validate(Csv(Rows)).Failures());
        Assert.Equal(["Parcel rowKey: 1"], PackedLine.Validate(Csv(Rows)).Failures());
    }

    [Fact]
    public void The_parts_of_a_row_key_must_agree() => Assert.Contains("row key", Assert.Throws<FrameException>(() =>
        Contract("columns: { a: { type: int32, checks: [{ rowKey: true, severity: warning }] }, b: { type: int32, checks: [rowKey] } }")).Message);

    [Fact]
    public void A_tag_selects_checks_inside_a_struct_and_a_key_of_which_it_marks_a_part()
    {
        FrameContract contract = Contract("""
            columns:
              a: { type: int32, checks: [rowKey, { atLeast: 5 }] }
              b: { type: int32, tags: [t], checks: [rowKey] }
              c: { type: list, items: { type: int32, tags: [t], checks: [{ atLeast: 0 }] } }
            """);

        Assert.Equal(["c[] atLeast: 0", "rowKey: 1"], contract.Validate(Csv("a,b,c\n1,1,[-1]\n1,1,[]\n"), new FrameValidationOptions { Tags = ["t"] }).Failures());
    }

    [Fact]
    public void An_expression_on_a_set_runs_on_each_member() => Assert.Equal(
        ["s1 expression: 1", "s2 expression: 0"],
        Contract("columns: { s: { type: int32, pattern: 's\\d', checks: [{ expression: s > 0 }] } }").Validate(Csv("s1,s2\n1,0\n0,1\n")).Failures());

    [Fact]
    public void An_annotation_on_a_set_runs_on_each_member()
    {
        Assert.Equal(["g2 range: 0"], Gauges.Validate(Csv("g1,g2\n1,101\n")).Failures());
        Assert.Contains(@"no column matches g\d", Gauges.Validate(Csv("x\n1\n")).ToString());
    }

    [Fact]
    public void Moving_a_key_from_its_column_to_the_table_breaks_nobody() => Assert.DoesNotContain(
        FrameContract.Diff(Contract("columns: { a: { type: int32, checks: [unique] } }"), Contract("columns: { a: { type: int32 } }\nchecks: [{ unique: [a] }]")),
        change => change.BreaksReaders || change.BreaksWriters);

    [Fact]
    public void Renaming_follows_a_key_to_its_own_table_and_never_turns_a_column_into_a_value()
    {
        FrameContract tree = Contract("name: T\ncolumns: { id: { type: int32 }, parent: { type: int32, checks: [{ references: id, table: T }, { atMost: id }] } }");

        Assert.Equal(["parent references: 1"], new FrameSet().Add(tree.Rename("id", "key"), Csv("key,parent\n1,1\n2,0\n")).Validate().Tables["T"].Failures());
        Assert.Contains("for a value", Assert.Throws<FrameException>(() => tree.Rename("id", "2020")).Message);
    }

    [Fact]
    public void A_table_without_a_contract_is_read_in_the_format_of_the_column_that_refers_to_it() => Assert.Equal(
        ["d references: 1"],
        Contract("columns: { d: { type: date, format: dd.MM.yyyy, checks: [{ references: d, table: P }] } }")
            .Validate(Csv("d\n01.02.2020\n02.01.2020\n"), new FrameValidationOptions { Related = new FrameSet().Add("P", Csv("d\n01.02.2020\n")) }).Failures());

    [Fact]
    public void Enums_inside_a_list_are_written_to_Arrow()
    {
        Frame frame = Contract("columns: { l: { type: list, items: { type: enum, values: [a, b] } } }").Read(Csv("l\n\"[\"\"b\"\",\"\"a\"\"]\"\n"));
        using var file = new MemoryStream();
        frame.Write(file, new FrameWriteOptions { Format = FrameFormat.Arrow });
        file.Position = 0;

        Assert.Equal(frame.Written(), Frame.Read(file).Written());
    }

    [Fact]
    public void A_column_is_validated_alone()
    {
        Assert.Equal(["amount between: 1"], Order.Columns.Amount.Validate([1, -2]).Failures());
        Assert.Equal(["status oneOf: 0"], FrameContract.Of<Order>().Validate(Frame.Read(Csv("Status,x\nLost,1\n"))["Status"]).Failures());
    }

    [Fact]
    public void A_builder_can_forbid_extra_columns() => Assert.Contains(
        "column 'b' is not in the contract",
        new FrameContractBuilder("T").Column("a", ColumnType.Int32).WithExtraColumns(ExtraColumns.Forbid).Build().Validate(Csv("a,b\n1,2\n")).ToString());

    [Fact]
    public void A_builder_does_not_change_a_check_that_is_not_the_one_just_before() => Assert.Throws<InvalidOperationException>(() =>
        new FrameContractBuilder("T").Check("r", "a > 5").Column("a", ColumnType.Int32, column => column.AtLeast(5)).WithSeverity(CheckSeverity.Warning));

    [Theory]
    [InlineData("a: { type: int32 }", "a: { type: int32, description: x }", false, false)]
    [InlineData("a: { type: int32 }", "a: { type: int32 }, b: { type: date, nullable: true, optional: true }", false, false)]
    [InlineData("a: { type: int32 }", "a: { type: int32 }, b: { type: date }", false, true)]
    [InlineData("a: { type: int32 }, b: { type: date }", "a: { type: int32 }", true, false)]
    [InlineData("a: { type: int32 }", "b: { type: int32, formerNames: [a] }", true, false)]
    [InlineData("a: { type: int32 }", "a: { type: int64 }", true, false)]
    [InlineData("a: { type: int64 }", "a: { type: int32 }", true, true)]
    [InlineData("a: { type: int32 }", "a: { type: int32, nullable: true }", true, false)]
    [InlineData("a: { type: enum, values: [x, y] }", "a: { type: enum, values: [x] }", false, true)]
    [InlineData("a: { type: int32, checks: [{ between: [0, 9] }] }", "a: { type: int32, checks: [{ between: [1, 9] }] }", false, true)]
    [InlineData("a: { type: int32, checks: [{ between: [0, 9] }] }", "a: { type: int32, checks: [{ atLeast: 0 }] }", true, false)]
    [InlineData("a: { type: int32, checks: [{ atLeast: 1 }] }", "a: { type: int32, checks: [{ greaterThan: 0 }] }", false, false)]
    [InlineData("a: { type: string, checks: [{ oneOf: [x] }] }", "a: { type: string, checks: [{ oneOf: [y, x] }] }", true, false)]
    [InlineData("a: { type: string, checks: [{ noneOf: [x] }] }", "a: { type: string, checks: [{ noneOf: [y, x] }] }", false, true)]
    [InlineData("a: { type: string, checks: [{ matches: x }] }", "a: { type: string, checks: [{ matches: y }] }", true, true)]
    [InlineData("a: { type: int32, checks: [unique] }", "a: { type: int32, checks: [{ unique: true, tolerance: 0.1 }] }", true, false)]
    [InlineData("a: { type: int32 }", "a: { type: int32, checks: [{ unique: true, severity: warning }] }", false, false)]
    [InlineData("a: { type: int32, checks: [{ mean: [0, 9] }] }", "a: { type: int32, checks: [{ mean: [0, null] }] }", true, false)]
    [InlineData("a: { type: list, items: { type: int32 } }", "a: { type: list, items: { type: int32, checks: [{ atMost: 1 }] } }", false, true)]
    [InlineData("a: { type: int32, nullable: true, checks: [unique] }", "a: { type: int32, nullable: true, default: 0, checks: [unique] }", false, true)]
    [InlineData("a: { type: int32, nullable: true, checks: [{ nullRate: 0.1 }] }", "a: { type: int32, nullable: true, nullValues: [0], checks: [{ nullRate: 0.1 }] }", false, true)]
    [InlineData("a: { type: int32 }", "a: { type: int32 }, b: { type: int32, nullable: true, optional: true, checks: [{ requiredIf: [a, 1] }] }", false, true)]
    [InlineData("a: { type: int32 }", "a: { type: int32 }, b: { type: int32, nullable: true, optional: true, checks: [{ atLeast: 1 }] }", false, false)]
    public void A_diff_says_whom_a_change_breaks(string old, string @new, bool readers, bool writers)
    {
        IReadOnlyList<ContractChange> changes = FrameContract.Diff(Contract($"columns: {{ {old} }}"), Contract($"columns: {{ {@new} }}"));

        Assert.NotEmpty(changes);
        Assert.Equal((readers, writers), (changes.Any(change => change.BreaksReaders), changes.Any(change => change.BreaksWriters)));
    }
}
