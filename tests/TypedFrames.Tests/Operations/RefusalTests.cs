using System.Globalization;
using System.Linq.Expressions;
using static TypedFrames.Tests.Operations.Tables;

#pragma warning disable TF0104 // The same mistakes must also fail clearly at run time.

namespace TypedFrames.Tests.Operations;

[FrameSchema]
public partial record Tidied(string Name)
{
    public string Name { get; init; } = Name.Trim();

    public int Size => Name.Length;
}

[FrameSchema]
public partial record Preset(int Id)
{
    public string State { get; init; } = "new";
}

public sealed record Login(string Text)
{
    public bool Equals(Login other) => string.Equals(Text, other?.Text, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode() => StringComparer.OrdinalIgnoreCase.GetHashCode(Text);
}

public class RefusalTests
{
    private static readonly Frame<Sale> Few = Sales(7).Frame;

    [Fact]
    public void What_cannot_run_on_columns_is_refused_with_the_part_and_the_way_out()
    {
        Func<int, bool> test = number => number > 1;
        var names = new Dictionary<int, string>();
        var random = new Random(1);

        Refused(s => s.Paid && IsOdd(s.Shop), "IsOdd(s.Shop)");
        Refused(s => test(s.Shop), "test");
        Refused(s => names[s.Shop], "names");
        Refused(s => s.Item.Split(',', StringSplitOptions.None).Length, "Split");
        Refused(s => s.Amount.ToString(CultureInfo.GetCultureInfo("de")), "ToString");
        Refused(s => s.Shop + random.Next(), "random.Next()");
        Refused(s => new { Id = Guid.NewGuid() }, "NewGuid()");
        Refused(s => (object)s.Shop, "s.Shop");
        Refused(s => new Uri(s.Item), "Uri");
        Refused(s => s.GetHashCode(), "GetHashCode");
    }

    [Fact]
    public void A_record_whose_code_would_be_skipped_is_refused()
    {
        Refused(s => new Tidied(s.Item), "Name");
        Refused(s => new Preset(s.Id), "State");
        Assert.Contains("t.Size", AssertFails("unsupported-expression", () => Frame.From([new Tidied("a")]).Select(t => t.Size)).Message);
        Assert.Equal([new Preset(0) { State = "old" }], Few.Take(1).Select(s => new Preset(s.Id) { State = "old" }).Rows);
    }

    [Fact]
    public void An_error_names_a_captured_variable_and_not_its_value()
    {
        string secret = "hunter2";

        string message = AssertFails("expression-failed", () => Few.Where(s => s.Item != secret && 1 / (s.Id - 3) > 0)).Message;

        Assert.Contains("secret", message);
        Assert.Contains("row 3", message);
        Assert.DoesNotContain(secret, message);
    }

    [Fact]
    public void With_needs_a_column_and_a_value_that_fits_it()
    {
        AssertFails("unsupported-expression", () => Few.With(s => s.Shop + 1, s => 2));
        AssertFails("unsupported-expression", () => Few.With(s => s.Shop, s => s.Amount));
        AssertFails("expression-failed", () => Few.With(s => s.Item, s => null));
    }

    [Fact]
    public void What_has_no_order_cannot_be_sorted_by() => AssertFails("wrong-type", () => Few.OrderBy(s => new { s.Shop, s.Id }));

    [Fact]
    public void Lambdas_that_invoke_one_another_count_towards_the_limit_on_nesting()
    {
        Expression<Func<Sale, bool>> Any(int count) => Enumerable.Range(0, count).Aggregate(
            (Expression<Func<Sale, bool>>)(s => false), (earlier, id) => s => earlier.Compile()(s) || s.Id == id);

        Assert.Equal(7, Few.Where(Any(150)).RowCount);
        AssertFails(Foundation.ErrorCodes.Limit, () => Few.Where(Any(20_000)));
    }

    [Fact]
    public void A_collection_is_never_joined_as_the_name_of_its_type()
    {
        HashSet<string> set = ["x", "y"];
        string[] words = ["x", "y"];
        Rich[] rich = Rich.Random(20);

        Refused(s => string.Join(s.Item, set), "set");
        Refused(s => string.Join(",", words, 0, s.Id), "words");
        AssertRows(rich.Select(r => string.Concat(r.Labels)), Frame.From(rich).Select(r => string.Concat(r.Labels)));
    }

    [Fact]
    public void A_record_with_its_own_Equals_is_not_compared_by_its_columns()
    {
        List<Login> known = [new("A")];
        var users = Frame.From([new { Login = new Login("a") }, new { Login = new Login("A") }]);

        Assert.All(
            (Func<object>[])[() => users.Where(u => u.Login == known[0]), () => users.Where(u => known.Contains(u.Login)), () => users.GroupBy(u => u.Login), () => users.Distinct()],
            compare => Assert.Contains("Login has an Equals", AssertFails("unsupported-expression", compare).Message));
        Assert.Equal(2, users.DistinctBy(u => u.Login.Text).RowCount);
    }

    private static bool IsOdd(int number) => number % 2 != 0;

    private static void Refused<T>(Expression<Func<Sale, T>> lambda, string part)
    {
        // An empty frame refuses too, so the mistake does not wait for data.
        FrameException error = AssertFails("unsupported-expression", () => Few.Take(0).Select(lambda));

        Assert.Contains(part, error.Message[error.Message.IndexOf("`, ", StringComparison.Ordinal)..]);
        Assert.Contains("Rows", error.Hint);
    }
}
