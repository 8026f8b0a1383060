namespace TypedFrames.Analyzers.Tests;

/// <summary>Makes chains of untyped operations at random, each both as code and by running it.</summary>
internal sealed class RandomChain(Random random)
{
    public const string Source = """
        Frame.From([new { Id = 1, Size = (short?)1, Rate = 1f, Price = 1m, Text = "1", On = true, Day = new DateOnly(2024, 1, 1), At = (DateTime?)new DateTime(2024, 1, 1), Week = DayOfWeek.Friday }])
        """;

    private static readonly Frame Start =
        Frame.From([new { Id = 1, Size = (short?)1, Rate = 1f, Price = 1m, Text = "1", On = true, Day = new DateOnly(2024, 1, 1), At = (DateTime?)new DateTime(2024, 1, 1), Week = DayOfWeek.Friday }]);

    private static readonly (string Code, Expr Value)[] Constants =
        [("1", 1), ("70000", 70000), ("2.5", 2.5), ("1m", 1m), ("true", true), ("\"Friday\"", "Friday"), ("new DateOnly(2024, 1, 2)", new DateOnly(2024, 1, 2)), ("TimeSpan.Zero", TimeSpan.Zero)];

    private static readonly (string Code, Func<Expr, Expr, Expr> Apply)[] Pairs =
    [
        ("({0} + {1})", (a, b) => a + b), ("({0} - {1})", (a, b) => a - b), ("({0} * {1})", (a, b) => a * b), ("({0} / {1})", (a, b) => a / b), ("({0} % {1})", (a, b) => a % b),
        ("({0} == {1})", (a, b) => a == b), ("({0} < {1})", (a, b) => a < b), ("({0} & {1})", (a, b) => a & b), ("{0}.FillNull({1})", (a, b) => a.FillNull(b)),
        ("{0}.Between({1}, {1})", (a, b) => a.Between(b, b)), ("{0}.Contains({1})", (a, b) => a.Contains(b)), ("Expr.If({0}.IsNull(), {1}, {0})", (a, b) => Expr.If(a.IsNull(), b, a)),
        ("(-{0})", (a, _) => -a), ("(!{0})", (a, _) => !a), ("{0}.In(1, 2)", (a, _) => a.In(1, 2)), ("{0}.Round()", (a, _) => a.Round()), ("{0}.Shift()", (a, _) => a.Shift()),
        ("{0}.Diff()", (a, _) => a.Diff()), ("{0}.Quantile(0.5)", (a, _) => a.Quantile(0.5)),
        .. typeof(Expr).GetMethods().Where(method => method is { IsStatic: false } && method.ReturnType == typeof(Expr) && method.GetParameters().Length == 0).OrderBy(method => method.Name)
            .Select(method => ($"{{0}}.{method.Name}()", (Func<Expr, Expr, Expr>)((a, _) => (Expr)method.Invoke(a, null)))),
    ];

    private static readonly string[] Aggregates = ["Sum", "Average", "Min", "Max", "First", "Last", "Median", "CountValues", "DistinctCount", "Deviation"];
    private static readonly string[] Types = ["Int32", "UInt64", "Int8", "Float64", "String", "Bool", "DateTime", "Guid"];

    /// <summary>A chain ends early, with no frame, at a step that fails whatever the data.</summary>
    public (string Code, Frame Result) Next(int steps)
    {
        (string code, Frame frame) = ("source", Start);
        while (steps > 0 && frame.ColumnNames.Count > 0)
        {
            (string step, Func<Frame> run) = Step(frame);
            try
            {
                (code, frame, steps) = run() is { RowCount: > 0 } next ? (code + step, next, steps - 1) : (code, frame, steps);
            }
            catch (FrameException error) when (error.Code is "unknown-column" or "wrong-type" or "duplicate-column" && !error.Message.Contains("Friday") && random.Next(12) == 0)
            {
                return (code + step, null);
            }
            catch (FrameException)
            {
                // Another step is tried.
            }
        }

        return (code, frame);
    }

    private T Pick<T>(params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private string Name(Frame frame) => random.Next(40) switch { 0 => "nowhere", 1 => Pick(frame.ColumnNames).ToUpperInvariant(), _ => Pick(frame.ColumnNames) };

    private (string Code, Expr Value) Expression(Frame frame, int depth)
    {
        if (depth == 0 && Name(frame) is var name)
        {
            return ($"Expr.Col(\"{name}\")", Expr.Col(name));
        }

        ((string Code, Expr Value) a, (string Code, Expr Value) b, var pair) = (Expression(frame, depth - 1), random.Next(2) == 0 ? Pick(Constants) : Expression(frame, 0), Pick(Pairs));
        return (string.Format(null, pair.Code, a.Code, b.Code), pair.Apply(a.Value, b.Value));
    }

    private (string Code, Func<Frame> Run) Step(Frame frame)
    {
        (string a, string b, string c, string fresh) = (Name(frame), Name(frame), Name(frame), Pick("x", "y", "count", "Id", "Text", "SIZE"));
        (string code, Expr value) = Expression(frame, random.Next(3));
        (string type, string aggregate, string join, (string Code, Expr Value) constant) = (Pick(Types), Pick(Aggregates), Pick("Join", "LeftJoin", "RightJoin", "FullJoin"), Pick(Constants));
        (string key, string extra) = (Pick("Id", "Size", "Price", "Rate", "Text"), Pick(Start.ColumnNames));
        string other = $"source.Select(\"{key}\", \"{extra}\").Rename(\"{extra}\", \"{fresh}\").Rename(\"{key}\", \"{a}\")";
        Frame Other() => Start.Select(key, extra).Rename(extra, fresh).Rename(key, a);
        return Pick<(string, Func<Frame>)>(
            ($".Select(\"{a}\", \"{b}\", \"{c}\")", () => frame.Select(a, b, c)),
            ($".Drop(\"{a}\")", () => frame.Drop(a)),
            ($".Rename(\"{a}\", \"{fresh}\")", () => frame.Rename(a, fresh)),
            ($".WithColumn(\"{fresh}\", {code})", () => frame.WithColumn(fresh, value)),
            ($".WithColumn(\"z\", {code})", () => frame.WithColumn("z", value)),
            ($".Where({code})", () => frame.Where(value)),
            ($".Cast(\"{a}\", ColumnType.{type})", () => frame.Cast(a, (ColumnType)typeof(ColumnType).GetProperty(type).GetValue(null))),
            ($".FillNull(\"{a}\", {constant.Code})", () => frame.FillNull(a, constant.Value)),
            ($".{join}({other}, \"{a}\")", () => typeof(NamedJoinExtensions).GetMethod(join).CreateDelegate<Func<Frame, Frame, string[], Frame>>()(frame, Other(), [a])),
            ($".Concat({other})", () => frame.Concat(Other())),
            ($".GroupBy(\"{a}\").Aggregate(Expr.Count(), Expr.Col(\"{b}\").{aggregate}())", () => frame.GroupBy(a).Aggregate(Expr.Count(), (Expr)typeof(Expr).GetMethod(aggregate).Invoke(Expr.Col(b), null))),
            Pick<(string, Func<Frame>)>(
                ($".DropNulls(\"{a}\")", () => frame.DropNulls(a)),
                ($".OrderBy(\"{a}\").Head()", () => frame.OrderBy(a).Head()),
                ($".ValueCounts(\"{a}\")", () => frame.ValueCounts(a)),
                (".SelectNumbers()", frame.SelectNumbers),
                (".SelectMatching(\"[A-R].*\")", () => frame.SelectMatching("[A-R].*")),
                ($".Select(\"{a}\", \"{b}\", \"{c}\").Unpivot([\"{a}\"])", () => frame.Select(a, b, c).Unpivot([a]))));
    }
}
