using TypedFrames.Expressions;

namespace TypedFrames.Tests.Expressions;

public class EagerLogicTests
{
    [Theory]
    [InlineData("&")]
    [InlineData("|")]
    public void Operands_that_can_fault_are_held_once_and_survive_as_text(string symbol)
    {
        var column = new ColumnNode(0, "p", ColumnType.Bool, IsNullable: true);
        Node chain = Enumerable.Range(0, 12).Aggregate(Nodes.Required(column), (right, _) => CSharpLowering.Apply(symbol, column, right));

        Assert.Equal(13, chain.Walk().OfType<ColumnNode>().Count());
        Assert.Equal(13, ExpressionParser.ParseCondition(new ExpressionPrinter(name => name).Print(chain), [column]).Walk().OfType<ColumnNode>().Count());
    }

    [Fact]
    public void Nulls_keep_their_logic_beside_an_operand_that_can_fault()
    {
        bool?[] flags = [true, false, null];
        var rows = (from a in flags from b in flags select new { A = a, B = b, N = 1 }).ToArray();

        Assert.Equal(
            rows.Select(r => new { And = r.A & (1 / r.N > 0 ? r.B : null), Or = r.A | (1 / r.N > 0 ? r.B : null) }),
            Frame.From(rows).Select(r => new { And = r.A & (1 / r.N > 0 ? r.B : null), Or = r.A | (1 / r.N > 0 ? r.B : null) }).Rows);
    }
}
