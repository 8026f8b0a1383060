namespace TypedFrames.Databases;

/// <summary>
/// One SELECT, whose columns are c0, c1 and so on. What its expressions share, their windows and their joins go into
/// subqueries beneath it, so that a guard which repeats its operand does not repeat the work.
/// </summary>
/// <param name="dialect">The dialect.</param>
/// <param name="from">A table's name, or a query in brackets.</param>
internal sealed class Query(Dialect dialect, Sql from)
{
    private readonly List<(Sql Value, string? Title)> outputs = [];
    private int groups;

    public Sql Where { get; set; } = Sql.True;

    public Sql Having { get; set; } = Sql.True;

    /// <summary>What it is sorted by, if it has no groups.</summary>
    public Sql[] Order { get; set; } = [];

    public long? Limit { get; set; }

    /// <summary>The most columns that it or a subquery had when it was last built.</summary>
    public int Width { get; private set; }

    public int ColumnCount => outputs.Count;

    /// <summary>A column of the query that another is from.</summary>
    public static Sql Column(int place) => Sql.Input($"c{place}");

    /// <summary>Gives the place of a new column.</summary>
    public int Add(Sql value, string? title = null)
    {
        outputs.Add((value, title));
        return outputs.Count - 1;
    }

    public int[] AddAll(IEnumerable<Sql> values) => [.. values.Select(value => Add(value))];

    /// <summary>Its first columns, which part the rows into groups.</summary>
    public Query GroupedBy(IEnumerable<Sql> keys)
    {
        groups = AddAll(keys).Length;
        return this;
    }

    /// <summary>A query on the rows of this one.</summary>
    public Query Then() => new(dialect, $"({Build()})");

    /// <param name="isTitled">Whether columns are named by their titles, for people to read.</param>
    public Sql Build(bool isTitled = false)
    {
        var stages = new Stages([.. outputs.Select(output => output.Value), Where, Having, .. Order]);
        Sql[] columns = [.. outputs.Select(Sql (output, at) => $"{stages.Resolve(output.Value)} AS {(isTitled && output.Title is { } title ? dialect.Quote(title) : Sql.Of($"c{at}"))}")];
        Sql Clause(bool applies, Sql clause) => applies ? clause : Sql.Raw("");
        Sql where = Clause(Where != Sql.True, $"\nWHERE {stages.Resolve(Where)}"), having = Clause(Having != Sql.True, $"\nHAVING {stages.Resolve(Having)}");
        Sql grouping = Clause(groups > 0, $"\nGROUP BY {Enumerable.Range(1, groups).Select(Sql (place) => $"{place}")}");
        Sql order = Clause(Order.Length > 0, $"\nORDER BY {Order.Select(Sql (key) => $"{stages.Resolve(key)} NULLS LAST")}");
        Width = Math.Max(columns.Length, stages.Width);
        return $"SELECT\n  {Sql.Join(",\n  ", columns)}\nFROM {stages.Stack(from, dialect)} AS s{where}{grouping}{having}{order}{Clause(Limit is not null, $"\nLIMIT {Limit ?? 0}")}";
    }
}
