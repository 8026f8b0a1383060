using Microsoft.CodeAnalysis;

namespace TypedFrames.Analyzers.Tests;

public class TF0006Tests
{
    [Theory]
    [InlineData("[Check] bool {|#0:Ok|} => N > 0 && S.Split(' ').Length > 1;", "'Ok' runs row by row, which is slower, because 'S.Split(' ')' cannot run on columns")]
    [InlineData("[Check] bool {|#0:Ok|} => S.StartsWith(\"a\", StringComparison.OrdinalIgnoreCase);", "'Ok' runs row by row, which is slower, because 'S.StartsWith(\"a\", StringComparison.OrdinalIgnoreCase)' cannot run on columns")]
    [InlineData("protected virtual int Limit => 1; [Check] bool {|#0:Ok|} => N < Limit;", "'Ok' runs row by row, which is slower, because 'Limit' cannot run on columns")]
    [InlineData("[Check] bool {|#0:Ok|}() { int twice = N * 2; return twice > 0; }", "'Ok' runs row by row, which is slower, because 'int twice = N * 2;' cannot run on columns")]
    [InlineData("[Check] bool {|#0:Ok|} => Ok;", "'Ok' runs row by row, which is slower, because 'Ok' cannot run on columns")]
    public Task A_rule_that_runs_row_by_row_is_pointed_out(string source, string message) => Analysis.Reports("TF0006", $"[FrameSchema] partial record R(int N, string S) {{ {source} }}", message, DiagnosticSeverity.Info);

    [Theory]
    [InlineData("[Check] bool Ok => N is > 0 and < 9 || S.Length == Twice; int Twice => N * 2;")]
    [InlineData("[Check] bool Ok { get { return Math.Abs(N) < 2.5; } }")]
    public Task Sound_code_is_left_alone(string source) => Analysis.IsSilentOn($"[FrameSchema] partial record R(int N, string S) {{ {source} }}");
}
