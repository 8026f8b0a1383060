namespace TypedFrames.Interchange;

/// <summary>Spells a check as its attribute, from its kind's roles and settings.</summary>
internal sealed class CheckAttributes(Scope scope, Func<int, string> nameOf)
{
    /// <summary>Null for a check that has no attribute of its own.</summary>
    public string? Spell(Rule rule)
    {
        (Check check, CheckKind kind) = (rule.Check, rule.Check.Kind);
        if (!CheckKinds.All.Contains(kind) || kind == TextRules.Kind || kind == ForeignKeys.Kind)
        {
            return null;
        }

        string name = char.ToUpperInvariant(kind.Key[0]) + kind.Key[1..];
        IEnumerable<string> arguments = rule.Site.Resolved.Select(argument => Argument(argument, rule));
        if (kind.Key == "between" && check.Arguments.Contains(null))
        {
            (name, arguments) = (check.Arguments[0] is null ? "AtMost" : "AtLeast", arguments.Where(argument => argument != "null"));
        }
        else if (kind.Key is "rowCount" or "distinctCount" && check.Arguments[1] is null)
        {
            arguments = arguments.Take(1);
        }

        IEnumerable<string> settings = kind.Settings.Where(setting => check.Settings.ContainsKey(setting.Key)).Select(setting =>
            $"{Identifiers.Pascal(setting.Key, "")} = {(setting.Key == "relation" ? $"MeanRelation.{Identifiers.Pascal(check[setting]!, "")}" : setting.Choices.Length > 0 ? check[setting] : Number(check[setting]!))}");
        return Attribute(name, arguments.Concat(settings).Concat(Common(rule)));
    }

    public string SpellRule(Rule rule) => Attribute("Check", Common(rule));

    public static string Attribute(string name, IEnumerable<string> arguments) => string.Join(", ", arguments) is { Length: > 0 } all ? $"{name}({all})" : name;

    private static string Number(string text) => Demand.ValueOf(ColumnType.Float64, text)?.ToJsonString() ?? "double.PositiveInfinity";

    private IEnumerable<string> Common(Rule rule) => new[]
    {
        rule.Check.Severity == CheckSeverity.Warning ? "Severity = CheckSeverity.Warning" : null,
        rule.Check.Tolerance > 0 ? $"Tolerance = {Literal.Spell(rule.Check.Tolerance)}" : null,
        rule.Per.Length > 0 ? $"Per = [{string.Join(", ", rule.Per.Select(nameOf))}]" : null,
        rule.Check.Tags.Length > 0 ? $"Tags = [{CSharp.Texts(rule.Check.Tags)}]" : null,
    }.OfType<string>();

    private string Argument(CheckArgument argument, Rule rule) => (argument.Role, argument.Text) switch
    {
        (_, { } name) when argument.IsColumn => nameOf(NameMatching.Find(name, scope.Names)),
        (ArgumentRole.LeastCount, null) => "0",
        (ArgumentRole.GreatestCount, null) => "int.MaxValue",
        (_, null) => "null",
        (ArgumentRole.LeastCount or ArgumentRole.GreatestCount, { } count) => Literal.Spell((long)Literal.Parse(TypeKind.Int64, count)!.Value.Exact)!,
        (ArgumentRole.Margin or ArgumentRole.Fraction or ArgumentRole.Number, { } number) => Number(number),
        (ArgumentRole.Text or ArgumentRole.Pattern or ArgumentRole.Duration, { } text) => CSharp.Text(text),
        (ArgumentRole.LeastFigure or ArgumentRole.GreatestFigure, var figure) => CSharp.Value(TypeKind.Float64, figure),
        (_, var value) => CSharp.Value(rule.Site.Kind, value),
    };
}
