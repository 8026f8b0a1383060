using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace TypedFrames.Workspace.Tests;

public partial class RuleEditingTests
{
    private const string Block = """
        # Owned by finance 🙂
        formatVersion: 1
        columns:
          amount: # in euros
            type: float64
            nullable: true
            checks:
              # Refunds are - for now - separate.
              - atLeast: 0 # never negative
              - between:
                  # raised in May
                  - 0
                  - 100
                severity: warning
              - finite

          city: { type: string, checks: [unique, textLength: [1, 9]] } # free text
          day:
            type: date
            description: |
              # not a comment
              When it was sold.

        # The end.
        """;

    private static readonly string[] Layouts =
    [
        Block,
        Block.ReplaceLineEndings("\r\n") + "\r\n",
        "formatVersion: 1\ncolumns:\n  amount:\n    checks:\n    - unique\n    type: float64\n  city:\n    type: string\n    checks: # none yet\n  day: {type: date, checks: []}\nchecks:\n- rowCount: [1, null] # some",
        "{ formatVersion: 1, # one\n  columns: { amount: { type: float64, checks: [ # two\n    unique, # three\n    { atMost: 5 } # four\n  ] }, city: { type: string }, day: { type: date } } }\n",
        """{ "formatVersion": 1, "columns": { "amount": { "type": "float64", "checks": ["unique"] }, "city": { "type": "string" }, "day": { "type": "date" } } }""",
    ];

    [Fact]
    public void Each_change_touches_only_its_own_lines()
    {
        var contract = new ContractText(Block, "c.yaml");

        Assert.Equal(Block.Replace("atLeast: 0 #", "{atLeast: 1} #"), contract.Edit("amount.atLeast", new("atLeast: 1")).Changed.Text);
        Assert.Equal(Block.Replace("- finite", "- finite\n      - {atMost: 7, severity: warning}"), contract.Add("amount", new("atMost: 7, severity: warning")).Changed.Text);
        Assert.Equal(Block.Replace("      - finite\n", ""), contract.Remove("amount.finite").Changed.Text);
        Assert.Equal(Block.Replace("- atLeast: 0 #", "# Removed: {atLeast: 0} #"), contract.Remove("amount.atLeast").Changed.Text);
        Assert.Equal(Block.Replace("[unique, ", "["), contract.Remove("city.unique").Changed.Text);
        Assert.Equal(Block.Replace("nullable: true", "nullable: false"), contract.Add("Amount", new("notNull")).Changed.Text);
        Assert.Equal(Block.Replace("type: date", "type: datetime"), contract.Edit("day.type", new("datetime")).Changed.Text);
    }

    [Fact]
    public void An_edit_keeps_the_settings_that_it_does_not_mention()
    {
        var contract = new ContractText("formatVersion: 1\ncolumns:\n  n: { type: int32, checks: [{ name: Rising, sorted: true, strict: true, tolerance: 0.1, tags: [a], severity: warning }] }", "c.yaml");

        Assert.Equal(
            "{name: Rising, sorted: true, descending: true, strict: true, severity: warning, tags: [a]}", contract.Edit("n.Rising", new("{ sorted: true, descending: true }", Tolerance: 0)).Rule.Written);
    }

    [Fact]
    public void Random_changes_in_any_layout_keep_every_comment_and_give_the_rules_that_a_list_would()
    {
        var random = new Random(12);
        foreach (string layout in Enumerable.Repeat(Layouts, 12).SelectMany(each => each))
        {
            var contract = new ContractText(layout, "c");
            for (int step = 0; step < 12; step++)
            {
                List<(string Column, string Written)> expected = [.. contract.Rules.Where(rule => rule.Check is not null).Select(rule => (rule.Column?.Name, rule.Written))];
                ContractRule[] checks = Array.FindAll(contract.Rules, rule => rule.Check is not null);
                int at = random.Next(checks.Length), action = checks.Length == 0 ? 0 : random.Next(3);
                string column = action == 0 ? ((string[])["amount", "city", "day", null])[random.Next(4)] : checks[at].Column?.Name;
                string check = column switch { null => $"{{rowCount: [{step}, null]}}", "city" => $"{{noneOf: ['a, b: {step}', 'it''s']}}", _ => $"{{distinctCount: [{step}, 99]}}" };
                expected.RemoveRange(at, action == 0 ? 0 : 1);
                expected.AddRange(action == 2 ? [] : [(column, check)]);

                contract = (action switch { 0 => contract.Add(column, new(check)), 1 => contract.Edit(checks[at].Id, new(check, CheckSeverity.Error)), _ => contract.Remove(checks[at].Id) }).Changed;

                Assert.Equal(expected.Order(), contract.Rules.Where(rule => rule.Check is not null).Select(rule => (rule.Column?.Name, rule.Written)).Order());
                Assert.All(Comment().Matches(layout), comment => Assert.Contains(comment.Value, contract.Text));
                Assert.Equal(layout.Contains('\r') ? 0 : contract.Text.Count('\n'), contract.Text.Replace("\r\n", "").Count('\n'));
                Assert.True(layout != Layouts[^1] || JsonNode.Parse(contract.Text) is JsonObject);
            }
        }
    }

    [Theory]
    [InlineData("amount", "betwen: [0, 1]", "Did you mean 'between'?")]
    [InlineData("amount", "between: [5, 1]", "malformed")]
    [InlineData("amount", "email", "it fits text")]
    [InlineData("amount", "finite", "already, as 'amount.finite'")]
    [InlineData("amout", "unique", "Did you mean 'amount'?")]
    [InlineData(null, "atLeast: 0", "checks of a column")]
    [InlineData("city", " ", "The check is empty")]
    public void A_check_that_makes_no_sense_is_refused(string? column, string check, string said) =>
        Assert.Contains(said, Assert.Throws<FrameException>(() => new ContractText(Block, "c.yaml").Add(column, new(check))).Message);

    [Fact]
    public void A_rule_that_an_anchor_shares_is_not_changed_for_both()
    {
        var contract = new ContractText("formatVersion: 1\ncolumns:\n  a: &both { type: int32, checks: [&one { atLeast: 0 }] }\n  b: *both\n  c: { type: int32, checks: [*one] }", "c.yaml");

        Assert.All((Action[])[() => contract.Add("a", new("unique")), () => contract.Add("b", new("unique")), () => contract.Remove("a.atLeast")], change =>
            Assert.Contains("anchor", Assert.Throws<FrameException>(change).Problem));
    }

    [GeneratedRegex("#[^\r\n]*")]
    private static partial Regex Comment();
}
