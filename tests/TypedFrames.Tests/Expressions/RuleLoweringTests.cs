using System.Reflection;
using TypedFrames.Contracts;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Expressions;

#pragma warning disable CA1304, CA1310, CA1311, CA1862, CA2242 // The rules are written as users write them.
[FrameSchema]
public partial record Awkward(int A, int B, int? N, long L, byte U8, uint U32, ulong U64, float F, double X, double? Y, bool P, bool? Q, string S, string? T, DateOnly D, DateOnly? E, DateTime When, DateTimeOffset? At,
    [Digits(38, 9)] decimal M, [Digits(38, 9)] decimal? K, Payment Pay, Payment? Refund, int[] Items, OrderId? Key)
{
    private const int Limit = 3;

    [Check] public bool Wraps => A + B > A - B * A;
    [Check] public bool Overflows => checked(A + B > A - B * A);
    [Check] public bool Negates => -A < B ^ checked(-L) > -U32;
    [Check] public bool Divides => A / B >= L % A;
    [Check] public bool Guards => B == 0 || A / B > 0 && (A != 0 ? Limit % A == 0 : P);
    [Check] public bool Eager => B != 0 & A / B > 0 | L / A > 1;
    [Check] public bool Lifts => N + 1 > A || N == B || N <= U8;
    [Check] public bool LiftedEquality => N * 2 == N + N && Y != N;
    [Check] public bool LiftedDivision => N / B != 1;
    [Check] public bool Unwraps => N.HasValue ? N.Value > 0 : (int)Y.Value > 0;
    [Check] public bool Coalesces => (N ?? A / B) > (Y ?? L) || N.GetValueOrDefault() == N.GetValueOrDefault(2);
    [Check] public bool Floats => X / F >= X % 2 || -X * 0.5 < F - 1f || 1 / -X > 0;
    [Check] public bool NotANumber => !(X < 1) && X != Y && !double.IsNaN(F) | float.IsFinite(F);
    [Check] public bool Narrows => (byte)A == U8 || (int)L > (short)X || (long)F < (sbyte)U64 || (uint)X > U32;
    [Check] public bool NarrowsChecked => checked((byte)A <= (int)X && (ulong)L >= U64);
    [Check] public bool NoSign => U64 - U32 > U64 * 2 || checked(U32 - U8) > 2;
    [Check] public bool Maths => Math.Abs(A) > Math.Max(X, F) || Math.Round(X) == Math.Floor(X) && Math.Sqrt(X) < Math.Min(L, A) + Math.Ceiling(F) - Math.Truncate(X);
    [Check] public bool ThreeValued => ((Q & P) ?? false) || (Q | !P) == null || Q == P || !Q == false;
    [Check] public bool Patterns => N is null or > 2 and not 4 || X is double.NaN or <= -1 || Y is { } && S is "a" or "é" or "";
    [Check] public bool Switches => A switch { < 0 when P => B > 0, 1 or 2 => A / B == 1, _ => Q is true };
    [Check] public bool Lengths => T.Length >= S.Length;
    [Check] public bool Chains => T?.Trim().Length > 1 || string.IsNullOrWhiteSpace(T) && !string.IsNullOrEmpty(S);
    [Check] public bool Texts => S == T || S != "a" && (P ? S : T ?? "a").ToUpperInvariant() == S.ToLower();
    [Check] public bool Searches => S.StartsWith(T, StringComparison.Ordinal) || S.EndsWith('a') || T.Contains("é ");
    [Check] public bool Dates => E == null || E >= D && D.AddDays(A) > new DateOnly(2020, 2, 29) || E.Value.DayNumber - D.DayNumber < -2;
    [Check] public bool Parts => D.Year == When.Year && D.Month + D.Day > When.Hour || When.DayOfWeek == DayOfWeek.Sunday || At?.Minute > When.Second + D.DayOfYear % 7;
    [Check] public bool NullableCasts => checked((byte?)N != 3 && (sbyte)N > -3 || (short?)L == 1);
    [Check] public bool Decimals => M * M / K > A % M - -M || Math.Round(M) == Math.Max(Math.Floor(M), 1.5m) + Math.Abs(M);
    [Check] public bool DecimalCasts => (int)M <= (decimal)X || (double)M > F;
    [Check] public bool Enums => Pay == Payment.CreditCard || Refund is Payment.Cash or null && Refund != Pay;
    [Check] public bool Lists => Items.Length > 1 || Key.Value.Value > 0;
    [Check]
    public bool LongChain => A / B > -9 & A / B > -8 & A / B > -7 & A / B > -6 & A / B > -5 & A / B > -4 & A / B > -3 & A / B > -2 & A / B > -1 & A / B < 9 & A / B < 8
        & A / B < 7 & A / B < 6 & A / B < 5 & A / B < 4 & A / B < 3 & L / B < 9 & L / B < 8 & L / B < 7 & L / B < 6 & L / B < 5 & L / B < 4 & L / B < 3 & L / B < 2;

    [Check] public bool Helped => Total > Limit;

    private long Total => A * L;

    [Check]
    public bool Branches()
    {
        if (B == 0)
        {
            return P;
        }

        return A % B == 0;
    }
}

[FrameSchema]
public partial record Opaque(int Id, string? Code)
{
    [Check] public bool IsLucky => Code.Sum(char.GetNumericValue) == 7;
}

public class RuleLoweringTests
{
    internal static readonly Awkward[] Rows = Generate();

    public static TheoryData<string> Rules => [.. FrameContract.Of<Awkward>().Rules.Select(rule => rule.Check.Name)];

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_lowered_rule_fails_the_rows_on_which_csharp_gives_false_or_throws_also_after_a_trip_through_a_file(string name)
    {
        MethodInfo member = typeof(Awkward).GetMethod(name) ?? typeof(Awkward).GetProperty(name).GetMethod;
        Func<Awkward, bool> rule = member.CreateDelegate<Func<Awkward, bool>>();
        (long, bool Threw)[] expected = [.. Rows.Select(row => Try(rule, row)).Index().Where(row => row.Item != true).Select(row => ((long)row.Index, row.Item is null))];

        Assert.InRange(expected.Length, 1, Rows.Length - 1);
        foreach (CheckResult result in Reports.Value.Select(report => report.Checks.Single(check => check.Name == name)))
        {
            Assert.IsType<RowForm>(result.Check.Rule.Form);
            AssertSame(expected, result.Examples.Select(example => (example.Row.Value, example.Message.Contains("cannot be worked out"))));
        }
    }

    [Fact]
    public void A_fault_is_named()
    {
        Awkward plain = Rows[0] with { A = 1, B = 1, L = 1, T = "" };
        ValidationReport report = Awkward.Validate(Frame.From([plain with { B = 0 }, plain with { A = int.MinValue, B = -1 }, plain with { T = null }]));

        string[] Reasons(string name) => [.. report.Checks.Single(check => check.Name == name).Examples.Select(example => example.Message.Split(": ")[^1])];
        Assert.Equal(["division by zero", "a number overflowed"], Reasons("Divides"));
        Assert.Contains("a null was used where a value is needed", Reasons("Lengths"));
    }

    [Fact]
    public void A_rule_that_cannot_be_lowered_runs_row_by_row_and_survives_its_exceptions()
    {
        ValidationReport report = Opaque.Validate(Csv("Id,Code\n1,34\n2,35\n3,\nx,99\n"));

        Assert.Equal(["Id type: 3", "IsLucky: 1 2"], report.Failures());
        Assert.Contains("it threw ArgumentNullException", report.Checks[^1].Examples[1].Message);
    }

    private static readonly Lazy<ValidationReport[]> Reports = new(() => Array.ConvertAll(
        [FrameContract.Of<Awkward>(), FrameContract.Parse(FrameContract.Of<Awkward>().ToYaml())],
        contract => contract.Validate(Frame.From(Rows), new FrameValidationOptions { MaxExamples = int.MaxValue })));

    private static bool? Try(Func<Awkward, bool> rule, Awkward row)
    {
        try
        {
            return rule(row);
        }
        catch (SystemException)
        {
            return null;
        }
    }

    private static Awkward[] Generate()
    {
        var random = new Random(1);
        string Words() => random.Text(3, "a", "A", "é", " ", "😀", "\u00a0");
        decimal Money() => random.Pick(0m, 2.5m, -1.50m, random.Next(-500, 500) / 100m, decimal.MaxValue, random.NextInt64() / 1000m);
        DateOnly Day() => new DateOnly(2020, 2, 27).AddDays(random.Pick(random.Next(6), random.Next(-400, 400)));
        return [.. Everything.Random(1, 2_000).Zip(Everything.Random(2, 2_000), (x, y) => new Awkward(
            x.MaybeInt ?? 0, y.MaybeInt ?? 1, random.Pick<int?>(null, random.Next(-5, 6), x.MaybeInt), x.I64, x.U8, x.U32, x.U64, x.F32, x.F64, y.MaybeReal, x.Flag, x.MaybeFlag,
            Words(), random.Pick(null, Words(), Words()), Day(), random.Pick<DateOnly?>(null, Day(), Day()), Day().ToDateTime(TimeOnly.FromDateTime(x.Local)), x.MaybeInstant?.ToUniversalTime(),
            Money(), random.Pick<decimal?>(null, Money(), Money()), random.Pick(Enum.GetValues<Payment>()), random.Pick<Payment?>(null, Payment.Cash, Payment.CreditCard),
            new int[random.Next(4)], random.Pick<OrderId?>(null, new(1), new(-1))))];
    }
}
