using TypedFrames.Data;

namespace TypedFrames.Interchange;

/// <summary>A column while it is written.</summary>
internal sealed class ExportedColumn(ColumnSpec spec, Field read, string title, Demand[] demands, ExportedTable? inner, Losses losses)
{
    public ColumnSpec Spec => spec;

    public Field Field => read;

    public string Name => read.Name;

    public ColumnType Type => read.Type;

    public ExportedTable? Inner => inner;

    /// <summary>JSON Schema's word for its type, which the other standards share for all but dates and times.</summary>
    public string JsonType => Type.Is(TypeFamilies.Integer) ? "integer" : Type.Is(TypeFamilies.Number) ? "number"
        : Type.Kind switch { TypeKind.Bool => "boolean", TypeKind.List => "array", TypeKind.Struct => "object", _ => "string" };

    /// <summary>A default takes a null's place before any check.</summary>
    public bool TakesNull => read.IsNullable || read.Default is not null;

    /// <summary>The bounds of an integer narrower than the other tool's.</summary>
    public (string Least, string Greatest)? OwnRange => Type.Is(TypeFamilies.Integer) && Type.Kind != TypeKind.Int64 && ValueRange.Whole(Type.Kind) is var range
        ? (Literal.Spell(range.Low.Exact)!, Literal.Spell(range.High.Exact)!)
        : null;

    public void Write(Leeway leeway, Func<Demand, bool> write)
    {
        if (read.Default is not null)
        {
            Lose("its default is left out, so a null stays a null");
        }

        // An enum's names are a demand like any other.
        Demand[] all = Type.Kind == TypeKind.Enum ? [new Demand(null, "oneOf", Type.Names, ColumnType.String), .. demands] : demands;
        Demand.WriteAll(all, leeway, write, Lose);
    }

    /// <summary>For a format that describes values, and not how a file spells them.</summary>
    public void NoteReadSettings()
    {
        if (read.Format is not null || read.NullValues.Except(["NaN", "nan"]).Any())
        {
            Assume("its format or null values are a matter of reading, which the other tool's reader must be told");
        }

        LoseFormerNames();
    }

    public void LoseFormerNames()
    {
        if (read.FormerNames.Length > 0)
        {
            Lose("its former names are left out");
        }
    }

    /// <summary>The values that a demand allows, as a pattern with no anchors.</summary>
    public string? PatternOf(Demand demand, PatternDialect dialect)
    {
        string? pattern = demand.Pattern is { } own ? Patterns.Export(own, dialect) : null;
        if (pattern is not null && dialect == PatternDialect.EcmaScript && Patterns.DependsOnScript(pattern))
        {
            Assume(@"in its pattern \d, \w and \b now know only ASCII");
        }

        return pattern;
    }

    public void Lose(string what) => losses.Add(title, what);

    public void Assume(string what) => losses.Assume(title, what);
}
