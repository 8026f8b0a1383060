using System.Globalization;
using TypedFrames.Data;
using TypedFrames.Expressions;

namespace TypedFrames.Interchange;

/// <summary>A column while it is being read.</summary>
internal sealed class ColumnDraft(string name, YamlValue place, Losses losses)
{
    public string Name => name;

    public string Quoted => ExpressionPrinter.QuoteName(name);

    public YamlValue Place => place;

    public Losses Losses => losses;

    /// <summary>Null where the schema gives none; its checks then suggest one.</summary>
    public ColumnType? Type { get; set; }

    /// <summary>A column that it is ordered against, and so shares a type with.</summary>
    public ColumnDraft? ComparedWith { get; set; }

    public ColumnDraft? Items { get; private set; }

    public TableDraft? Fields { get; set; }

    public bool IsNullable { get; set; } = true;

    public bool IsOptional { get; set; }

    /// <summary>Whether a null is refused where the column is there at all, for formats that settle that later.</summary>
    public bool RefusesNull { get; set; }

    public string? Format { get; set; }

    public string? Default { get; set; }

    public string? Pattern { get; set; }

    public string? Description { get; set; }

    public string[] NullValues { get; set; } = [];

    public string[] Tags { get; set; } = [];

    public string[] FormerNames { get; set; } = [];

    public CheckDrafts Checks { get; } = [];

    public ColumnDraft MakeList() => Items ??= new ColumnDraft(Field.ItemName, place, losses);

    public void Lose(YamlValue where, string what) => losses.Add(where.Origin, $"{Wording.Quote(name)}: {what}");

    public void Assume(string what) => losses.Assume(place.Origin, $"{Wording.Quote(name)}: {what}");

    /// <summary>For a type that contracts lack.</summary>
    public ColumnType AsText(string type)
    {
        Lose(place, $"its type {Wording.Quote(type)} is not checked, and it is read as text");
        return ColumnType.String;
    }

    public ColumnType TextLike(string pattern)
    {
        Checks.Add("matches", place, pattern);
        return ColumnType.String;
    }

    public void Match(YamlValue pattern, PatternDialect dialect, bool searches) => Checks.Add("matches", pattern, Patterns.Import(pattern.Text("a pattern"), dialect, searches));

    public string Matching(string pattern) => $"matches({Quoted}, {ExpressionPrinter.QuoteText(Patterns.Import(pattern, PatternDialect.Python, searches: true))})";

    public void LimitNulls(YamlValue where, double share)
    {
        IsNullable &= share > 0;
        Checks.AddIfGiven("nullRate", where, share > 0 ? Literal.Spell(share) : null);
    }

    /// <summary>The named formats of text, which most standards share.</summary>
    public ColumnType TextOf(string? format)
    {
        if (format is "email" or "idn-email")
        {
            Checks.Add("email", place);
        }

        return format switch
        {
            null or "default" or "password" or "email" or "idn-email" => ColumnType.String,
            "uuid" => ColumnType.Guid,
            "binary" or "byte" => ColumnType.Binary,
            "uri" or "iri" => TextLike(@"[A-Za-z][A-Za-z0-9+.-]*:[\s\S]*"),
            "ipv4" => TextLike(@"((25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])"),
            _ => AsText(format),
        };
    }

    /// <summary>For the tools in which one type takes times with a zone and without.</summary>
    public ColumnType Moment(bool hasZone)
    {
        Assume(hasZone ? "its times are taken to have a zone; if they have none, make its type datetime" : "its times are taken to have no zone; if they have one, make its type timestamp");
        return hasZone ? ColumnType.Timestamp : ColumnType.DateTime;
    }

    public ColumnSpec Build()
    {
        if (IsOptional && !IsNullable && Default is null && Pattern is null)
        {
            Lose(place, "a column that may be absent must be nullable, so nulls in it now pass");
            IsNullable = true;
        }

        ColumnSpec column = Items is not null ? ColumnSpec.ListOf(name, BuildItems(Items))
            : Fields?.Build() is { Columns.Length: > 0 } fields ? ColumnSpec.StructOf(name, fields)
            : new ColumnSpec(new Field(name, Fields is null ? Type ?? Suggested() : AsText("object with no properties")));
        if (Format is not null && WrittenFormat.Problem(column.Field.Type.Kind, Format) is { } problem)
        {
            Lose(place, $"its format is left out: {problem}");
            Format = null;
        }

        return column.With(field => field with { IsNullable = IsNullable, IsOptional = IsOptional, Format = Format, Default = Default, NullValues = NullValues, FormerNames = FormerNames }) with
        {
            Checks = [.. Checks.DistinctBy(ContractWriter.Spell).Select(check => Fitted(check, column.Field.Type))],
            Description = Description?.Trim(),
            Pattern = Pattern,
            Tags = Tags,
            Origin = place.Origin,
        };
    }

    /// <summary>YAML has spellings of numbers that a contract file lacks: 1_000 and .inf.</summary>
    private static Check Fitted(Check check, ColumnType type) =>
        !type.Is(TypeFamilies.Number) || check.Kind.Key is not ("between" or "atLeast" or "atMost" or "greaterThan" or "lessThan")
            ? check
            : check with { Arguments = Array.ConvertAll(check.Arguments, bound => bound?.Replace("_", "", StringComparison.Ordinal).Replace(".inf", "Infinity", StringComparison.OrdinalIgnoreCase)) };

    private ColumnSpec BuildItems(ColumnDraft items)
    {
        var holder = new TableDraft(name, losses);
        holder.Add(items);
        return holder.Build().Columns[0];
    }

    private ColumnType Suggested()
    {
        string[] values = [.. Checks.Concat(ComparedWith?.Checks ?? []).Where(check => check.Kind.Key is "between" or "atLeast" or "atMost" or "greaterThan" or "lessThan" or "equalTo" or "notEqualTo" or "oneOf" or "noneOf")
            .SelectMany(check => check.Arguments).OfType<string>()];
        bool AllAre(TypeKind kind) => values.Length > 0 && Array.TrueForAll(values, value => Literal.Parse(kind, value) is not null);
        bool IsNumber(string value) => value is not ['0', >= '0' and <= '9', ..] && double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        ColumnType type = ComparedWith?.Type is { } shared ? shared
            : Checks.Exists(check => check.Kind.Fits == TypeFamilies.Text) ? ColumnType.String
            : Checks.Exists(check => check.Kind.Fits == TypeFamilies.Number) || (values.Length > 0 && Array.TrueForAll(values, IsNumber)) ? ColumnType.Float64
            : values.Length > 0 && Array.TrueForAll(values, value => bool.TryParse(value, out _)) ? ColumnType.Bool
            : AllAre(TypeKind.Date) ? ColumnType.Date
            : AllAre(TypeKind.DateTime) ? ColumnType.DateTime
            : AllAre(TypeKind.Timestamp) ? ColumnType.Timestamp
            : values.Length == 0 && (ComparedWith is not null || Checks.Exists(check => check.Kind == SortedAttribute.Kind)) ? ColumnType.Float64
            : ColumnType.String;
        Assume($"it has no type, and is read as {type}");
        return type;
    }
}
