using System.Reflection;
using System.Text.RegularExpressions;
using TypedFrames.Generators.Tests;

namespace TypedFrames.Analyzers.Tests;

/// <summary>Compiles lambdas, and holds TF0104 against what the runtime then does with each.</summary>
public class LambdaAgreementTests
{
    private static readonly Type[] Columns =
    [
        typeof(bool), typeof(int), typeof(long), typeof(float), typeof(double), typeof(decimal), typeof(string), typeof(Guid),
        typeof(DateOnly), typeof(TimeOnly), typeof(DateTime), typeof(DateTimeOffset), typeof(TimeSpan),
    ];

    private static readonly Dictionary<Type, string> Values = new(Columns.ToDictionary(type => type, type => $"r.{type.Name}"))
    {
        [typeof(char)] = "'x'",
        [typeof(MidpointRounding)] = "MidpointRounding.ToZero",
        [typeof(StringComparison)] = "StringComparison.Ordinal",
    };

    [Fact]
    public Task Every_member_of_the_framework_gets_one_verdict() => AssertAgreement([.. Columns.Concat([typeof(Math), typeof(MathF), typeof(Convert)]).SelectMany(type => type.GetMembers())
        .Where(member => !member.IsDefined(typeof(ObsoleteAttribute))).Select(Use).Where(use => use?.Contains("r.") == true).Distinct()]);

    [Fact]
    public Task Every_form_of_expression_gets_one_verdict() => AssertAgreement(
    [
        "r.Int32 + r.Int64 * 2 >> 1", "-r.Decimal / r.Int32", "(int)r.Double", "(double)r.Decimal", "r.Maybe ?? 0", "r.Maybe.HasValue ? r.Maybe.Value : r.Maybe.GetValueOrDefault(1)",
        "r.DateTime - r.DateTime > r.TimeSpan", "r.DateTime + r.TimeSpan * 2", "-r.TimeSpan", "+r.TimeSpan", "(DateTimeOffset)r.DateTime", "r.DateTimeOffset > r.DateTime", "r.Guid == r.Guid",
        "r.String + r.Int32", "$\"{r.Double:F1} {r.Day,9}\"", "r.String[0] == 'a'", "string.Join(\",\", new[] { r.String, r.String })", "string.Join(\",\", r.Items)",
        "r.Day.HasFlag(DayOfWeek.Monday)", "r.Day.ToString()", "(int)r.Day + 1", "r.Day.CompareTo(r.Day)", "System.Text.RegularExpressions.Regex.IsMatch(r.String, \"a\")",
        "System.Text.RegularExpressions.Regex.Replace(r.String, \"a\", \"b\")", "r.String.Count(letter => letter == 'a')", "r.String.Split(',').Length",
        "r.Id.Value", "r.Id == new Id(r.Int32)", "r.Id.Twice", "r.Id.Equals(r.Id)", "r.Computed", "r.Method()", "r.GetHashCode()", "r.Part.Size", "r.Part == null", "r.Part == r.Part",
        "new Part(r.Int32)", "new { r.Int32, Inner = new { r.String } }", "Tuple.Create(r.Int32, 1)", "new KeyValuePair<int, int>(r.Int32, 1)", "new Uri(r.String)", "new[] { r.Int32 }",
        "(object)r.String is string", "r.Items.Length", "r.Items[0]", "r.Items.Where(item => item > r.Int32).Select(item => item * 2).Sum()", "r.Items.OrderBy(item => -item).Skip(1).ToList()",
        "r.Items.Contains(r.Int32)", "r.Items.Single()", "r.Items.Select((item, at) => at).Sum()", "r.Items.Count(Test)", "r.Items.Sum(Math.Abs)", "r.Items.Aggregate((a, b) => a + b)", "r.Items.Median(item => item)",
        "Numbers.Contains(r.Int32)", "Numbers.Any(number => number > r.Int32)", "Numbers.IndexOf(r.Int32)", "Numbers[r.Int32]", "Names.ContainsKey(r.Int32)", "Names[r.Int32]", "Names.Keys.Contains(r.Int32)",
        "Names.GetValueOrDefault(r.Int32)", "Test(r.Int32)", "Tree.Compile()(r.Int32)", "r.Int32 + Names.Count(pair => Test(pair.Key))", "r.Int32 + Random.Shared.Next()", "r.Int32 + DateTime.Now.Year",
    ]);

    private static string Use(MemberInfo member)
    {
        string Owner(bool isStatic) => isStatic ? member.DeclaringType.Name : Values.GetValueOrDefault(member.ReflectedType);
        string Arguments(MethodBase method) => string.Join(", ", method.GetParameters().Select(parameter => Values[parameter.ParameterType]));
        return member switch
        {
            PropertyInfo { GetMethod.IsStatic: false } property when Columns.Contains(property.PropertyType) => $"{Owner(false)}.{property.Name}",
            MethodBase method when !method.GetParameters().All(parameter => Values.ContainsKey(parameter.ParameterType)) => null,
            ConstructorInfo constructor => $"new {Owner(true)}({Arguments(constructor)})",
            MethodInfo { IsSpecialName: false, IsGenericMethod: false } method when Columns.Contains(method.ReturnType) && (method.IsStatic || Owner(false) is not null) => $"{Owner(method.IsStatic)}.{method.Name}({Arguments(method)})",
            _ => null,
        };
    }

    private static async Task AssertAgreement(string[] bodies)
    {
        var project = new UserProject(
        [
            $$"""
            using System; using System.Collections.Generic; using System.Linq; partial class Probe { static readonly Func<Frame<Row>, Frame>[] Lambdas = [
            {{string.Join('\n', bodies.Select(body => $"rows => rows.Select(r => {body}),"))}}
            ]; }
            """,
            $$"""
            using System; using System.Collections.Generic; using System.Linq;
            record struct Id(int Value) { public int Twice => Value * 2; }
            [FrameSchema] partial record Part(int Size);
            [FrameSchema] partial record Row({{string.Join(", ", Columns.Select(type => $"{type.Name} {type.Name}"))}}, int? Maybe, DayOfWeek Day, int[] Items, Id Id, Part? Part)
            {
                public int Computed => 1;
                public int Method() => 1;
            }

            partial class Probe
            {
                static readonly List<int> Numbers = [1];
                static readonly Dictionary<int, string> Names = [];
                static readonly Func<int, bool> Test = number => number > 0;
                static readonly System.Linq.Expressions.Expression<Func<int, bool>> Tree = number => number > 0;

                public static object Run() => Array.ConvertAll(Lambdas, lambda =>
                {
                    try { return lambda(Frame.From(Array.Empty<Row>())) is null; }
                    catch (FrameException error) when (error.Code == "unsupported-expression") { return true; }
                });
            }
            """,
        ]);
        string[] reported = [.. (await project.ProblemsAsync()).Select(problem => Regex.Match(problem, @"^File1.cs\((\d+),.*TF0104")).Where(found => found.Success)
            .Select(found => bodies[int.Parse(found.Groups[1].Value, null) - 2])];
        string[] refused = [.. bodies.Zip((bool[])project.Run()).Where(pair => pair.Second).Select(pair => pair.First)];

        Analysis.AssertNothing(string.Join('\n', [.. reported.Except(refused).Select(body => $"runs: {body}"), .. refused.Except(reported).Select(body => $"is refused: {body}")]));
        Assert.InRange(refused.Length, 20, bodies.Length - 20);
    }
}
