using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Generators.Discovery;

namespace TypedFrames.Interchange;

/// <summary>Writes one record: a table's, or a struct's.</summary>
internal sealed class RecordWriter
{
    // What a record has already, what it is given, and what would hide a column on its frame.
    private static readonly string[] Members =
        ["Equals", "GetHashCode", "GetType", "ToString", "Clone", "EqualityContract", "PrintMembers", "Deconstruct", "MemberwiseClone", "Finalize", "ReferenceEquals", "Describe", "Rows", "RowCount", "ColumnNames",
        "Columns", "Frame", "System", "TypedFrames", "ColumnNaming", "ExtraColumns", "CheckSeverity", "MeanRelation", "TextFaults", "Validate", "Split"];

    private readonly RecordFile file;
    private readonly Scope scope;
    private readonly string name;
    private readonly Identifiers members;
    private readonly string[] properties;
    private readonly Naming naming;
    private readonly List<string> rules = [];

    public RecordWriter(RecordFile file, Scope scope, string name)
    {
        (this.file, this.scope, this.name) = (file, scope, name);
        members = new Identifiers([name, .. Members]);
        properties = [.. scope.Names.Select(column => Identifiers.Pascal(column, "Column")).Select(own => members.Claim(own == name || Members.Contains(own) ? own + "Value" : own))];
        naming = Enum.GetValues<Naming>().MaxBy(choice => properties.Zip(scope.Names).Count(column => choice.Apply(column.First) == column.Second));
    }

    public string Write(string? lockFile)
    {
        ContractSpec spec = scope.Spec;
        string?[] settings =
        [
            naming == Naming.AsDeclared ? null : $"Naming = ColumnNaming.{naming}",
            spec.ExtraColumns == default ? null : $"ExtraColumns = ExtraColumns.{spec.ExtraColumns}",
            lockFile is null ? null : $"Lock = {CSharp.Text(lockFile)}",
        ];
        string[] columns = [.. spec.Columns.Select(Property)];
        string?[] attributes =
        [
            CheckAttributes.Attribute("FrameSchema", settings.OfType<string>()),
            spec.Tolerated == TextFaults.None ? null : $"Tolerates({string.Join(" | ", spec.Tolerated.ToString().Split(", ").Select(fault => $"TextFaults.{fault}"))})",
            Listing("NullValues", spec.NullValues),
            .. spec.Groups.Select(group => $"ColumnGroup({CSharp.Text(group.Name)}, {string.Join(", ", group.Columns.Select(column => NameOf(Array.IndexOf(scope.Names, column))))})"),
            .. Checks(scope, null),
        ];
        return $"{CSharp.Summary(spec.Description ?? (scope.Path.Length == 0 ? $"A row of {spec.Name}." : $"A value of {scope.Title}."))}\n"
            + string.Concat(attributes.OfType<string>().Select(attribute => $"[{attribute}]\n"))
            + $"public partial record {name}\n{{\n{string.Join("\n", columns.Concat(rules))}}}\n";
    }

    private static string? Listing(string attribute, string[] values) => values.Length == 0 ? null : $"{attribute}({CSharp.Texts(values)})";

    private string NameOf(int column) => $"nameof({properties[column]})";

    private string Property(ColumnSpec column, int at)
    {
        Field field = column.Field;
        List<string?> attributes =
        [
            naming.Apply(properties[at]) == column.Name ? null : $"Named({CSharp.Text(column.Name)})",
            column.Pattern is null ? null : $"ColumnsMatching({CSharp.Text(column.Pattern)})",
            field.IsOptional ? "OptionalColumn" : null,
            field.Default is null ? null : $"DefaultTo({CSharp.Value(field.Type.Kind, field.Default)})",
            Listing("FormerNames", field.FormerNames),
            Listing("NullValues", field.NullValues),
            Listing("Tagged", column.Tags),
        ];
        string type = TypeOf(scope, at, name + properties[at], attributes);
        if (column.Pattern is not null)
        {
            file.Usings.Add("System.Collections.Generic");
            type = $"IReadOnlyDictionary<string, {type}>";
        }

        string line = string.Join(", ", attributes.OfType<string>());
        IEnumerable<string> lines = line.Length == 0 ? [] : line.Length <= 120 ? [line] : attributes.OfType<string>();
        return $"    {CSharp.Summary(column.Description ?? $"The column {column.Name}.")}\n" + string.Concat(lines.Select(attribute => $"    [{attribute}]\n"))
            + $"    public {(type[^1] == '?' ? "" : "required ")}{type} {properties[at]} {{ get; init; }}\n";
    }

    /// <summary>A column's C# type. It adds the column's checks to the attributes, and those of a list's items, which stand on the list.</summary>
    private string TypeOf(Scope owner, int at, string typeName, List<string?> attributes)
    {
        Field field = owner.Spec.Columns[at].Field;
        ColumnType type = field.Type;
        attributes.Add(type.Kind == TypeKind.Decimal && type != ColumnType.Decimal() ? FormattableString.Invariant($"Digits({type.Precision}, {type.Scale})") : null);
        attributes.Add(field.Format is null ? null : $"WrittenAs({CSharp.Text(field.Format)})");
        attributes.AddRange(Checks(owner, at));
        if (type.Is(TypeFamilies.Temporal | TypeFamilies.Clock | TypeFamilies.Guid))
        {
            file.Usings.Add("System");
        }

        if (owner.IsItems && (field.Default is not null || field.NullValues.Length > 0))
        {
            file.Losses.Add($"{file.Contract.Name}, column {Wording.Quote(owner.TitleOf(at))}", "a record cannot give items a default or null values");
        }

        string spelt = type.Kind switch
        {
            TypeKind.List => TypeOf(owner.Inside(at)!, 0, typeName + "Item", attributes) + "[]",
            TypeKind.Struct or TypeKind.Enum => file.ClaimType(typeName),
            _ => CSharp.TypeOf(type.Kind),
        };
        if (type.Kind is TypeKind.Struct or TypeKind.Enum)
        {
            file.Add(type.Kind == TypeKind.Enum ? Enumeration(spelt, type.Names, owner.TitleOf(at)) : new RecordWriter(file, owner.Inside(at)!, spelt).Write(null));
        }

        return field.IsNullable ? spelt + "?" : spelt;
    }

    private static string Enumeration(string name, string[] values, string column)
    {
        var taken = new Identifiers([name]);
        IEnumerable<string> members = values.Select(value => taken.Claim(Identifiers.Pascal(value, "Value")) is var member && member == value
            ? $"    {CSharp.Summary(value)}\n    {member},\n"
            : $"    {CSharp.Summary(value)}\n    [Named({CSharp.Text(value)})]\n    {member},\n");
        return $"{CSharp.Summary($"The values of {column}.")}\npublic enum {name}\n{{\n{string.Join("\n", members)}}}\n";
    }

    private List<string> Checks(Scope owner, int? column)
    {
        List<string> spelt = [];
        var attributes = new CheckAttributes(owner, NameOf);
        foreach (Rule rule in file.Contract.Rules.Where(rule => rule.Site.Subject?.Index == column && rule.Site.Scope.Path.SequenceEqual(owner.Path)))
        {
            string where = file.Contract.Name + (column is { } at ? $", column {Wording.Quote(owner.TitleOf(at))}" : "");

            // On a list, an attribute that fits lists is the list's own.
            bool canStand = !owner.IsItems || (!TypeKind.List.Is(rule.Check.Kind.Fits) && rule.Per.Length == 0);
            if (canStand && attributes.Spell(rule) is { } attribute)
            {
                spelt.Add(attribute);
                if (rule.Check.Name != rule.Check.Kind.Key)
                {
                    file.Losses.Assume(where, $"the check {Wording.Quote(rule.Check.Name)} is now reported as '{rule.Check.Kind.Key}'");
                }
            }
            else if (!owner.IsItems && rule.Form is RowForm { Condition: var condition } && rule.Needs.All(read => owner.Spec.Columns[read].Pattern is null) && Body(condition) is { } body)
            {
                rules.Add($"    [{attributes.SpellRule(rule)}]\n    private bool {members.Claim(Identifiers.Pascal(rule.Check.Name, "Rule"))} => {body};\n");
            }
            else
            {
                file.Losses.Add(where, $"the check {Wording.Quote(rule.Check.Name)} cannot be written as C#, and is only a comment in the record");
                rules.Add($"    // Not checked{(column is { } own ? $" on {CSharp.OneLine(owner.TitleOf(own))}" : "")}: {CSharp.OneLine(ContractWriter.Spell(rule.Check))}\n");
            }
        }

        return spelt;
    }

    private string? Body(Node condition) => new CSharpPrinter(scope, properties).Body(condition);
}
