using System.Collections.ObjectModel;
using System.Data.Common;
using System.Reflection;
using System.Text.RegularExpressions;
using TypedFrames.Generators.Tests;

namespace TypedFrames.Analyzers.Tests;

public class ShapeAgreementTests
{
    // The analyzer's shape is read from its messages: an unknown name lists the columns, a wrong type gives each one's own, and a strict promise the nullable ones.
    [Fact]
    public async Task The_predicted_shape_of_a_random_chain_is_the_one_that_it_has()
    {
        var generator = new RandomChain(new Random(1));
        (string Code, Frame Result)[] chains = [.. Enumerable.Range(0, 400).Select(at => generator.Next(1 + at % 5)).Where(chain => chain.Result?.ColumnNames.Count is null or (> 0 and <= 10))];
        var project = new UserProject([$"using System; {string.Join('\n', chains.Select(Probe))}"]);
        ILookup<int, string> said = (await project.ProblemsAsync()).Select(problem => Regex.Match(problem, @"^File1.cs\((\d+),\d+\): (.*)"))
            .ToLookup(found => int.Parse(found.Groups[1].Value, null) - 1, found => found.Groups[2].Value);

        Analysis.AssertNothing(string.Join('\n', chains.Select((chain, at) => Difference(chain.Result, string.Join(' ', said[at])) is { } difference ? $"{chain.Code}: {difference}" : null).OfType<string>()));
        Assert.InRange(chains.Count(chain => chain.Result is null), 20, 150);
        Assert.True(said.Count(messages => messages.Any(message => message.Contains("may hold nulls"))) > 50);
    }

    [Fact]
    public void Every_verb_and_every_member_of_an_expression_is_annotated()
    {
        static bool IsVerb(MethodInfo method) => (method.ReturnType.IsAssignableTo(typeof(Frame)) || method.ReturnType == typeof(GroupedFrame))
            && (method.IsStatic ? method.GetParameters().FirstOrDefault()?.ParameterType.IsAssignableTo(typeof(Frame)) == true : method.DeclaringType == typeof(GroupedFrame));
        MethodInfo[] methods = [.. typeof(Frame).Assembly.GetExportedTypes().SelectMany(type => type.GetMethods()).Where(method => IsVerb(method) || method.ReturnType == typeof(Expr))];

        Assert.NotEmpty(methods);
        Assert.All(methods, method => Assert.Contains(method.CustomAttributes, attribute => attribute.AttributeType.Name is "ShapingAttribute" or "ComputingAttribute"));
    }

    private static ReadOnlyCollection<DbColumn> ColumnsOf(Frame frame) => frame.AsDataReader().GetColumnSchema();

    private static string Probe((string Code, Frame Result) chain, int at) => $"class C{at} {{ void M() {{ var source = {RandomChain.Source}; Frame f = {chain.Code}; " + (chain.Result is not { } frame
        ? "} }"
        : $"_ = f[\"##########\"]; {string.Concat(frame.ColumnNames.Select(name => $"_ = f.Get<byte[]>(\"{name}\"); "))} Take(f); }} void Take([Shape<R{at}>] Frame f) {{ }} }} "
            + $"[FrameSchema] partial record R{at}({string.Join(", ", ColumnsOf(frame).Select(column => $"[Named(\"{column.ColumnName}\")] {column.DataType.Name} P{column.ColumnOrdinal}"))});");

    private static string Difference(Frame frame, string said)
    {
        if (frame is null)
        {
            return said.Contains("error TF01") ? null : "fails, and nothing was reported";
        }

        string[] expected =
        [
            $"has no column '##########'. The columns are {string.Join(", ", frame.ColumnNames.Select(name => $"'{name}'"))}.",
            .. ColumnsOf(frame).Select(column => $"The column '{column.ColumnName}' holds {column.DataTypeName.Split('(')[0]}, but is read as binary."),
        ];
        IEnumerable<string> nullable = Regex.Matches(said, "'([^']*)' may hold nulls").Select(found => found.Groups[1].Value);
        return expected.FirstOrDefault(message => !said.Contains(message)) is { } missing ? $"expected: {missing}"
            : Regex.Count(said, "error (?!TF0103)") != expected.Length || Regex.IsMatch(said, "is missing|, not ") ? $"a false error in: {said}"
            : nullable.Except(ColumnsOf(frame).Where(column => column.AllowDBNull == true).Select(column => column.ColumnName)).FirstOrDefault() is { } full ? $"{full} has no nulls"
            : null;
    }
}
