using TypedFrames.Validation;

namespace TypedFrames.Databases;

/// <summary>How a failing row comes back: as one JSON array of its key and of what the check saw.</summary>
/// <param name="relation">The table.</param>
/// <param name="key">The columns that name a row; none if nothing does.</param>
internal sealed class Examples(Relation relation, int[] key)
{
    public int[] Key => key;

    public static IReadOnlyDictionary<string, string?>? KeyOf(Relation relation, int[] key, string?[] texts) => key.Length == 0
        ? null
        : key.Zip(texts).ToDictionary(part => relation.Names[part.First], part => Spelling.Tidied(part.Second, relation.Types[part.First].Own)).AsReadOnly();

    /// <summary>What a check saw: why it faulted, if it did, and the first of its columns.</summary>
    public static Sql Seen(Dialect dialect, Sql reason, IEnumerable<Cell> cells) => dialect.JsonArray(cells.Take(FailureWording.MostColumnsShown).Select(cell => cell.Written).Prepend(reason));

    public Sql Of(Sql seen) => relation.Dialect.JsonArray(key.Select(relation.Spelt).Prepend(seen));

    /// <summary>Examples are the rows with the lowest keys, or else those whose text is first.</summary>
    public Sql[] Order(Sql example) => key.Length == 0 ? [relation.Dialect.Ordinal(example)] : Array.ConvertAll(key, relation.Comparable);

    /// <param name="check">The check that they fail.</param>
    /// <param name="types">The stored types of the columns that it reads.</param>
    /// <param name="examples">Each as <see cref="Of"/> gave it.</param>
    public ExampleRun? Read(PlannedCheck check, ColumnType[] types, IEnumerable<string?> examples)
    {
        string?[][] rows = [.. examples.Select(Row.Split)];
        return rows.Length == 0 ? null : new ExampleRun([.. rows.Select(_ => (-1L, -1L))], null, at => Describe(Row.Split(rows[at][0])), null) { Keys = Array.ConvertAll(rows, row => KeyOf(relation, key, row[1..])) };

        (string?, string) Describe(string?[] seen) => FailureWording.Describe(check, [.. seen[1..].Zip(types, Spelling.Tidied)], seen[0]);
    }
}
