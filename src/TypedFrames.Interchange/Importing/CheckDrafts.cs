namespace TypedFrames.Interchange;

/// <summary>Checks, added by their keys in a contract file.</summary>
internal sealed class CheckDrafts : List<Check>
{
    public void Add(string key, YamlValue place, params string?[] arguments) => Add(new Check(CheckKinds.All.First(kind => kind.Key == key), arguments) { Origin = place.Origin });

    public void Rule(string name, YamlValue place, string expression) => Add(TextRules.Named(name, expression) with { Origin = place.Origin });

    public void Range(YamlValue place, string? least, string? greatest, bool excludesLeast = false, bool excludesGreatest = false)
    {
        if (least is not null && greatest is not null && !excludesLeast && !excludesGreatest)
        {
            Add("between", place, least, greatest);
            return;
        }

        AddIfGiven(excludesLeast ? "greaterThan" : "atLeast", place, least);
        AddIfGiven(excludesGreatest ? "lessThan" : "atMost", place, greatest);
    }

    public void AddIfGiven(string key, YamlValue place, string? argument)
    {
        if (argument is not null)
        {
            Add(key, place, argument);
        }
    }

    public void Counted(string key, YamlValue place, string? least, string? greatest)
    {
        if ((least ?? greatest) is not null)
        {
            Add(key, place, least ?? "0", greatest);
        }
    }

    /// <summary>Checks skip nulls, so a null among the values says nothing.</summary>
    public void Values(string key, YamlValue list) => Add(key, list, [.. list.Items("the values").Where(item => !item.IsNull).Select(item => item.Text("a value")).Distinct()]);

    /// <summary>Changes the checks that were added after the first so many.</summary>
    public void Amend(int kept, Func<Check, Check> change)
    {
        for (int at = kept; at < Count; at++)
        {
            this[at] = change(this[at]);
        }
    }
}
