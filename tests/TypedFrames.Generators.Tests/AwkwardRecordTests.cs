using System.Globalization;
using System.Reflection;

namespace TypedFrames.Generators.Tests;

/// <summary>The places where generators break. Each case must compile without a warning, and then work.</summary>
public class AwkwardRecordTests
{
    // In each, the column x holds 1 and 7 and is checked to be at most 5.
    public static TheoryData<string, string, string[]> Cases => new()
    {
        { "in the global namespace", "R", ["[FrameSchema] public partial record R { [AtMost(5)] public required int X { get; init; } }"] },
        { "positional", "N.R", ["namespace N; [FrameSchema] public partial record R([AtMost(5)] int X);"] },
        { "with the attribute aimed at the property", "R", ["[FrameSchema] public partial record R([property: AtMost(5)] int X);"] },
        { "a struct", "R", ["[FrameSchema] public readonly partial record struct R([AtMost(5)] int X) { [Check] bool Any => X.ToString() != \"\"; }"] },
        { "internal and nested", "N.A.B.C.R", ["namespace N; static partial class A { public partial interface B { public partial struct C { [FrameSchema] internal partial record R([AtMost(5)] int X); } } }"] },
        { "split over files", "R", ["[FrameSchema] public partial record R { [Check] bool Small => X < Limit; }", "public partial record R { int Limit => 6; public int X { get; set; } }"] },
        { "keywords as names", "@class.@event", ["namespace @class; [FrameSchema] public partial record @event([Named(\"x\")] int @int) { public int X => 0; [Check] bool @if => @int <= 5; }", "static class E { extension(Frame<@class.@event> f) { public Column<int> X => f.@int; } }"] },
        { "one name in two namespaces, and in two cases", "A.R", ["namespace A { [FrameSchema] public partial record R([AtMost(5)] int X); [FrameSchema] public partial record r_(int X); [FrameSchema] public partial record R_(int X); }", "namespace B { [FrameSchema] public partial record R(string X); }"] },
        { "names that flatten alike", "A_B.R", ["namespace A_B { [FrameSchema] public partial record R([AtMost(5)] int X); } namespace A.B { [FrameSchema] public partial record R(int X); }"] },
        { "beside types called Frame and System", "N.R", ["namespace N; class Frame; class System; class TypedFrames; class Column<T>; [FrameSchema] public partial record R([AtMost(5)] int X);"] },
        { "with a property called Frame", "R", ["[FrameSchema] public partial record R([AtMost(5)] int X, [OptionalColumn] int? Frame);"] },
        { "passing a parameter to its base", "R", ["[FrameSchema] public partial record B([AtMost(0)] int X); [FrameSchema] public partial record R([AtMost(5)] int X) : B(X);"] },
        { "on a plain base", "R", ["public abstract record B { public int X { get; init; } } [FrameSchema] public partial record R : B { [Check] bool Small => X <= 5; }"] },
        { "overriding a rule", "R", ["[FrameSchema] public partial record B(int X) { [Check] protected virtual bool Ok => false; } [FrameSchema] public partial record R(int X) : B(X) { protected override bool Ok => X <= 5; }"] },
        { "with a constructor of its own", "R", ["[FrameSchema] public partial record R { private R(int x) => X = x; [AtMost(5)] public int X { get; } }"] },
        { "with a setter that changes the value", "R", ["[FrameSchema] public partial record R { public int X { get; init => field = value * 2; } [Check] bool Small => X is 2; }"] },
        { "with members that are not columns", "R", ["[FrameSchema] public partial record R([AtMost(5)] int X) { public static int S { get; set; } public int Twice => X * 2; internal int Hidden { get; set; } public int this[int i] { get => i; set { } } [System.ComponentModel.DataAnnotations.Schema.NotMapped] public required object Tag { get; init; } }"] },
        { "named like the generated parts", "Columns", ["[FrameSchema] public partial record Columns([AtMost(5)] int X) { void Describe() { } static void ReadRow() { } int row => 0; int schema => row; }"] },
        { "obsolete", "R", ["[FrameSchema] public partial record R { [System.Obsolete, Named(\"x\"), AtMost(5)] public int Old { get; init; } }", "static class E { extension(Frame<R> f) { public Column<int> X => f.Old; } }"] },
        { "with nullable references off", "R", ["#nullable disable\n[FrameSchema] public partial record R([AtMost(5)] int X, string Note);"] },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task A_record_works(string how, string record, string[] files)
    {
        Assert.NotEmpty(how);
        Assert.Equal("1 valid, of which 1 row; 1 invalid", await RunAsync(new UserProject([.. files, Probe(record)])));
    }

    [Fact]
    public async Task A_base_in_another_assembly_brings_its_names_its_private_rules_and_its_parameters_checks()
    {
        var library = new UserProject(
            ["""
            [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]
            namespace Library;
            [FrameSchema(Naming = ColumnNaming.SnakeCase)] public partial record Entity([Named("key"), AtLeast(1)] long EntityId) { [Check] private bool Even => EntityId % 2 == 0; }
            [FrameSchema] internal partial record Secret(int Level);
            """],
            name: "Library");
        var app = new UserProject(
            ["""
            using System.Linq;
            [FrameSchema] public partial record Sale(long EntityId, double UnitPrice) : Library.Entity(EntityId);
            public static class Probe
            {
                public static object Run() => string.Join(" ", Sale.Validate(Frame.From([new Sale(-1, 0)])).Checks.Where(check => !check.Passed))
                    + " " + Sale.Columns.UnitPrice + " " + Frame.From([new Library.Secret(3)]).Level.Sum();
            }
            """],
            library);

        Assert.Empty(await library.ProblemsAsync());
        Assert.Equal("key atLeast: 1 failure Even: 1 failure unit_price 3", await RunAsync(app));
    }

    [Fact]
    public async Task Literals_keep_their_types_and_signs_in_a_swedish_locale()
    {
        CultureInfo.CurrentCulture = new CultureInfo("sv-SE");
        var project = new UserProject(["""
            using System.Linq;
            [FrameSchema] public partial record R(
                [Between(-1.0, double.PositiveInfinity, Tolerance = 0.5), Named("a \"<b>\" & \n c")] double X, [OneOf(5L, -5, (short)-6, (byte)7, long.MinValue)] long N, [AtMost(ulong.MaxValue)] ulong U)
            {
                [Check] bool Divides => N / 2.0 != -2.5 && U + 1UL != 0 && X != -0.1f;
            }

            public static class Probe
            {
                public static object Run() => string.Join(" ", R.Validate(Frame.From([new R(-1.5, -5, 0), new R(-0.1, -6, 0), new R(0, 6, ulong.MaxValue)])).Checks.Select(check => check.Failures).Where(count => count > 0));
            }
            """]);

        Assert.Equal("1 1 2", await RunAsync(project));
    }

    [Fact]
    public async Task A_column_may_be_named_after_any_verb()
    {
        string[] verbs = [.. typeof(Frame).Assembly.GetExportedTypes()
            .Where(type => type is { IsAbstract: true, IsSealed: true, Namespace: "TypedFrames" })
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static)).Select(method => method.Name).Where(name => name[0] != '<').Append("Columns").Distinct()];
        var project = new UserProject([$$"""
            namespace Shop
            {
                [FrameSchema] public partial record R({{string.Join(", ", verbs.Select(verb => $"int {verb}"))}});

                static class Use
                {
                    public static long All()
                    {
                        Frame<R> frame = Frame.From([new R({{string.Join(", ", verbs.Select(_ => 1))}})]);
                        frame.Write(System.IO.Stream.Null);
                        frame = R.Validate(frame).Passed ? R.Split(frame.As<R>()).Valid : Frame.Read<R>(frame);
                        return {{string.Join(" + ", verbs.Select(verb => $"frame.{verb}.Sum()"))}} + frame.Get(row => row.Get).Sum();
                    }
                }
            }

            public static class Probe { public static object Run() => Shop.Use.All(); }
            """]);

        Assert.Superset(new HashSet<string> { "Read", "Write", "As", "Validate", "Split", "Get", "Sum", "From" }, verbs.ToHashSet());
        Assert.Equal(verbs.Length + 1L, await RunAsync(project));
    }

    [Fact]
    public void A_frame_has_only_the_members_that_a_column_may_not_be_named_after() => Assert.Equal(
        ["ColumnNames", "Item", "RowCount", "Rows"],
        typeof(Frame<>).GetMembers().Where(member => member is not MethodBase { IsSpecialName: true } && typeof(object).GetMember(member.Name).Length == 0).Select(member => member.Name).Order());

    [Theory]
    [InlineData("public class Outer { [FrameSchema] public partial record R(int X); }")]
    [InlineData("public partial class Outer<T> { [FrameSchema] public partial record R(int X); }")]
    public async Task A_container_that_cannot_be_reopened_gives_one_error_and_no_broken_code(string source) =>
        Assert.Contains("TF0001", Assert.Single(await new UserProject([source]).ProblemsAsync()));

    [Fact]
    public async Task A_subclass_with_no_schema_of_its_own_has_no_verbs() => Assert.Contains(
        "error CS", Assert.Single(await new UserProject(["[FrameSchema] partial record B(int X); record Sub(int X) : B(X) { object Use() => Sub.Validate(\"f\"); }"]).ProblemsAsync()));

    [Fact]
    public async Task Nothing_throws_on_a_record_that_is_half_typed()
    {
        string whole = File.ReadAllText(Repository.PathOf("samples/Quickstart/Order.cs")).Replace("using TypedFrames;", "using System;");
        for (int length = 60; length < whole.Length; length += 13)
        {
            Assert.DoesNotContain(await new UserProject([whole[..length]]).ProblemsAsync(), problem => problem.Contains("AD0001"));
        }
    }

    private static async Task<object> RunAsync(UserProject project)
    {
        string[] problems = await project.ProblemsAsync();
        Assert.True(problems.Length == 0, string.Join("\n", problems));
        return project.Run();
    }

    private static string Probe(string record) => $$"""
        public static class Probe
        {
            public static object Run()
            {
                var (valid, invalid, _) = {{record}}.Split(new System.IO.MemoryStream("x,note\n1,\n7,\n"u8.ToArray()));
                return $"{valid.X.Sum()} valid, of which {Frame.From(valid.Rows).RowCount} row; {invalid.RowCount} invalid";
            }
        }
        """;
}
