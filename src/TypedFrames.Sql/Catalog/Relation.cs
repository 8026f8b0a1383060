using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

/// <summary>A table or a query whose columns are known.</summary>
internal sealed class Relation
{
    private readonly Sql from;

    public Relation(Dialect dialect, string name, Sql from, StoredShape shape, Job job)
    {
        (Dialect, Name, Types, Key) = (dialect, name, shape.Types, shape.Key);
        Names = [.. UniqueNames.Of([.. shape.Names], shape.Names.Length, name, job)];
        bool areApart = shape.Names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == Names.Length && !shape.Names.Contains("");
        this.from = areApart ? from : $"(SELECT * FROM {from} AS s ({Names.Select(Sql (_, at) => $"c{at}")}))";
        Columns = [.. shape.Names.Select((column, at) => areApart ? Sql.Input($"s.{dialect.Quote(column)}") : Query.Column(at))];
    }

    private Relation(Relation original, TableName copy)
    {
        (Dialect, Name, Names, Types, Key) = (original.Dialect, original.Name, original.Names, original.Types, original.Key);
        (from, Columns) = (copy.In(Dialect), [.. Names.Select((_, at) => Query.Column(at))]);
    }

    public Dialect Dialect { get; }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    public string[] Names { get; }

    public StoredType[] Types { get; }

    /// <summary>The places of the primary key's columns; none if it has no such key.</summary>
    public int[] Key { get; }

    public Sql[] Columns { get; }

    public Query Select() => new(Dialect, from);

    /// <summary>The same columns in a table that a <see cref="Query"/> made of them.</summary>
    public Relation CopiedTo(TableName copy) => new(this, copy);

    public Sql Spelt(int column) => Spelling.Of(Columns[column], Types[column], Dialect);

    /// <summary>A column as something that can be sorted and compared, the same in every engine.</summary>
    public Sql Comparable(int column) => Types[column].Own.Is(TypeFamilies.Text | TypeFamilies.Nested | TypeFamilies.Guid) ? Dialect.Ordinal(Spelt(column)) : Columns[column];

    /// <summary>Some columns in the types that they have by themselves. A decimal with no declared digits takes a scan.</summary>
    public async ValueTask<Field[]> OwnFieldsAsync(int[] columns, Session session, Job job)
    {
        Query query = Select();
        int[] Measure(Sql number) => query.AddAll([$"max(length({Dialect.AsText($"trunc(abs({number}))")}))", $"max(coalesce(min_scale({number}), CASE WHEN {number} IS NOT NULL THEN 99 END))"]);
        Dictionary<int, int[]> digits = columns.Where(column => Types[column].IsLooseDecimal).ToDictionary(column => column, column => Measure(Types[column].Adapt(Columns[column])));
        Row found = digits.Count == 0 ? default : await session.RowAsync(query.Build(), job).ConfigureAwait(false);
        return Array.ConvertAll(columns, column => new Field(
            Names[column], digits.TryGetValue(column, out int[]? places) ? Fitting(column, (int)found.Count(places[0]), (int)found.Count(places[1]), job) : WithDigits(Types[column].Own)));
    }

    private static ColumnType WithDigits(ColumnType type) => type == ColumnType.AnyDecimal ? ColumnType.Float64 : type.HasLooseDecimal ? type.WithParts((part, _) => WithDigits(part)) : type;

    private ColumnType Fitting(int column, int whole, int places, Job job)
    {
        const int Held = 28;
        ColumnType usual = ColumnType.Decimal();
        if (whole + places > Held)
        {
            job.Notice(NoticeCodes.PrecisionLost, $"{Name}: {Wording.Quote(Names[column])} has NaN, or more digits than a decimal holds, so it is read as float64. Cast it in a query to choose its digits.");
            return ColumnType.Float64;
        }

        places = Math.Max(places, usual.Scale);
        return ColumnType.Decimal(Math.Min(Math.Max(whole, usual.Precision - usual.Scale) + places, DecimalDigits.Most), places);
    }
}
