namespace TypedFrames.Interchange;

/// <summary>Reads a LinkML schema: each class is a table, whose columns are its induced slots.</summary>
internal sealed class LinkMLReader
{
    private const string Documentation = "name title description comments notes todos examples see_also aliases in_subset annotations mappings exact_mappings close_mappings related_mappings "
        + "narrow_mappings broad_mappings slot_uri class_uri singular_name recommended rank slot_group deprecated status from_schema domain domain_of owner unit is_a mixins mixin abstract "
        + "tree_root id_prefixes inverse symmetric transitive uri base repr typeof readonly inlined inlined_as_list source keywords categories list_elements_ordered alias";

    private readonly OrderedDictionary<string, YamlValue> classes = [], slots = [], enums = [], types = [];
    private readonly Expansion expansion = new();
    private readonly Losses losses;
    private readonly string defaultRange;

    public LinkMLReader(SchemaMap root, SchemaFiles files, Losses losses)
    {
        this.losses = losses;
        defaultRange = root.Text("default_range") ?? "string";
        foreach (SchemaMap schema in files.Neighbours.Values.Select(file => new SchemaMap(file, "a schema")).Prepend(root))
        {
            foreach ((string section, OrderedDictionary<string, YamlValue> known) in new[] { ("classes", classes), ("slots", slots), ("enums", enums), ("types", types) })
            {
                Array.ForEach(schema.Entries(section), entry => known.TryAdd(entry.Name, entry.Value));
            }

            foreach (string import in schema.Words("imports").Where(import => import != "linkml:types" && !files.Neighbours.ContainsKey(import)))
            {
                losses.Add(schema["imports"]!.Value.Origin, $"the import {Wording.Quote(import)} is not a file in or under this one's folder, and is not followed");
            }
        }
    }

    /// <summary>The classes that can have instances. Those that a container lists come first, since they are the rows of its data.</summary>
    public OfferedTable[] Offer()
    {
        string[] concrete = [.. classes.Keys.Where(name => Class(name) is var own && own.Flag("abstract") != true && own.Flag("mixin") != true && Induce(name).Count > 0)];
        string[] listed = [.. concrete.Where(name => Class(name).Flag("tree_root") == true || name == "Container").SelectMany(name => Induce(name).Values).Select(RangeOf).Intersect(concrete)];
        return [.. listed.Union(concrete).Select(name => new OfferedTable(name, () => expansion.Enter(classes[name]) ? ReadClass(name, isTable: true) : new TableDraft(name, losses)))];
    }

    private SchemaMap Class(string name) => new(classes[name], $"the class '{name}'");

    private string RangeOf(SchemaMap slot) => slot.Text("range") ?? defaultRange;

    /// <summary>A definition and all that it inherits from, with the one that has the last word last.</summary>
    private static List<SchemaMap> Lineage(string name, OrderedDictionary<string, YamlValue> known, YamlValue user, params string[] parentKeys)
    {
        (List<SchemaMap> lineage, HashSet<string> seen, Expansion depth) = ([], [], new());
        void Visit(string own, YamlValue from)
        {
            YamlValue place = known.TryGetValue(own, out YamlValue found) ? found : throw from.Error($"'{own}' is not defined", NameMatching.Suggest(own, [.. known.Keys], "definitions"));
            if (seen.Add(own) && depth.Enter(place))
            {
                var map = new SchemaMap(place, $"'{own}'");
                Array.ForEach([.. parentKeys.SelectMany(map.Words).Where(parent => parentKeys is not ["typeof"] || known.ContainsKey(parent))], parent => Visit(parent, place));
                lineage.Add(map);
                depth.Leave(place);
            }
        }

        Visit(name, user);
        return lineage;
    }

    private OrderedDictionary<string, SchemaMap> Induce(string name)
    {
        OrderedDictionary<string, SchemaMap> induced = [];
        List<SchemaMap> lineage = Lineage(name, classes, classes[name], "is_a", "mixins");
        SchemaMap Inherited(IEnumerable<SchemaMap> line, YamlValue own) => line.Aggregate(new SchemaMap(own, "a slot"), (all, next) => all.Overlay(next, except: "alias")).Overlay(new SchemaMap(own, "a slot"));
        foreach (SchemaMap owner in lineage)
        {
            foreach (string slot in owner.Words("slots"))
            {
                induced.TryAdd(slot, Inherited(Lineage(slot, slots, owner.Place, "is_a", "mixins"), slots[slot]));
            }

            foreach ((string slot, YamlValue value) in owner.Entries("attributes"))
            {
                induced[slot] = Inherited(new SchemaMap(value, "a slot").Words("is_a").SelectMany(parent => Lineage(parent, slots, value, "is_a", "mixins")), value);
            }
        }

        foreach ((string slot, YamlValue usage) in lineage.SelectMany(owner => owner.Entries("slot_usage")))
        {
            if (NameMatching.Find(slot, [.. induced.Keys]) is >= 0 and var at)
            {
                induced.GetAt(at).Value.Overlay(new SchemaMap(usage, "a slot"));
            }
        }

        return induced;
    }

    /// <summary>The class must have been entered.</summary>
    private TableDraft ReadClass(string name, bool isTable)
    {
        var table = new TableDraft(name, losses) { Description = Class(name).Text("description")?.Trim(), ExtraColumns = isTable ? ExtraColumns.Forbid : ExtraColumns.Allow };
        OrderedDictionary<string, SchemaMap> induced = Induce(name);
        string ColumnOf(string slot) => (induced.GetValueOrDefault(slot)?.Text("alias") ?? slot).Replace(' ', '_');
        foreach ((string slotName, SchemaMap slot) in induced)
        {
            ColumnDraft column = table.Add(new ColumnDraft(ColumnOf(slotName), slot.Place, losses) { Description = slot.Text("description") });
            bool isKey = IsKey(slot);
            column.IsNullable = column.IsOptional = slot.Flag("required") != true && !isKey;
            ReadSlot(slot, column);
            table.Key("rowKey", slot.Place, isKey && isTable ? [column.Name] : []);
        }

        foreach (SchemaMap owner in Lineage(name, classes, classes[name], "is_a", "mixins"))
        {
            Array.ForEach(owner.Entries("unique_keys"), key => table.Key("unique", key.Value, [.. new SchemaMap(key.Value, "a key").Words("unique_key_slots").Select(ColumnOf)]));
            Array.ForEach(owner.Maps("rules"), rule => LinkMLRules.Read(rule, table, ColumnOf));
            owner.ListUnread(losses, $"{Documentation} slots attributes slot_usage");
        }

        expansion.Leave(classes[name]);
        return table;
    }

    private static bool IsKey(SchemaMap slot) => slot.Flag("identifier") == true | slot.Flag("key") == true;

    private void ReadSlot(SchemaMap slot, ColumnDraft column)
    {
        bool isList = slot.Flag("multivalued") == true;
        ColumnDraft value = isList ? column.MakeList() : column;
        if (isList)
        {
            value.IsNullable = false;
            column.Checks.Counted("itemCount", slot.Place, slot.Text("exact_cardinality") ?? slot.Text("minimum_cardinality"), slot.Text("exact_cardinality") ?? slot.Text("maximum_cardinality"));
        }

        SchemaMap[] choices = slot.Maps("any_of");
        if (choices.Length > 0 && Array.TrueForAll(choices, choice => choice.Keys.Count() == 1 && enums.ContainsKey(choice.Text("range") ?? "")))
        {
            ReadEnums([.. choices.Select(RangeOf)], value);
        }
        else if (choices.Length > 0)
        {
            value.Type = value.AsText("any_of several ranges");
        }
        else
        {
            ReadRange(RangeOf(slot), slot, value, isList);
        }

        ReadConstraints(slot, value);
        slot.ListUnread(losses, $"{Documentation} range");
    }

    private void ReadRange(string range, SchemaMap slot, ColumnDraft value, bool isList)
    {
        if (enums.ContainsKey(range))
        {
            ReadEnums([range], value);
        }
        else if (!classes.TryGetValue(range, out YamlValue target))
        {
            List<SchemaMap> lineage = types.ContainsKey(range) ? Lineage(range, types, slot.Place, "typeof") : [];
            value.Type = BuiltIn(lineage is [var first, ..] ? first.Text("typeof") ?? first.Text("base") ?? range : range, value);
            lineage.ForEach(type => ReadConstraints(type, value));
            lineage.ForEach(type => type.ListUnread(losses, Documentation));
        }
        else if (Induce(range).Values.FirstOrDefault(IsKey) is { } key && slot.Flag("inlined_as_list") != true && (isList || slot.Flag("inlined") != true))
        {
            if (slot.Flag("inlined") == true)
            {
                value.Type = value.AsText($"{range} in a dictionary by its key");
                return;
            }

            // What is not inlined is referred to by its identifier.
            ReadRange(classes.ContainsKey(RangeOf(key)) ? "string" : RangeOf(key), key, value, isList: false);
        }
        else if (expansion.Enter(target))
        {
            value.Fields = ReadClass(range, isTable: false);
        }
        else
        {
            value.Type = value.AsText($"{range}, which holds itself");
        }
    }

    private static ColumnType BuiltIn(string range, ColumnDraft value) => range.ToLowerInvariant() switch
    {
        "string" or "str" or "uri" or "uriorcurie" or "curie" or "ncname" or "objectidentifier" or "nodeidentifier" or "jsonpointer" or "jsonpath" or "sparqlpath" => ColumnType.String,
        "integer" or "int" => ColumnType.Int64,
        "float" or "double" => ColumnType.Float64,
        "decimal" => ColumnType.Decimal(),
        "boolean" or "bool" => ColumnType.Bool,
        "date" or "xsddate" => ColumnType.Date,
        "time" or "xsdtime" => ColumnType.Time,
        "datetime" or "xsddatetime" => value.Moment(hasZone: true),
        _ => value.AsText(range),
    };

    private void ReadEnums(string[] names, ColumnDraft value)
    {
        SchemaMap[] all = [.. names.SelectMany(name => Lineage(name, enums, value.Place, "inherits"))];
        bool isListed = Array.TrueForAll(all, each => !each.Keys.Any(key => key is "reachable_from" or "include" or "minus" or "matches" or "code_set" or "concepts"));
        string[] members = [.. all.SelectMany(each => each["permissible_values"] is { IsList: true } ? each.Words("permissible_values") : each.Entries("permissible_values").Select(member => member.Name)).Distinct()];
        value.Type = isListed && members.Length > 0 ? ColumnType.String : value.AsText($"{string.Join(" or ", names)}, whose values are not listed");
        if (isListed && members.Length > 0)
        {
            value.Checks.Add("oneOf", value.Place, members);
        }
    }

    private static void ReadConstraints(SchemaMap map, ColumnDraft value)
    {
        value.Checks.Range(map.Place, map.Text("minimum_value"), map.Text("maximum_value"));
        value.Checks.AddIfGiven("equalTo", map.Place, map.Text("equals_string") ?? map.Text("equals_number"));
        if (map["equals_string_in"] is { } values)
        {
            value.Checks.Values("oneOf", values);
        }

        if (map["pattern"] is { } pattern)
        {
            value.Match(pattern, PatternDialect.Python, searches: true);
        }
    }
}
