using System.Text.Json.Nodes;

namespace TypedFrames.Tracking;

/// <summary>Rows of names and figures, for plots. A figure that is missing is null.</summary>
internal sealed record FigureTable(string Name, string[] Columns, List<object?[]> Rows)
{
    /// <summary>As MLflow and Weights &amp; Biases take a table.</summary>
    public JsonObject ToColumnsAndData() => new()
    {
        ["columns"] = new JsonArray([.. Columns.Select(Cell)]),
        ["data"] = new JsonArray([.. Rows.Select(row => new JsonArray([.. row.Select(Cell)]))]),
    };

    public JsonArray ToRecords() => new([.. Rows.Select(row => new JsonObject(Columns.Zip(row, (column, value) => KeyValuePair.Create(column, Cell(value)))))]);

    private static JsonNode? Cell(object? value) => value is string text ? text : (JsonNode?)FigureSet.Number(value);
}

/// <summary>What trackers keep of a report. No key is the start of another's path, since some trackers keep keys as folders.</summary>
/// <param name="kind">The report's kind, as its JSON has it.</param>
/// <param name="toJson">The whole report.</param>
internal sealed class FigureSet(string kind, Func<string> toJson)
{
    private readonly OrderedDictionary<string, double> metrics = [];

    public string Kind => kind;

    public IReadOnlyDictionary<string, double> Metrics => metrics.AsReadOnly<string, double>();

    /// <summary>The keys of the figures that are about a table as a whole.</summary>
    public List<string> Headlines { get; } = [];

    public List<FigureTable> Tables { get; } = [];

    /// <summary>A verdict is 1 or 0. What is not finite is left out, since JSON cannot hold it.</summary>
    public static double? Number(object? figure) => figure switch
    {
        null => null,
        bool verdict => verdict ? 1 : 0,
        _ => Convert.ToDouble(figure, null) is var number && double.IsFinite(number) ? number : null,
    };

    public string ToJson() => toJson();

    /// <summary>Adds figures of the table as a whole.</summary>
    public FigureSet With(params (string Name, object? Figure)[] figures)
    {
        Headlines.AddRange(figures.Where(figure => Add(figure.Name, figure.Figure)).Select(figure => figure.Name));
        return this;
    }

    /// <summary>Adds a table, and each of its figures as a metric under its row's path. A path that repeats, as two patterns on one column do, is numbered.</summary>
    public FigureSet WithEach<T>(string table, IEnumerable<T> items, Func<T, string[]> path, params (string Name, Func<T, object?> Cell)[] columns)
    {
        HashSet<string> taken = [];
        WithTable(table, items, columns);
        foreach ((T item, object?[] row) in items.Zip(Tables[^1].Rows))
        {
            string wanted = string.Join('/', path(item).Select(Keys.Part)), free = wanted;
            for (int number = 2; !taken.Add(free); number++)
            {
                free = FormattableString.Invariant($"{wanted}_{number}");
            }

            foreach (((string name, _), object? cell) in columns.Zip(row).Where(pair => pair.Second is not string))
            {
                Add($"{free}/{name}", cell);
            }
        }

        return this;
    }

    /// <summary>Adds a table alone, for rows that are not the same from one report to the next.</summary>
    public FigureSet WithTable<T>(string table, IEnumerable<T> items, params (string Name, Func<T, object?> Cell)[] columns)
    {
        Tables.Add(new(table, Array.ConvertAll(columns, column => column.Name), [.. items.Select(item => Array.ConvertAll(columns, column => column.Cell(item)))]));
        return this;
    }

    /// <summary>Adds a report that this one holds, if it does.</summary>
    public FigureSet WithPart(FigureSet? part, params string[] path)
    {
        if (part is not null)
        {
            string under = string.Join('/', path.Select(Keys.Part));
            part.metrics.ToList().ForEach(metric => metrics.Add($"{under}/{metric.Key}", metric.Value));
            Headlines.AddRange(part.Headlines.Select(key => $"{under}/{key}"));
            Tables.AddRange(part.Tables.Select(table => table with { Name = $"{under}/{table.Name}" }));
        }

        return this;
    }

    private bool Add(string key, object? figure)
    {
        if (Number(figure) is not { } number)
        {
            return false;
        }

        metrics.Add(key, number);
        return true;
    }
}
