using System.Globalization;

namespace TypedFrames.Interchange;

/// <summary>Reads the JSON Schema of a row, or of an array of rows, in any draft from 4 on.</summary>
internal sealed class JsonSchemaReader(YamlValue root, Losses losses)
{
    private const string Annotations = "$schema $id id $comment $defs definitions $anchor title description examples example default deprecated readOnly writeOnly";

    private readonly Expansion expansion = new();

    public OfferedTable[] Offer(string name)
    {
        var top = new SchemaMap(root, "the schema");
        name = top.Text("title") ?? name;
        return top.Keys.Any(key => key is "properties" or "items" or "$ref" or "allOf")
            ? [new(name, () => ReadTable(root, name))]
            : [.. top.Entries("$defs").Concat(top.Entries("definitions")).Where(entry => entry.Value.IsMap && new SchemaMap(entry.Value, "a schema").Has("properties"))
                .Select(entry => new OfferedTable(entry.Name, () => ReadTable(entry.Value, entry.Name)))];
    }

    private TableDraft ReadTable(YamlValue schema, string name)
    {
        var whole = new ColumnDraft(name, schema, losses);
        Read(schema, whole);
        ColumnDraft row = whole.Items ?? whole;
        TableDraft table = row.Fields ?? new TableDraft(name, losses);
        table.Description = whole.Description ?? row.Description;
        foreach (Check check in whole.Checks)
        {
            if (check.Kind.Key is "itemCount" or "distinctItems")
            {
                table.Checks.Add(check.Kind.Key == "itemCount" ? "rowCount" : "unique", schema, check.Kind.Key == "itemCount" ? check.Arguments : [.. table.Columns.Select(column => column.Name)]);
            }
            else
            {
                losses.Add(check.Origin!, $"'{check.Name}' on a whole row is left out");
            }
        }

        table.Name = name;
        return table;
    }

    /// <summary>Adds a schema's demands to a column's, and tells whether it lets a null through.</summary>
    private bool Read(YamlValue schema, ColumnDraft column)
    {
        if (!schema.IsMap)
        {
            if (schema.IsList || !schema.Flag("a schema"))
            {
                column.Lose(schema, schema.IsList ? "a schema for each place in an array is left out" : "a schema that nothing meets is left out");
            }

            return true;
        }

        if (!expansion.Enter(schema))
        {
            column.Type = column.AsText("object that holds itself");
            return true;
        }

        var map = new SchemaMap(schema, "a schema");
        column.Description ??= map.Text("description");
        bool takesNull = ReadType(map, column);
        foreach (YamlValue part in map.Items("allOf").Concat(Follow(map, column)))
        {
            takesNull &= Read(part, column);
        }

        takesNull &= ReadChoice(map, "anyOf", column) & ReadChoice(map, "oneOf", column);
        if (map["items"] is { } items)
        {
            column.MakeList().IsNullable = Read(items, column.MakeList());
        }

        ReadProperties(map, column);
        Keywords.Read(map, column);
        column.Checks.AddIfGiven("equalTo", schema, map["const"] is { IsMap: false, IsList: false } constant ? constant.Text("'const'") : null);
        takesNull &= map["const"] is null && (map["enum"] is null || map.Items("enum").Any(value => value.IsNull));
        if (map["const"] is { } whole && (whole.IsMap || whole.IsList))
        {
            column.Lose(whole, "a 'const' list or object is left out");
        }

        if (map["pattern"] is { } pattern)
        {
            column.Match(pattern, PatternDialect.EcmaScript, searches: true);
        }

        if (map["not"] is { } not)
        {
            if (not.IsMap && new SchemaMap(not, "'not'") is var denied && denied.Keys.SequenceEqual(["enum"]) && denied["enum"] is { } values)
            {
                column.Checks.Values("noneOf", values);
            }
            else
            {
                column.Lose(not, "'not' is left out, since it is more than an 'enum'");
            }
        }

        takesNull |= map.Flag("nullable") == true;
        map.ListUnread(losses, Annotations);
        expansion.Leave(schema);
        return takesNull;
    }

    private static bool ReadType(SchemaMap map, ColumnDraft column)
    {
        string[] all = map.Words("type"), types = [.. all.Where(type => type != "null").Order(StringComparer.Ordinal)];
        ColumnType? found = (types, map.Text("format")) switch
        {
            ([] or ["array"] or ["object"], null) => null,
            (["boolean"], _) => ColumnType.Bool,
            (["integer"], var format) => PanderaReader.TypeOf(format ?? "") is { } sized && sized.Is(TypeFamilies.Integer) ? sized : ColumnType.Int64,
            (["number"] or ["integer", "number"], _) => ColumnType.Float64,
            ([] or ["string"], "date") => ColumnType.Date,
            ([] or ["string"], "date-time") => ColumnType.Timestamp,
            ([] or ["string"], "date-time-local") => ColumnType.DateTime,
            ([] or ["string"], "time-local") => ColumnType.Time,
            ([] or ["string"], "duration") => ColumnType.Duration,
            ([] or ["string"], var format) => column.TextOf(map.Text("contentEncoding") == "base64" ? "binary" : format),
            _ => column.AsText(string.Join(" or ", types)),
        };

        // Of two types that must both hold, the narrower one counts.
        column.Type = column.Type is null || (found is not null && column.Type.Kind is TypeKind.String or TypeKind.Float64 && found != ColumnType.String) ? found : column.Type;
        if (types is ["array"])
        {
            column.MakeList();
        }

        column.Fields ??= types is ["object"] ? new TableDraft(column.Name, column.Losses) : null;
        return all.Length == 0 || all.Contains("null");
    }

    private bool ReadChoice(SchemaMap map, string key, ColumnDraft column)
    {
        YamlValue[] all = map.Items(key), choices = Array.FindAll(all, choice => !choice.IsMap || new SchemaMap(choice, "a schema").Words("type") is not ["null"]);
        if (choices is [var only])
        {
            return Read(only, column) || all.Length > 1;
        }

        SchemaMap[] constants = [.. choices.Where(choice => choice.IsMap).Select(choice => new SchemaMap(choice, "a schema")).Where(choice => choice["const"] is { IsMap: false, IsList: false })];
        if (choices.Length > 0 && constants.Length == choices.Length)
        {
            column.Checks.Add("oneOf", map.Place, Array.ConvertAll(constants, choice => choice.Text("const")));
            return all.Length > choices.Length;
        }

        if (choices.Length > 0)
        {
            column.Lose(choices[0], $"'{key}' with several schemas is left out");
        }

        return true;
    }

    private void ReadProperties(SchemaMap map, ColumnDraft column)
    {
        if (!map.Keys.Any(key => key is "properties" or "additionalProperties" or "dependentRequired") && map["required"] is not { IsList: true })
        {
            return;
        }

        TableDraft table = column.Fields ??= new TableDraft(column.Name, losses);
        ColumnDraft Property(string name, YamlValue place) => table.Has(name) ? table.Column(name, place) : table.Add(new ColumnDraft(name, place, losses) { IsOptional = true });
        foreach ((string name, YamlValue schema) in map.Entries("properties"))
        {
            ColumnDraft property = Property(name, schema);
            property.RefusesNull |= !Read(schema, property);
        }

        Array.ForEach(map.Words("required"), name => Property(name, map.Place).IsOptional = false);
        foreach ((string name, YamlValue needs) in map.Entries("dependentRequired"))
        {
            Array.ForEach(needs.Words(name), needed => table.Checks.Rule($"{name} needs {needed}", needs, $"{Property(name, needs).Quoted} is null or {Property(needed, needs).Quoted} is not null"));
        }

        // In a table, a property that one row lacks is a null.
        foreach (ColumnDraft property in table.Columns)
        {
            property.IsNullable = property.IsOptional || !property.RefusesNull;
        }

        if (map["additionalProperties"] is { IsMap: true } others && others.Entries("a schema").Any())
        {
            column.Lose(others, "the schema of 'additionalProperties' is left out");
        }
        else if (map["additionalProperties"] is { IsMap: false } && map.Flag("additionalProperties") == false)
        {
            table.ExtraColumns = map.Has("patternProperties") ? ExtraColumns.Allow : ExtraColumns.Forbid;
        }
    }

    private IEnumerable<YamlValue> Follow(SchemaMap map, ColumnDraft column)
    {
        if (map.Text("$ref") is not { } reference)
        {
            return [];
        }

        if (reference is not ("#" or ['#', '/', ..]))
        {
            column.Lose(map.Place, $"the reference {Wording.Quote(reference)} is not a path in this file, and is not followed");
            return [];
        }

        YamlValue? target = root;
        foreach (string step in reference.Split('/').Skip(1).Select(step => Uri.UnescapeDataString(step).Replace("~1", "/", StringComparison.Ordinal).Replace("~0", "~", StringComparison.Ordinal)))
        {
            target = target is { IsMap: true } owner ? new SchemaMap(owner, "a schema")[step]
                : target is { IsList: true } list && int.TryParse(step, CultureInfo.InvariantCulture, out int at) ? list.Items("a list").Cast<YamlValue?>().ElementAtOrDefault(at)
                : null;
        }

        return [target ?? throw map.Place.Error($"'{reference}' refers to nothing", "Correct the reference.")];
    }
}
