using static TypedFrames.Tests.Operations.Tables;

namespace TypedFrames.Tests.Operations;

public class EnumNameTests
{
    [Fact]
    public void An_enum_is_compared_only_with_names_that_it_has()
    {
        (Sale[] rows, Frame<Sale> frame) = Sales(63);
        Expr pay = Expr.Col("Pay");

        Assert.All(
            (Expr[])[pay == "Vocher", "Vocher" != pay, pay.In("Cash", "Vocher"), pay.In(new List<string> { "voucher" }), pay.First() == "Vocher", pay.Cast(ColumnType.Enum(["Cash", "credit card", "Voucher"])) == "Vocher"],
            test => Assert.Equal("Did you mean 'Voucher'?", AssertFails("wrong-type", () => frame.Where(test)).Hint));
        AssertFails("wrong-type", () => frame.Where(pay == DayOfWeek.Monday));
        AssertRows(rows.Where(s => s.Pay != Payment.Voucher), frame.Where(pay == Payment.CreditCard | pay.In("Cash", "credit card")));
        Assert.Equal(0, frame.Where(pay.ToUpper() == "NONE" | pay.Cast(ColumnType.String) == "none" | pay > "z").RowCount);
    }
}
