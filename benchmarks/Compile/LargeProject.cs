using System.Globalization;

namespace Compile;

/// <summary>The source of a project with 200 schemas of 30 columns, one of 1,000, and 2,000 statements that use them.</summary>
internal static class LargeProject
{
    private const int Schemas = 200;

    private static readonly (string Check, string Type)[] Kinds =
    [
        ("[Unique] ", "long"), ("[Between(0, 10_000)] ", "double"), ("[OneOf(\"Paid\", \"Sent\")] ", "string"), ("", "DateOnly?"), ("[AtLeast(0)] ", "int"),
        ("[Matches(\"[A-Z]{2}-[0-9]+\")] ", "string?"), ("", "decimal"), ("", "bool"), ("[AtLeast(\"2020-01-01\")] ", "DateOnly"), ("", "double?"),
    ];

    public static IEnumerable<(string Path, string Text)> Files =>
    [
        ("Usings.cs", "global using System;\nglobal using System.Linq;\nglobal using TypedFrames;\n"),
        ("Wide.cs", Schema("Wide", 1000)),
        .. Enumerable.Range(0, Schemas).SelectMany(at => (IEnumerable<(string, string)>)
            [($"{Name(at)}.cs", Schema(Name(at), 30)), ($"{Name(at)}Report.cs", Uses(Name(at), at % 20 == 0 ? "Wide" : Name(at)))]),
    ];

    private static string Name(int at) => string.Create(CultureInfo.InvariantCulture, $"Table{at}");

    private static string Schema(string name, int columns) => $$"""
        namespace Shop;

        [FrameSchema(Naming = ColumnNaming.SnakeCase)]
        public partial record {{name}}
        {
        {{string.Join('\n', Enumerable.Range(0, columns).Select(at => string.Create(CultureInfo.InvariantCulture, $"    {Kinds[at % Kinds.Length].Check}public required {Kinds[at % Kinds.Length].Type} Field{at} {{ get; init; }}")))}}

            [Check] bool IsInOrder => Field3 == null || Field3 >= Field8;
        }
        """;

    private static string Uses(string name, string table) => $$"""
        namespace Shop;

        public static class {{name}}Report
        {
            public static Frame Make(Frame<{{table}}> rows, bool isBrief)
            {
                double total = rows.Field1.Sum();
                Column<int> units = rows.Get<int>("field4");
                Frame<{{table}}> large = rows.Where(row => row.Field1 > total / 100 && row.Field2.StartsWith("P"));
                var sums = large.GroupBy(row => row.Field2).Select(group => new { Status = group.Key, Sum = group.Sum(row => row.Field1) });
                Frame narrow = large.Select("field0", "field1", "field2", "field4").Rename("field2", "Status");
                if (isBrief) { narrow = narrow.Drop("field4"); }
                narrow = narrow.WithColumn("share", Expr.Col("field1") / units.Length);
                narrow = narrow.Join(sums, "Status").Where(Expr.Col("Sum") > 0);
                Console.WriteLine(rows.DropNulls("field3").As<{{table}}>().RowCount);
                return narrow.GroupBy("Status").Aggregate(Expr.Col("share").Average());
            }
        }
        """;
}
