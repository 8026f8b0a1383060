namespace TypedFrames.Interchange;

/// <summary>Reads the constraints that Table Schema and ODCS took from JSON Schema.</summary>
internal static class Keywords
{
    public static void Read(SchemaMap map, ColumnDraft column, Func<string?, string?>? invariant = null)
    {
        (CheckDrafts checks, YamlValue place) = (column.Checks, map.Place);
        string? Bound(string key) => map.Text(key) is var text && invariant is not null ? invariant(text) : text;

        // In older drafts an exclusive bound is a flag beside the plain one.
        bool IsFlag(string key) => bool.TryParse(map.Text(key), out _);
        checks.Range(place, Bound("minimum"), Bound("maximum"), IsFlag("exclusiveMinimum") && map.Flag("exclusiveMinimum") == true, IsFlag("exclusiveMaximum") && map.Flag("exclusiveMaximum") == true);
        checks.AddIfGiven("greaterThan", place, IsFlag("exclusiveMinimum") ? null : Bound("exclusiveMinimum"));
        checks.AddIfGiven("lessThan", place, IsFlag("exclusiveMaximum") ? null : Bound("exclusiveMaximum"));
        checks.Counted(column.Items is null ? "textLength" : "itemCount", place, map.Text("minLength"), map.Text("maxLength"));
        checks.Counted("itemCount", place, map.Text("minItems"), map.Text("maxItems"));
        if (map.Flag("uniqueItems") == true)
        {
            checks.Add("distinctItems", place);
        }

        if (map["enum"] is { } values)
        {
            if (values.Items("'enum'").Any(value => value.IsMap || value.IsList))
            {
                column.Lose(values, "an 'enum' of lists or objects is left out");
            }
            else
            {
                checks.Values("oneOf", values);
                checks[^1] = checks[^1] with { Arguments = Array.ConvertAll(checks[^1].Arguments, value => invariant?.Invoke(value) ?? value) };
            }
        }

        if (column.Type?.Is(TypeFamilies.Integer) == true && map.Has("multipleOf") && map.Number("multipleOf") is { } step)
        {
            checks.Rule("multipleOf", place, $"{column.Quoted} % {Literal.Spell(step)} = 0");
        }
    }
}
