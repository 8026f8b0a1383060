namespace TypedFrames.Databases;

/// <summary>The subqueries beneath a <see cref="Query"/>. Each adds to the one below it the expressions that need nothing later.</summary>
internal sealed class Stages
{
    private readonly Dictionary<Sql, int> uses = [];
    private readonly Dictionary<Sql, (Sql Text, int Stage)> resolved = [];
    private readonly List<(Sql Node, Sql Text, Sql Name, int Stage)> named = [];

    public Stages(IEnumerable<Sql> expressions)
    {
        foreach (Sql expression in expressions)
        {
            Count(expression);
        }
    }

    public int Width => named.Sum(column => column.Node.Other?.Columns ?? 1);

    /// <summary>The expression in terms of the subqueries' columns.</summary>
    public Sql Resolve(Sql expression) => Place(expression).Text;

    public Sql Stack(Sql from, Dialect dialect)
    {
        foreach (var stage in named.GroupBy(column => column.Stage).OrderBy(stage => stage.Key))
        {
            Sql[] computed = [.. stage.Where(column => column.Node.Other is null).Select(Sql (column) => $"{column.Text} AS {column.Name}")];
            from = computed.Length == 0 ? from
                : stage.Key == 0 ? Sql.Of($"(SELECT {computed} FROM {from} AS s)")
                : $"(SELECT *,\n  {Sql.Join(",\n  ", computed)}\nFROM {from} AS s{dialect.Fence})";
            foreach ((Sql node, Sql condition, Sql name, _) in stage.Where(column => column.Node.Other is not null))
            {
                (Sql relation, int columns) = node.Other!.Value;
                from = $"(SELECT s.*, {Enumerable.Range(0, columns).Select(Sql (at) => $"j.c{at} AS {name}_{at}")}\nFROM {from} AS s\nLEFT JOIN ({relation}) AS j ON {condition})";
            }
        }

        return from;
    }

    private void Count(Sql node)
    {
        if (node.Role == SqlRole.Plain || (uses[node] = uses.GetValueOrDefault(node) + 1) == 1)
        {
            foreach (Sql part in node.Parts.OfType<Sql>())
            {
                Count(part);
            }
        }
    }

    private (Sql Text, int Stage) Place(Sql node)
    {
        if (resolved.TryGetValue(node, out (Sql, int) known))
        {
            return known;
        }

        Sql text = Sql.Of(node.Parts.Select(part => part is Sql inner ? Place(inner).Text : part));
        int stage = node.Parts.OfType<Sql>().Select(part => Place(part).Stage).DefaultIfEmpty().Max();
        if (node.Role == SqlRole.Plain || (node.Role == SqlRole.Shared && uses[node] == 1))
        {
            return resolved[node] = (text, stage);
        }

        named.Add((node, text, $"t{named.Count}", node.Role == SqlRole.Input ? 0 : stage + 1));
        return resolved[node] = (named[^1].Name, named[^1].Stage);
    }
}
