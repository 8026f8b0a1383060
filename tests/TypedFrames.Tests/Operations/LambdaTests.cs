using System.Globalization;
using System.Linq.Expressions;
using System.Text.RegularExpressions;
using static TypedFrames.Tests.Operations.Tables;

// The lambdas are spelt as users spell them.
#pragma warning disable CA1304, CA1305, CA1309, CA1310, CA1311, CA1845, CA1847, CA1862, CA1866, CA2249

namespace TypedFrames.Tests.Operations;

/// <summary>Each lambda is run on columns, and compiled and run on each row.</summary>
public class LambdaTests
{
    [Fact]
    public void Arithmetic_is_that_of_CSharp()
    {
        Agree(s => new { A = s.Shop + s.Clerk, B = s.Units * s.Shop - s.Level, C = -s.Amount / s.Tip, D = s.Weight * 2, E = s.Amount % 3, F = s.Units * long.MaxValue, G = +s.Shop });
        Agree(s => new { A = s.Price * s.Shop + s.Rebate, B = -s.Price % 7, C = s.Price / 8 });
        Agree(s => s.Units / s.Shop);
        Agree(s => s.Clerk % s.Shop);
        Agree(s => checked(s.Units * s.Units));
        Agree(s => new { A = s.Shop & 3, B = s.Units | 8, C = s.Shop ^ s.Clerk, D = ~s.Shop, E = s.Shop << 3, F = s.Units >> s.Level });
    }

    [Fact]
    public void Comparisons_and_logic_treat_null_and_NaN_as_CSharp_does()
    {
        Agree(s => new { A = s.Amount > s.Tip, B = s.Amount != s.Weight, C = s.Clerk == s.Shop, D = s.Clerk != null, E = !(s.Tip <= 3), F = s.Due >= s.Day, G = s.Note == s.Item, H = s.Note != "a" });
        Agree(s => new { A = s.Checked & s.Paid, B = s.Checked | s.Paid, C = !s.Checked, D = s.Checked == true, E = s.Paid ^ s.Checked, F = s.Paid && s.Shop > 0 || s.Tip < 1 });
        Agree(s => new { A = s.Price < s.Rebate, B = s.Took > TimeSpan.FromHours(3), C = s.Instant < DateTimeOffset.UnixEpoch.AddYears(54), D = s.Token == Guid.Empty, E = s.Amount.Equals(double.NaN) });
        Agree(s => new { A = s.Pay == Payment.Cash, B = s.Refund != s.Pay, C = s.Pay > Payment.CreditCard, D = (int)s.Pay, E = s.Refund ?? Payment.Voucher, F = s.Pay.HasFlag(Payment.CreditCard) });
    }

    [Fact]
    public void The_side_that_is_not_taken_cannot_fail()
    {
        Agree(s => s.Shop != 0 && s.Units / s.Shop > 1, mayThrow: false);
        Agree(s => s.Shop == 0 ? 0 : s.Units / s.Shop, mayThrow: false);
        Agree(s => s.Note == null || s.Note.Length > 1, mayThrow: false);
        Agree(s => s.Tip.HasValue ? s.Tip.Value : s.Clerk.GetValueOrDefault(7) + s.Tip.GetValueOrDefault(), mayThrow: false);
        Agree(s => s.Clerk ?? 10 / s.Shop);
        Agree(s => s.Tip.Value);
        Agree(s => s.Item.Length > 1 ? s.Item.Substring(1, 1) : s.Note ?? "none", mayThrow: false);
    }

    [Fact]
    public void Casts_wrap_truncate_and_overflow_as_CSharp_does()
    {
        Agree(s => new { A = (int)s.Units, B = (byte)s.Shop, C = (long)s.Amount, D = (float)s.Units, E = (double)s.Price, F = (decimal)s.Shop, G = (int?)s.Tip, H = (int)s.Price, I = (long?)s.Clerk });
        Agree(s => checked((int)s.Units));
        Agree(s => checked((byte)s.Amount));
        Agree(s => (decimal)s.Amount);
        Agree(s => (int)s.Clerk);
    }

    [Fact]
    public void Math_gives_the_frameworks_results()
    {
        Agree(s => new
        {
            A = Math.Abs(s.Amount) + Math.Sqrt(s.Amount),
            B = Math.Round(s.Amount),
            C = Math.Round(s.Amount, 1),
            D = Math.Round(s.Price, 1, MidpointRounding.AwayFromZero),
            E = Math.Floor(s.Price),
            F = Math.Max(s.Amount, s.Shop),
            G = Math.Min(s.Units, 4),
            H = Math.Pow(s.Amount, 2),
            I = Math.Log(s.Amount),
            J = Math.Clamp(s.Shop, 0, 3),
            K = double.IsNaN(s.Amount),
            L = MathF.Ceiling(s.Weight),
        });
        Agree(s => Math.Sign(s.Amount));
        Agree(s => Math.Clamp(s.Units, s.Shop, 2));
    }

    [Fact]
    public void Text_members_give_the_ordinal_results()
    {
        Agree(s => new
        {
            A = s.Item.Length,
            B = s.Item.ToUpperInvariant(),
            C = s.Item.Trim().ToLowerInvariant(),
            D = s.Item.StartsWith('a'),
            E = s.Item.Contains("ab"),
            F = string.IsNullOrWhiteSpace(s.Note),
            G = s.Item.Replace("a", "xy"),
            H = s.Item.IndexOf('B'),
            I = s.Item.PadLeft(4, '0'),
            J = s.Item.EndsWith("b", StringComparison.OrdinalIgnoreCase),
            K = s.Item.TrimStart(),
            L = string.Equals(s.Item, s.Note, StringComparison.OrdinalIgnoreCase),
            M = Math.Sign(string.CompareOrdinal(s.Note, s.Item)),
            N = Regex.IsMatch(s.Item, "^a+B"),
        });
        Agree(s => s.Note.Length);
        Agree(s => s.Item[1] == 'a');
        Agree(s => s.Item.Substring(s.Shop));
        Agree(s => s.Item.StartsWith(s.Note, StringComparison.Ordinal));
    }

    [Fact]
    public void Text_is_built_in_the_invariant_culture()
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Agree(s => new { A = s.Item + s.Note + "-" + s.Shop, B = $"{s.Amount:F1}|{s.Clerk,3}|{s.Pay}|{s.Day:yyyy-MM}|{{{s.Note}}}", C = s.Clerk.ToString(), D = s.Paid.ToString(), E = string.Join("/", new[] { s.Item, s.Note }) });
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "−" } };

        Assert.Equal(["-2.5 -3"], Frame.From([new { X = -2.5, N = -3 }]).Select(row => $"{row.X} {row.N}").Rows);
    }

    [Fact]
    public void Date_members_give_the_frameworks_results()
    {
        Agree(s => new { s.Day.Year, s.Day.Month, s.Day.DayOfWeek, A = s.Day.AddDays(s.Shop), B = s.Day.AddMonths(1), C = new DateOnly(s.Day.Year, s.Day.Month, 1), D = s.Day.DayNumber - s.At.DayOfYear });
        Agree(s => new { s.At.Date, s.At.Hour, s.At.TimeOfDay, A = s.At + s.Took, B = (s.At - s.Instant.UtcDateTime).TotalHours, C = s.Instant.AddDays(1.5), D = DateOnly.FromDateTime(s.At), E = -s.Took, s.Took.Days });
        Agree(s => s.Due.Value.DayNumber - s.Day.DayNumber);
        Agree(s => new DateOnly(2024, s.Shop, 31));
    }

    [Fact]
    public void Captured_variables_and_collections_are_read_when_the_verb_runs()
    {
        int limit = 2;
        int? none = null;
        var settings = new { Words = new List<string> { "a", null, "é" } };
        int?[] clerks = [1, null];
        double[] amounts = [double.NaN, 0, 2.5];
        var blind = new HashSet<string>(["A", "b"], StringComparer.OrdinalIgnoreCase);
        var byShop = new Dictionary<int, string> { [1] = "one" };
        Payment[] pays = [Payment.Voucher];

        Agree(s => new { A = s.Shop > limit, B = settings.Words.Contains(s.Note), C = clerks.Contains(s.Clerk), D = amounts.Contains(s.Amount), E = blind.Contains(s.Note), F = byShop.ContainsKey(s.Shop) });
        Agree(s => pays.Contains(s.Pay) || new[] { 1L, 2 }.Contains(s.Units) || Array.Empty<int>().Contains(s.Shop));
        Agree(s => none == null || s.Shop < none.Value, mayThrow: false);
        limit = 4;
        Agree(s => s.Shop > limit);
    }

    [Fact]
    public void Nested_objects_lists_and_wrappers_are_read_and_made()
    {
        Rich[] rows = Rich.Random(200);
        Frame<Rich> frame = Cut(rows, new Random(1));
        void Same<T>(Expression<Func<Rich, T>> lambda) => AssertAlike(rows.Select(lambda.Compile()), frame.Select(lambda));

        Same(r => new { r.Id, Next = new OrderId(r.Id.Value + 1), r.Code, Zip = r.Home == null ? "none" : r.Home.Zip, r.Home, r.Labels, Inner = new { r.Pay, r.Opens } });
        Same(r => new { r.Labels.Count, Has = r.Labels.Contains("a"), Sum = r.Parts.Sum(), High = r.Stops.Max(stop => stop.Floor), Zips = r.Stops.Where(stop => stop.Floor > r.Id.Value % 9).Select(stop => stop.Zip).ToList() });
        Same(r => r.Home == new Address("00000", null) || r.Id == new OrderId(3));
        AssertRows(rows.SelectMany(r => r.Stops, (r, stop) => new { r.Id, stop.Floor }), frame.SelectMany(r => r.Stops, (r, stop) => new { r.Id, stop.Floor }));
    }

    [Fact]
    public void A_computed_decimal_is_rounded_half_to_even_to_its_columns_scale()
    {
        var frame = Frame.From([new { X = 0.000000005m }, new { X = 0.000000015m }, new { X = 10m }]);

        Assert.Equal([0m, 0.000000002m, 1m], frame.Select(row => row.X / 10).Rows);
        Assert.Equal([1.2346m], Frame.From(Rich.Random(1)).With(r => r.Price, r => 1.23455m).Price);
    }

    [Fact]
    public void A_lambda_can_be_invoked_on_its_own_parameter()
    {
        Expression<Func<Sale, bool>> test = s => s.Shop > 1;

        Agree(Expression.Lambda<Func<Sale, bool>>(Expression.Invoke(test, test.Parameters), test.Parameters), mayThrow: false);
    }

    [Fact]
    public void A_captured_part_that_throws_fails_only_the_rows_that_reach_it()
    {
        var filter = new { Shops = new List<int>(), Size = 1 };
        (string pattern, string malformed) = (null, "(");
        Regex regex = null;
        Expression<Func<Sale, bool>> extra = null;
        filter = null;

        Agree(s => filter == null || filter.Shops.Contains(s.Shop), mayThrow: false);
        Agree(s => (pattern == null || Regex.IsMatch(s.Item, pattern)) && (regex == null || regex.IsMatch(s.Item)) && (extra == null || extra.Compile()(s)), mayThrow: false);
        Agree(s => s.Paid ? s.Item + filter.Size : "");
        Agree(s => s.Paid && Regex.IsMatch(s.Item, malformed));
        Agree(s => s.Paid ? s.Shop.ToString("Q") : "");
        AssertFails("expression-failed", () => Frame.From(Rich.Random(3)).SelectMany(r => r.Labels.Take(filter.Size)));
    }

    [Fact]
    public void A_collection_that_is_not_a_list_of_its_keys_is_asked_about_each()
    {
        ILookup<int?, int> lookup = new int?[] { 1, null }.ToLookup(clerk => clerk, _ => 0);
        var words = System.Buffers.SearchValues.Create(["a", "B"], StringComparison.Ordinal);
        var byNote = new Dictionary<string, int> { ["a"] = 1 };

        Agree(s => new { A = lookup.Contains(s.Clerk), B = words.Contains(s.Note) }, mayThrow: false);
        Agree(s => byNote.ContainsKey(s.Note));
    }

    [Fact]
    public void DefaultIfEmpty_gives_the_default_of_a_value_type()
    {
        Rich[] rows = Rich.Random(50);

        AssertRows(
            rows.SelectMany(r => r.Parts.DefaultIfEmpty(), (r, part) => new { Part = (decimal?)part, IsZero = part == 0 }),
            Frame.From(rows).SelectMany(r => r.Parts.DefaultIfEmpty(), (r, part) => new { Part = (decimal?)part, IsZero = part == 0 }));
    }

    [Fact]
    public void Half_of_a_surrogate_pair_fails_only_the_rows_that_reach_it()
    {
        Frame<string> texts = Frame.From(["a", "😀"]);

        Assert.Equal(["a!", ""], texts.Select(text => text.Length == 1 ? text[0] + "!" : "").Rows);
        Assert.Contains("row 1", AssertFails("expression-failed", () => texts.Select(text => text[0] + "!")).Message);
    }

    [Fact]
    public void Padding_has_a_limit_which_only_the_rows_that_reach_it_meet()
    {
        Frame<int> widths = Frame.From([2, int.MaxValue]);

        Assert.Equal([" aa.", ""], widths.Select(width => width < 9 ? "a".PadLeft(width) + "a".PadRight(width, '.') : "").Rows);
        Assert.Contains("row 1 has no result: String.PadRight was given a width above", AssertFails("expression-failed", () => widths.Select(width => "a".PadRight(width))).Message);
    }

    [Fact]
    public void Substring_says_whether_it_left_the_text_or_cut_a_character()
    {
        Frame<string> texts = Frame.From(["ab", "😀"]);

        Assert.Contains("surrogate pair", AssertFails("expression-failed", () => texts.Select(text => text.Substring(1))).Message);
        Assert.Contains("surrogate pair", AssertFails("expression-failed", () => texts.Select(text => text.Substring(0, 1))).Message);
        Assert.Contains("outside its range", AssertFails("expression-failed", () => texts.Skip(1).Select(text => text.Substring(1, 5))).Message);
    }

    [Fact]
    public void Numbers_are_parsed_and_converted_as_the_framework_does()
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Agree(s => new { A = long.Parse(" " + s.Units), B = double.Parse(s.Amount.ToString()), C = decimal.Parse(s.Price.ToString("N2"), CultureInfo.InvariantCulture) }, mayThrow: false);
        Agree(s => int.Parse(s.Paid ? s.Units.ToString() : s.Note));
        Agree(s => new { A = Convert.ToInt32(s.Price), B = Convert.ToInt64(s.Level), C = Convert.ToDouble(s.Price), D = Convert.ToDecimal(s.Units), E = Convert.ToDouble(s.Weight) }, mayThrow: false);
        Agree(s => Convert.ToInt32(s.Amount));
        Agree(s => Convert.ToInt32(s.Units));
        Agree(s => Convert.ToDecimal(s.Weight));
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };

        Assert.Equal([2.5], Frame.From(["2.5"]).Select(text => double.Parse(text)).Rows);
    }

    [Fact]
    public void Times_are_made_and_moved_as_the_framework_does()
    {
        Agree(s => new DateTime(s.Day.Year, s.Day.Month, s.Day.Day + 1, s.Shop, s.At.Minute, 59));
        Agree(s => new { A = TimeOnly.FromDateTime(s.At).AddHours(s.Shop * 7.5), B = TimeOnly.FromDateTime(s.At).AddMinutes(s.Level), C = TimeOnly.FromDateTime(s.At).Add(s.Took) }, mayThrow: false);
    }

    /// <summary>Where C# throws on a row, the frame must fail on that row; on all others it must agree.</summary>
    private static void Agree<T>(Expression<Func<Sale, T>> lambda, bool mayThrow = true)
    {
        Func<Sale, T> compiled = lambda.Compile();
        foreach ((Sale[] rows, Frame<Sale> frame) in SmallSales)
        {
            int[] throwing = [.. rows.Where(row => Record.Exception(() => compiled(row)) is not null).Select(row => row.Id)];
            if (throwing.Length > 0)
            {
                Assert.True(mayThrow && (rows.Length < 60 || throwing.Length < rows.Length));
                Assert.Contains($"row {throwing[0]} ", AssertFails("expression-failed", () => frame.Select(lambda)).Message);
            }

            AssertRows(rows.ExceptBy(throwing, row => row.Id).Select(compiled), frame.Where(row => !throwing.Contains(row.Id)).Select(lambda));
        }
    }
}
