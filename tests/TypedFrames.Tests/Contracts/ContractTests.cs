using System.Reflection;
using TypedFrames.Contracts;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Contracts;

public class ContractTests
{
    [Theory]
    [InlineData("colums: {}", 2, "unknown key 'colums'. Did you mean 'columns'?")]
    [InlineData("columns:\n  a: { type: int32, nulable: true }", 3, "Did you mean 'nullable'?")]
    [InlineData("columns:\n  a: { type: integer }", 3, "there is no type 'integer'")]
    [InlineData("columns:\n  a: int32", 3, "Write it like a: { type: string }.")]
    [InlineData("columns:\n  a: { type: int32, nullable: yes }", 3, "Write true or false.")]
    [InlineData("columns:\n  a: { type: int32 }\n  a: { type: int64 }", 4, "Duplicate key")]
    [InlineData("columns:\n  a: { type: int32\n  b: [", 3, "a bracket or quote from here on is not closed")]
    [InlineData("columns:\n  a:\n    type: int32\n    checks:\n      - uniqe", 6, "Did you mean 'unique'?")]
    [InlineData("columns:\n  a: { type: int32, checks: [{ betwen: [1, 2] }] }", 3, "Did you mean 'between'?")]
    [InlineData("columns:\n  a: { type: int32, checks: [{ between: [5, 1] }] }", 3, "can never pass")]
    [InlineData("columns:\n  a: { type: int32, checks: [{ between: [1.2, 1.8] }] }", 3, "can never pass")]
    [InlineData("columns:\n  a: { type: uint8, checks: [{ greaterThan: 255 }] }", 3, "can never pass")]
    [InlineData("columns:\n  a: { type: int32, checks: [{ between: [1] }] }", 3, "It is written like between: [0, 100].")]
    [InlineData("columns:\n  a: { type: int32, checks: [between] }", 3, "it is given 0 values")]
    [InlineData("columns:\n  a: { type: date, checks: [{ atLeast: 31.01.2024 }] }", 3, "is not a date such as")]
    [InlineData("columns:\n  a: { type: int32, checks: [{ matches: x }] }", 3, "it fits text columns")]
    [InlineData("columns:\n  a: { type: string, checks: [{ matches: '(a)\\1' }] }", 3, "a backreference")]
    [InlineData("columns:\n  a: { type: string, checks: [{ matches: '((a{99}){99}){99}' }] }", 3, "smaller repeat counts")]
    [InlineData("columns:\n  a:\n    type: string\n    checks:\n      - matches: [A-Z]", 6, "'single quotes'")]
    [InlineData("columns:\n  a: { type: string, checks: [{ oneOf: [a, null] }] }", 3, "null is not allowed")]
    [InlineData("columns:\n  a: { type: int32, checks: [{ atLeast: 0, tolerance: 5 }] }", 3, "a fraction from 0 to 1")]
    [InlineData("columns:\n  a: { type: int32, checks: [{ atLeast: 0, severity: warn }] }", 3, "'error', 'warning'")]
    [InlineData("columns:\n  a: { type: int32, checks: [{ atLeast: 0, atMost: 5 }] }", 3, "an item of its own")]
    [InlineData("columns:\n  a: { type: int32, checks: [{ unique: false }] }", 3, "must be a list")]
    [InlineData("columns: { a: { type: int32 } }\nchecks: [{ unique: [a, b] }]", 3, "no column 'b'")]
    [InlineData("columns: { a: { type: int32 } }\nchecks: [{ atLeast: 0 }]", 3, "Move it to the checks of a column.")]
    [InlineData("columns:\n  a: { type: int32, checks: [notNull] }", 3, "'nullable'")]
    [InlineData("columns: { a: { type: int32 } }\nchecks:\n  - { name: r, expression: a in (1, 2) }", 4, "'single quotes'")]
    [InlineData("columns:\n  a: { type: int32, optional: true }", 3, "is not nullable and has no default")]
    [InlineData("columns:\n  a: { type: int32, default: x }", 3, "cannot hold its default")]
    [InlineData("columns:\n  a: { type: date, format: dd.mm.yyyy }", 3, "MM is the month")]
    [InlineData("columns:\n  a: { type: float64, format: N2 }", 3, "is not a number format")]
    [InlineData("columns:\n  a: { type: decimal, digits: [4, 5] }", 3, "digits: [19, 4]")]
    [InlineData("columns:\n  a: { type: string, values: [x] }", 3, "use the check oneOf")]
    [InlineData("columns:\n  a: { type: enum, values: [Paid], checks: [{ noneOf: [Payd] }] }", 3, "Did you mean 'Paid'?")]
    [InlineData("columns:\n  a: { type: list, items: { type: int32 }, checks: [{ atLeast: 0 }] }", 3, "the list's items")]
    [InlineData("columns:\n  a: &a { type: list, items: *a }", 3, "limit")]
    [InlineData("columns:\n  a: { type: int32, checks: [{ mean: [2, 1] }] }", 3, "can never pass")]
    [InlineData("columns:\n  a: { type: int32, checks: [{ sorted: true, decending: true }] }", 3, "Did you mean 'descending'?")]
    [InlineData("columns:\n  a: { type: int32, checks: [{ references: id }] }", 3, "must name a table")]
    [InlineData("columns:\n  a: { type: int32, checks: [{ custom: nobody }] }", 3, "CheckPlugin")]
    [InlineData("columns:\n  a: { type: string, pattern: '(a{1000}){1000}' }", 3, "cannot be matched in linear time")]
    [InlineData("columns:\n  a: { type: string, checks: [{ matches: 'é{2100}' }] }", 3, "smaller repeat counts")]
    [InlineData("columns:\n  a: { type: string, checks: [{ matches: '(?<n>a)\\<n>' }] }", 3, "has a backreference")]
    [InlineData("columns:\n  a: { type: string, checks: [{ matches: '(?<n>a)(?<-n>b)' }] }", 3, "has a balancing group")]
    [InlineData("name: Empty", 1, "has no columns")]
    public void A_bad_contract_names_its_file_its_line_and_the_way_out(string body, int line, string said)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("c.yaml", "formatVersion: 1\n" + body);

        FrameException error = Assert.Throws<FrameException>(() => FrameContract.Load(path));

        Assert.Equal("bad-contract", error.Code);
        Assert.StartsWith($"{path}, line {line}: ", error.Message);
        Assert.Contains(said, error.Message);
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("columns: {}", "Start it with formatVersion: 1.")]
    [InlineData("formatVersion: 2\nsomethingNew: 1", "Upgrade TypedFrames.")]
    [InlineData("a,b\n1,2", "must be a map")]
    public void A_file_that_is_no_contract_of_this_version_is_refused(string text, string said) =>
        Assert.Contains(said, Assert.Throws<FrameException>(() => FrameContract.Parse(text)).Message);

    [Fact]
    public void Nesting_is_limited_before_the_stack_is() =>
        Assert.Contains("limit", Assert.Throws<FrameException>(() => Contract("columns:\n" + string.Concat(Enumerable.Repeat("- ", 100_000)))).Message);

    [Fact]
    public async Task Json_is_read_as_yaml_is()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("c.json", "{\n\t\"formatVersion\": 1,\n\t\"columns\": {\"a\": {\"type\": \"string\", \"checks\": [{\"oneOf\": [\"null\", \"\\ud83d\\ude00\", \"a\\/b\"]}]}}\n}");

        Assert.Equal(["a oneOf: 3"], (await FrameContract.LoadAsync(path)).Validate(Csv("a\nnull\n😀\na/b\nx\n")).Failures());
    }

    [Fact]
    public void Yaml_scalars_mean_what_they_say() =>
        Assert.Equal(["a oneOf: 2 3"], Contract("columns: { a: { type: string, checks: [{ oneOf: [NO, 007] }] } }").Validate(Csv("a\nNO\n007\nfalse\n7\n")).Failures());

    [Fact]
    public void The_builder_refuses_what_the_file_refuses()
    {
        FrameContractBuilder builder = new FrameContractBuilder("T").Column("a", ColumnType.Date, column => column.Between(new DateOnly(2024, 1, 2), "2024-01-01"));

        Assert.StartsWith("T: the check 'between' on 'a' is malformed", Assert.Throws<FrameException>(builder.Build).Message);
        Assert.Throws<FrameException>(new FrameContractBuilder("T").Column("a", ColumnType.Date).Column("a", ColumnType.Bool).Build);
    }

    [Fact]
    public void The_annotations_that_the_analyzers_read_agree_with_each_checks_descriptor()
    {
        Type[] attributes = [.. typeof(Frame).Assembly.GetExportedTypes().Where(type => type.GetCustomAttribute<FitsAttribute>() is not null && type.BaseType == typeof(FrameCheckAttribute) && !type.IsGenericType)];

        Assert.NotEmpty(attributes);
        Assert.All(attributes, attribute =>
        {
            var kind = (CheckKind)attribute.GetProperty("Kind", BindingFlags.NonPublic | BindingFlags.Static).GetValue(null);
            Assert.Contains(kind, CheckKinds.All);
            Assert.Equal(attribute.Name, $"{char.ToUpperInvariant(kind.Key[0])}{kind.Key[1..]}Attribute");
            Assert.Equal(kind.Fits, attribute.GetCustomAttribute<FitsAttribute>().Families);
            Assert.Equal(kind.Roles, attribute.GetConstructors()[0].GetParameters().Select(parameter => parameter.GetCustomAttribute<RoleAttribute>().Role));
        });
    }
}
