namespace TypedFrames.Interchange;

/// <summary>Reads the schema of an Open Data Contract Standard 3 contract.</summary>
internal sealed class OdcsReader(SchemaMap[] objects, Losses losses)
{
    private const string Documentation = "id physicalName physicalType businessName authoritativeDefinitions customProperties dataGranularityDescription tags logicalType primaryKeyPosition "
        + "partitioned partitionKeyPosition criticalDataElement classification encryptedName transformSourceObjects transformLogic transformDescription examples name";

    private readonly Expansion expansion = new();

    public static OfferedTable[] Offer(SchemaMap root, Losses losses)
    {
        if (root.Text("apiVersion") is { } version && !version.TrimStart('v').StartsWith('3'))
        {
            throw root.Place.Error($"its apiVersion is '{version}'", "Only version 3 of the Open Data Contract Standard is read.");
        }

        if (root["slaProperties"] is { } promises)
        {
            losses.Add(promises.Origin, "the service levels in 'slaProperties' are left out");
        }

        SchemaMap[] objects = root.Maps("schema");
        return Array.ConvertAll(objects, table => new OfferedTable(table.Required("name"), () => new OdcsReader(objects, losses).ReadTable(table)));
    }

    private TableDraft ReadTable(SchemaMap map)
    {
        var table = new TableDraft(map.Required("name"), losses) { Description = map.Text("description") };
        ReadProperties(map, table);
        Array.ForEach(map.Maps("relationships"), link => Refer(link, table, [.. link.Words("from").Select(part => Resolve(part).Column)]));
        Array.ForEach(map.Maps("quality"), rule => OdcsQuality.Read(rule, table, null));
        map.ListUnread(losses, Documentation);
        return table;
    }

    private void ReadProperties(SchemaMap owner, TableDraft table)
    {
        SchemaMap[] properties = owner.Maps("properties");
        string[] key = [.. properties.Where(property => property.Flag("primaryKey") == true).OrderBy(property => property.Number("primaryKeyPosition")).Select(property => property.Required("name"))];
        foreach (SchemaMap property in properties)
        {
            ColumnDraft column = table.Add(new ColumnDraft(property.Required("name"), property.Place, losses));
            column.FormerNames = property.Text("physicalName") is { } physical && physical != column.Name ? [physical] : [];
            Array.ForEach(property.Maps("relationships"), link => Refer(link, table, [column.Name]));
            ReadProperty(property, column, table);
        }

        table.Key("rowKey", owner.Place, key);
    }

    private void ReadProperty(SchemaMap property, ColumnDraft column, TableDraft table)
    {
        if (!expansion.Enter(property.Place))
        {
            throw property.Place.Error("this property holds itself", "Remove the alias.");
        }

        SchemaMap? options = property.Map("logicalTypeOptions");
        string? type = property.Text("logicalType"), format = options?.Text("format");
        (column.Description, column.Tags, column.IsNullable) = (property.Text("description"), property.Words("tags"), property.Flag("required") != true);
        column.Type = type switch
        {
            null or "array" or "object" => null,
            "string" => column.TextOf(format),
            "boolean" => ColumnType.Bool,
            "integer" => PanderaReader.TypeOf(format switch { ['i', .. var bits] => $"int{bits}", ['u', .. var bits] => $"uint{bits}", _ => "" }) ?? ColumnType.Int64,
            "number" => PanderaReader.TypeOf(property.Text("physicalType")?.Replace("numeric", "decimal", StringComparison.OrdinalIgnoreCase) ?? "") is { Kind: TypeKind.Decimal } exact ? exact
                : format == "f32" ? ColumnType.Float32 : ColumnType.Float64,
            "date" or "timestamp" or "time" => Temporal(type, format, property, options, column),
            _ => column.AsText(type),
        };
        if (type == "array" && column.MakeList() is var item && property.Map("items") is { } items)
        {
            ReadProperty(items, item, table);
        }
        else if (type == "object" || property.Has("properties"))
        {
            ReadProperties(property, column.Fields = new TableDraft(column.Name, losses));
            foreach (string name in column.Fields.Columns.Any() ? options?.Words("required") ?? [] : [])
            {
                column.Fields.Column(name, property.Place).IsNullable = false;
            }
        }

        if (options is not null)
        {
            Keywords.Read(options, column);
            if (options["pattern"] is { } pattern)
            {
                column.Match(pattern, PatternDialect.EcmaScript, searches: true);
            }

            options.ListUnread(losses);
        }

        if (property.Flag("unique") == true)
        {
            column.Checks.Add("unique", property.Place);
        }

        Array.ForEach(property.Maps("quality"), rule => OdcsQuality.Read(rule, table, column));
        property.ListUnread(losses, Documentation);
        expansion.Leave(property.Place);
    }

    private static ColumnType Temporal(string type, string? format, SchemaMap property, SchemaMap? options, ColumnDraft column)
    {
        column.Format = format is null ? null : DatePatterns.FromJava(format);
        if (format is not null && column.Format is null)
        {
            column.Lose(property.Place, $"its format {Wording.Quote(format)} is left out");
        }

        // Before version 3.1 there was only 'date', for times too.
        bool hasTime = type == "timestamp" || format?.Contains('H', StringComparison.Ordinal) == true || property.Text("physicalType")?.Contains("time", StringComparison.OrdinalIgnoreCase) == true;
        bool? hasZone = options?.Flag("timezone") ?? column.Format?.Contains('K', StringComparison.Ordinal);
        return type == "time" ? ColumnType.Time : !hasTime ? ColumnType.Date : hasZone switch { true => ColumnType.Timestamp, false => ColumnType.DateTime, null => column.Moment(hasZone: false) };
    }

    private void Refer(SchemaMap link, TableDraft table, string[] from)
    {
        (string? Table, string Column)[] targets = Array.ConvertAll(link.Words("to"), Resolve);
        if (targets is [({ } other, _), ..] && Array.TrueForAll(targets, target => target.Table == other))
        {
            table.Refer(link.Place, from, other, Array.ConvertAll(targets, target => target.Column));
        }
        else
        {
            losses.Add(link.Place.Origin, "this relationship does not lead to the columns of one table in this file, and is left out");
        }
    }

    /// <summary>A reference is table.column by names, or schema/table/properties/column by ids.</summary>
    private (string? Table, string Column) Resolve(string reference)
    {
        if (reference.TrimStart('#', '/').Split('/') is ["schema", var tableId, "properties", var columnId] && Array.Find(objects, table => table.Text("id") == tableId) is { } owner)
        {
            return (owner.Required("name"), Array.Find(owner.Maps("properties"), property => property.Text("id") == columnId)?.Required("name") ?? columnId);
        }

        return reference.Split('.') is [var name, var column] && !reference.Contains('/', StringComparison.Ordinal) ? (name, column) : (null, reference);
    }
}
