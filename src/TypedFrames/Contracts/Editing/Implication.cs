using TypedFrames.Expressions;

namespace TypedFrames.Contracts;

/// <summary>Whether all data that passes one rule passes another, as far as their forms show.</summary>
internal static class Implication
{
    public static bool Holds(Rule stronger, Rule weaker) =>
        stronger.Check.Severity == CheckSeverity.Error && stronger.Check.Tolerance <= weaker.Check.Tolerance && stronger.Check.Per.SequenceEqual(weaker.Check.Per)
        && (Meaning(stronger) == Meaning(weaker) || (stronger.Form, weaker.Form) switch
        {
            (RowForm a, RowForm b) => Holds(a.Condition, b.Condition),
            (AggregateForm a, AggregateForm b) => a.Statistic == b.Statistic && a.Samples.Select(Text).SequenceEqual(b.Samples.Select(Text))
                && (b.Least is null || a.Least?.Exact >= b.Least.Value.Exact) && (b.Greatest is null || a.Greatest?.Exact <= b.Greatest.Value.Exact),
            (KeyForm, KeyForm) => !Names(stronger).Except(Names(weaker)).Any(),
            (NeighbourForm a, NeighbourForm b) => Names(stronger).SequenceEqual(Names(weaker)) && a.Descending == b.Descending && (a.Strict || !b.Strict),
            (TwoPassForm a, TwoPassForm b) => a.Limit <= b.Limit,
            _ => false,
        });

    private static bool Holds(Node a, Node b) => Text(a) == Text(b) || (a, b) switch
    {
        (_, CallNode { Op: Op.And } both) => both.Operands.All(part => Holds(a, part)),
        (CallNode { Op: Op.And } both, _) => both.Operands.Any(part => Holds(part, b)),
        (CallNode { Op: Op.Not } x, CallNode { Op: Op.Not } y) => y.Operands[0] is CallNode { Op: Op.In or Op.Between } && Holds(y.Operands[0], x.Operands[0]),
        (CallNode { Op: Op.In or Op.Between } x, CallNode { Op: Op.In or Op.Between } y) when Text(x.Operands[0]) == Text(y.Operands[0]) && x.Operands[0].Type == y.Operands[0].Type =>
            y.Op == Op.In
                ? x.Op == Op.In && !Values(x).Except(Values(y)).Any()
                : Values(x).All(value => value.CompareTo(Values(y)[0]) >= 0 && value.CompareTo(Values(y)[1]) <= 0),
        _ => false,
    };

    private static IComparable[] Values(CallNode call) => [.. call.Operands.Skip(1).Select(operand => (IComparable)((ConstantNode)operand).Value!)];

    private static IEnumerable<string> Names(Rule rule) => rule.Form.Reads.Select(column => rule.Site.Scope.Names[column]);

    private static string Meaning(Rule rule) => ContractWriter.Spell(rule.Check with { Name = "", Severity = default, Tolerance = 0, Tags = [] });

    private static string Text(Node node) => new ExpressionPrinter(name => name).Print(node);
}
