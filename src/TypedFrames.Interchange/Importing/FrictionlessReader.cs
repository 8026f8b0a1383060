namespace TypedFrames.Interchange;

/// <summary>Reads a Table Schema, a resource or a data package, with the meaning that the frictionless library gives them.</summary>
internal static class FrictionlessReader
{
    private const string Longitude = @"\s*[+-]?0*(180(\.0*)?|(1[0-7][0-9]|[0-9]{1,2})(\.[0-9]*)?|\.[0-9]+)\s*";
    private const string Latitude = @"\s*[+-]?0*(90(\.0*)?|[0-8]?[0-9](\.[0-9]*)?|\.[0-9]+)\s*";

    public static OfferedTable[] Offer(SchemaMap root, SchemaFiles files, Losses losses)
    {
        // A Table Schema may list resources too, as examples.
        if (root.Has("fields"))
        {
            string name = root.Text("name") ?? files.Name;
            return [new(name, () => Read(root, name, losses))];
        }

        return [.. (root.Has("resources") ? root.Maps("resources") : [root]).Where(resource => resource["schema"] is not null).Select((resource, at) =>
        {
            string name = resource.Text("name") ?? $"{files.Name}{Literal.Spell(at + 1)}";
            return new OfferedTable(name, () => ReadResource(resource, name, files, losses));
        })];
    }

    private static TableDraft ReadResource(SchemaMap resource, string name, SchemaFiles files, Losses losses)
    {
        YamlValue schema = resource["schema"]!.Value;
        if (!schema.IsMap && !files.Neighbours.TryGetValue(schema.Text("'schema'"), out schema))
        {
            throw resource["schema"]!.Value.Error($"the schema '{resource.Text("schema")}' is not a file in or under this one's folder", "Nothing is downloaded: save that schema, and import it.");
        }

        if (resource["dialect"] is { } dialect)
        {
            losses.Assume(dialect.Origin, "a contract holds no dialect, so the delimiter and the header are detected when the data is read");
        }

        TableDraft table = Read(new SchemaMap(schema, "'schema'"), name, losses);
        table.Description ??= resource.Text("description");
        return table;
    }

    private static TableDraft Read(SchemaMap schema, string name, Losses losses)
    {
        string match = schema.Words("fieldsMatch").FirstOrDefault() ?? "exact";
        var table = new TableDraft(name, losses)
        {
            Description = schema.Text("description"),
            ExtraColumns = match is "subset" or "partial" ? ExtraColumns.Allow : ExtraColumns.Forbid,
            NullValues = MissingValues(schema, losses),
        };
        foreach (SchemaMap field in schema.Maps("fields"))
        {
            ColumnDraft column = table.Add(new ColumnDraft(field.Required("name"), field.Place, losses));
            ReadField(field, column);
            column.IsOptional = match is "superset" or "partial" && column.IsNullable;
        }

        table.Key("rowKey", schema["primaryKey"] ?? schema.Place, schema.Words("primaryKey"));
        Array.ForEach(schema.Items("uniqueKeys"), key => table.Key("unique", key, key.Words("a key")));
        foreach (SchemaMap key in schema.Maps("foreignKeys"))
        {
            SchemaMap target = key.Map("reference") ?? throw key.Place.Error("a foreign key has no 'reference'", "Add it.");
            table.Refer(key.Place, key.Words("fields"), target.Text("resource") is { Length: > 0 } other ? other : name, target.Words("fields"));
        }

        if (match == "exact")
        {
            table.Checks.Add("columnOrder", schema.Place);
        }

        schema.ListUnread(losses, "$schema name title homepage path resources sources created lastModified version contributors countryCode keywords licenses examples author contact");
        return table;
    }

    private static string[] MissingValues(SchemaMap owner, Losses losses)
    {
        string[] values = [.. owner.Items("missingValues").Select(item => item.IsMap ? new SchemaMap(item, "a missing value").Required("value") : item.IsNull ? "null" : item.Text("a missing value"))];
        if (owner["missingValues"] is { } given && !values.Contains(""))
        {
            losses.Add(given.Origin, "an empty field is always null, though 'missingValues' does not list it");
        }

        return [.. values.Where(value => value.Length > 0)];
    }

    private static void ReadField(SchemaMap field, ColumnDraft column)
    {
        string type = field.Text("type") ?? "any";
        string? format = field.Text("format") is { } given and not "default" ? given.Replace("fmt:", "", StringComparison.Ordinal) : null;
        column.Description = field.Text("description") ?? field.Text("title");
        column.NullValues = MissingValues(field, column.Losses);
        column.Type = type switch
        {
            "any" => ColumnType.String,
            "string" => column.TextOf(format),
            "integer" or "number" when field.Flag("bareNumber") == false => column.AsText("number with text around it"),
            "integer" or "year" => ColumnType.Int64,
            "number" => ColumnType.Float64,
            "boolean" => Boolean(field, column),
            "date" or "time" or "datetime" => Temporal(type, format, column),
            "yearmonth" => ColumnType.Date,
            "duration" => ColumnType.Duration,
            "geopoint" when format is null => column.TextLike($"{Longitude},{Latitude}"),
            "geopoint" when format == "array" => column.TextLike($@"\s*\[{Longitude},{Latitude}\]\s*"),
            _ => column.AsText(type),
        };
        if (type == "year")
        {
            column.Checks.Range(field.Place, "0", "9999");
        }

        (string group, string point) = (field.Text("groupChar") ?? "", field.Text("decimalChar") ?? ".");
        column.Format ??= type == "yearmonth" ? "yyyy-M" : !column.Type.Is(TypeFamilies.Number) || (group, point) is ("", ".") ? null : group.Length > 0 ? $"#{group}##0{point}0" : $"0{point}0";
        if (field["categories"] is { } categories)
        {
            column.Checks.Add("oneOf", categories, [.. field.Items("categories").Select(item => item.IsMap ? new SchemaMap(item, "a category").Required("value") : item.Text("a category"))]);
        }

        if (field.Map("constraints") is { } constraints)
        {
            ReadConstraints(constraints, column);
        }

        column.IsNullable &= field.Flag("required") != true;
        field.ListUnread(column.Losses, "title example examples rdfType categoriesOrdered floatNumber unit");
    }

    private static void ReadConstraints(SchemaMap constraints, ColumnDraft column)
    {
        column.IsNullable = constraints.Flag("required") != true;
        if (constraints.Flag("unique") == true)
        {
            column.Checks.Add("unique", constraints.Place);
        }

        // A bound is written as the field's values are, unless it is a JSON number.
        WrittenFormat? written = column.Format is null || column.Type!.Is(TypeFamilies.Number) ? null : WrittenFormat.Of(column.Type.Kind, column.Format);
        Keywords.Read(constraints, column, value => value is not null && written?.ToInvariant(value) is { } invariant ? column.Type == ColumnType.Date ? invariant.Split('T')[0] : invariant : value);
        if (constraints["pattern"] is { } pattern)
        {
            // The library adds the anchors with no brackets, so in a|b only the last choice must reach the end.
            column.Checks.Add("matches", pattern, Patterns.Import($"{pattern.Text("'pattern'")}$", PatternDialect.Python, searches: false));
        }

        constraints.ListUnread(column.Losses);
    }

    private static ColumnType Boolean(SchemaMap field, ColumnDraft column)
    {
        string[] yes = field.Has("trueValues") ? field.Words("trueValues") : ["true", "True", "TRUE", "1"], no = field.Has("falseValues") ? field.Words("falseValues") : ["false", "False", "FALSE", "0"];
        bool Covers(string[] words, string word, string digit, string other) => words.Contains(word) && words.Contains(digit) && words.All(own => own.ToLowerInvariant() is var lower && (lower == word || lower == digit || lower == other));
        if (Covers(yes, "true", "1", "yes") && Covers(no, "false", "0", "no"))
        {
            return ColumnType.Bool;
        }

        column.Assume("it has words of its own for true and false, so it is text that must be one of them");
        column.Checks.Add("oneOf", field.Place, [.. yes.Union(no)]);
        return ColumnType.String;
    }

    private static ColumnType Temporal(string type, string? format, ColumnDraft column)
    {
        if (format is not (null or "%Y-%m-%d" or "%H:%M:%S") && (column.Format = format == "any" ? null : DatePatterns.FromPython(format)) is null)
        {
            return column.AsText($"{type} in the format {format}");
        }

        return type == "date" ? ColumnType.Date
            : type == "time" ? ColumnType.Time
            : format is null ? column.Moment(hasZone: true)
            : format.Contains("%z", StringComparison.Ordinal) ? ColumnType.Timestamp : ColumnType.DateTime;
    }
}
