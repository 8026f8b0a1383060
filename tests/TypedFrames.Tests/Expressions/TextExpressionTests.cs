using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Expressions;

public class TextExpressionTests
{
    private const string Columns = """
        columns:
          a: { type: int32, nullable: true }
          x: { type: float32, nullable: true }
          unit price: { type: float64, nullable: true }
          s: { type: string, nullable: true }
          d: { type: date, nullable: true }
          p: { type: bool, nullable: true }
        """;

    private const string Data = """
        a,x,unit price,s,d,p
        1,0.1,2.5,it's,2024-02-29,true
        2147483647,NaN,-1, Éa ,2023-12-31,false
        ,,,z,,
        0,7,0,,2024-01-01,true
        """;

    [Theory]
    [InlineData("a > 0", "3")]
    [InlineData("not (a > 0)", "0 1")]
    [InlineData("a is not null", "2")]
    [InlineData("a > 0 -- 5", "3")]
    [InlineData("a IS NULL Or a <> 0", "3")]
    [InlineData("a > 0 and s = 'z'", "0 1 3")]
    [InlineData("a > 1 or s != 'z'", "")]
    [InlineData("a + 1 > a and a * a >= 0", "")]
    [InlineData("a * a * a >= 0", "1")]
    [InlineData("a / 2 = 0.5", "1 3")]
    [InlineData("div(7, a) >= 0", "3")]
    [InlineData("a = 0 or 7 % a = 0", "1")]
    [InlineData("1 + 2 * -a - 1 = -2", "1 3")]
    [InlineData("a < 0.5", "0 1")]
    [InlineData("x <= 0.1", "1 3")]
    [InlineData("a < 3000000000", "")]
    [InlineData("\"unit price\" between -1 and a", "0")]
    [InlineData("unit_price not between 0 and 1e1", "0 3")]
    [InlineData("s in ('it''s', 'z')", "1")]
    [InlineData("a not in (0, 1.5, -1)", "3")]
    [InlineData("s < 'j'", "2")]
    [InlineData("upper(trim(s)) = 'ÉA' or length(s) = 1", "0")]
    [InlineData("starts_with(s, 'it') or matches(s, '[a-z]')", "1")]
    [InlineData("d >= '2024-01-01'", "1")]
    [InlineData("d - date '2024-01-01' in (0, 59) and d + 1 > d - 1", "1")]
    [InlineData("year(d) = 2024 and day_of_week(d) = 4", "1 3")]
    [InlineData("p", "1")]
    [InlineData("p = (a = 1)", "3")]
    [InlineData("coalesce(a, x, 9) < 9", "1 2")]
    [InlineData("case when a = 0 then 1 when p then div(4, a) else 0 end > 0", "1 2")]
    [InlineData("cast(a as int8) >= 0", "1")]
    [InlineData("is_nan(x) or round(\"unit price\") = 2 or abs(least(a, -3)) = 4", "3")]
    public void A_row_fails_where_the_expression_is_false_or_faults_and_null_passes(string expression, string failing) =>
        Assert.Equal(failing == "" ? [] : [$"rule: {failing}"], Rule(expression).Validate(Csv(Data)).Failures());

    [Theory]
    [InlineData("aa > 0", "the contract has no column 'aa'. Did you mean 'a'?")]
    [InlineData("a >", "it ends too early")]
    [InlineData("a > 0 0", "'0' at character 7 is out of place")]
    [InlineData("a > 0 && p", "Write 'and', 'or' and 'not'.")]
    [InlineData("a + 1", "a check needs a bool value")]
    [InlineData("s > 1", "cannot take 's' (string) together with the number 1")]
    [InlineData("d > '2024-13-01'", "Write a date such as 2024-01-31.")]
    [InlineData("a = null", "Write 'is null'")]
    [InlineData("lenght(s) > 0", "Did you mean 'length'?")]
    [InlineData("s = 'x", "never closed")]
    [InlineData("a in (x)", "a list of constants")]
    [InlineData("matches(s, '(')", "Not enough )'s")]
    [InlineData("p < true", "'<' needs a")]
    [InlineData("all_distinct(null)", "all_distinct() needs a list value, but is given null")]
    [InlineData("count(null) = 1", "but is given null")]
    public void A_malformed_expression_says_where_and_what_to_do(string expression, string said)
    {
        FrameException error = Assert.Throws<FrameException>(() => Rule(expression));

        Assert.StartsWith("The contract, line 10: the check 'rule' is malformed", error.Message);
        Assert.Contains(said, error.Message);
    }

    [Theory]
    [InlineData("(", "p", ")")]
    [InlineData("not ", "p", "")]
    [InlineData("p or ", "p", "")]
    [InlineData("- ", "a > 0", "")]
    [InlineData("abs(", "a", ")")]
    public void Depth_is_limited_before_the_stack_is(string opening, string middle, string closing) => Assert.Contains(
        "limit", Assert.Throws<FrameException>(() => Rule(string.Concat([.. Enumerable.Repeat(opening, 50_000), middle, .. Enumerable.Repeat(closing, 50_000)]))).Message);

    private static FrameContract Rule(string expression) => Contract($"{Columns}\nchecks:\n  - {{ name: rule, expression: '{expression.Replace("'", "''")}' }}");
}
