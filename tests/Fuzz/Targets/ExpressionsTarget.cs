using System.Text;
using TypedFrames.Expressions;
using static TypedFrames.Fuzz.Oracle;

namespace TypedFrames.Fuzz;

/// <summary>The input is a condition. It must fail the same rows when it is printed and parsed again, and when the rows are repeated to fill vectors.</summary>
internal static class ExpressionsTarget
{
    private const int Repeats = 17;
    private const string Header = "i,u,b,x,f,m,s,ok,d,t,z,c,p,g\n";

    private const string Rows = """
        1,1,1,1.5,0.25,1.10,abc,true,2024-02-29,2024-02-29T12:30:00,2024-02-29T12:30:00Z,12:30:00,PT1H,123e4567-e89b-12d3-a456-426614174000
        0,0,0,0,0,0,"",false,0001-01-01,0001-01-01T00:00:00,0001-01-01T00:00:00Z,00:00:00,PT0S,00000000-0000-0000-0000-000000000000
        -9223372036854775808,18446744073709551615,-128,NaN,-inf,-9999999999999999999.999999999,"É😀 ",true,9999-12-31,9999-12-31T23:59:59,9999-12-31T23:59:59Z,23:59:59,-P10000000D,
        9223372036854775807,7,127,1e308,3e38,0.000000001,12,,,,,,,
        ,,,,,,,false,,,,,,

        """;

    private static readonly FrameContract Columns = FrameContract.Parse("formatVersion: 1\ncolumns:\n" + string.Concat(Header.Trim().Split(',')
        .Zip("int64 uint64 int8 float64 float32 decimal string bool date datetime timestamp time duration guid".Split(' '), (name, type) => $"  {name}: {{ type: {type}, nullable: true }}\n")));

    private static readonly Frame Few = Columns.Read(Source(Header + Rows));
    private static readonly Frame Many = Columns.Read(Source(Header + string.Concat(Enumerable.Repeat(Rows, Repeats))));

    public static void Run(byte[] input)
    {
        string text = Encoding.UTF8.GetString(input);
        if (UnlessRefused(() => Checking(text)) is not { } contract)
        {
            return;
        }

        long failures = Failures(contract, Few);
        RequireSame(failures * Repeats, Failures(contract, Many), "The failures of repeated rows");
        string printed = new ExpressionPrinter(name => name).Print(ExpressionParser.ParseCondition(text, Columns.Scope.Columns));

        // Printing adds casts and brackets, which may take a long one over a limit.
        if (printed.Length < 300)
        {
            RequireSame(failures, Failures(Checking(printed), Few), $"The failures of {printed}");
        }
    }

    private static FrameContract Checking(string condition) => new(Columns.Spec with { Checks = [TextRules.Named("rule", condition)] });

    private static long Failures(FrameContract contract, Frame frame) => contract.Validate(frame, new() { MaxThreads = 1 }).Checks.Sum(check => check.Failures);
}
