using System.Globalization;

namespace TypedFrames.Databases;

/// <summary>Reads DuckDB's types as DESCRIBE spells them.</summary>
internal static class DuckDbTypes
{
    private static readonly StoredType[] Plain =
    [
        new(ColumnType.Bool, "BOOLEAN"), new(ColumnType.Int8, "TINYINT"), new(ColumnType.Int16, "SMALLINT"), new(ColumnType.Int32, "INTEGER"), new(ColumnType.Int64, "BIGINT"),
        new(ColumnType.UInt8, "UTINYINT"), new(ColumnType.UInt16, "USMALLINT"), new(ColumnType.UInt32, "UINTEGER"), new(ColumnType.UInt64, "UBIGINT"),
        new(ColumnType.Float32, "FLOAT"), new(ColumnType.Float64, "DOUBLE"), new(ColumnType.String, "VARCHAR"), new(ColumnType.Binary, "BLOB"), new(ColumnType.Guid, "UUID"),
        new(ColumnType.Date, "DATE"), new(ColumnType.DateTime, "TIMESTAMP"), new(ColumnType.Timestamp, "TIMESTAMP WITH TIME ZONE"), new(ColumnType.Time, "TIME"), new(ColumnType.Duration, "INTERVAL"),
        new(ColumnType.Decimal(38, 0), "HUGEINT"),
        new(ColumnType.DateTime, "TIMESTAMP_S") { Adapt = value => $"CAST({value} AS TIMESTAMP)", Resolution = TimeSpan.TicksPerSecond },
        new(ColumnType.DateTime, "TIMESTAMP_MS") { Adapt = value => $"CAST({value} AS TIMESTAMP)", Resolution = TimeSpan.TicksPerMillisecond },
        new(ColumnType.DateTime, "TIMESTAMP_NS")
        {
            Adapt = value => $"coalesce(make_timestamp_ns({Finite(value)} - ({Finite(value)} % 100 + 100) % 100), {value})",
            Resolution = 1,
        },
    ];

    public static StoredType Of(ColumnType type) => Plain.First(stored => stored.Own == type);

    public static StoredType Parse(string declared)
    {
        if (declared.EndsWith(']'))
        {
            int bracket = declared.LastIndexOf('[');
            StoredType list = StoredType.ListOf(Parse(declared[..bracket]), declared);
            return bracket == declared.Length - 2 ? list : list with { Adapt = value => $"list_transform({value}, lambda same: same)" };
        }

        int open = declared.IndexOf('(', StringComparison.Ordinal);
        return (open < 0 ? "" : declared[..open], open < 0 ? [] : Arguments(declared[(open + 1)..^1])) switch
        {
            ("DECIMAL", [var precision, var scale]) => new StoredType(ColumnType.Decimal(int.Parse(precision, CultureInfo.InvariantCulture), int.Parse(scale, CultureInfo.InvariantCulture)), declared),
            ("MAP", [var key, var value]) => StoredType.ListOf(StoredType.StructOf([("key", Parse(key)), ("value", Parse(value))], ""), declared) with { Adapt = map => $"map_entries({map})" },
            ("STRUCT", var fields) when Array.TrueForAll(fields, HasName) => StoredType.StructOf(Array.ConvertAll(fields, Field), declared),
            _ => Array.Find(Plain, stored => stored.Declared == declared) ?? new StoredType(ColumnType.String, declared) { Adapt = DuckDbDialect.Instance.AsText },
        };
    }

    private static Sql Finite(Sql time) => Sql.When($"isfinite({time})", $"epoch_ns({time})");

    // The fields of a row(1, 2) have types alone.
    private static bool HasName(string field) =>
        field.StartsWith('"') || (field.IndexOf(' ', StringComparison.Ordinal) is > 0 and var space && field[..space].All(letter => char.IsLetterOrDigit(letter) || letter == '_') && !field.AsSpan(space).StartsWith(" WITH "));

    private static (string Name, StoredType Type) Field(string field)
    {
        int end = Outside(field).First(at => field[at] == ' ');
        return (field[0] == '"' ? field[1..(end - 1)].Replace("\"\"", "\"", StringComparison.Ordinal) : field[..end], Parse(field[(end + 1)..]));
    }

    private static string[] Arguments(string text)
    {
        int[] ends = [-1, .. Outside(text).Where(at => text[at] == ','), text.Length];
        return [.. ends.Zip(ends.Skip(1), (before, end) => text[(before + 1)..end].Trim())];
    }

    /// <summary>The places that are in no quotes and no brackets.</summary>
    private static IEnumerable<int> Outside(string text)
    {
        (int depth, char quote) = (0, default);
        for (int at = 0; at < text.Length; at++)
        {
            quote = quote == text[at] ? default : quote == default && text[at] is '"' or '\'' ? text[at] : quote;
            depth += quote != default ? 0 : text[at] == '(' ? 1 : text[at] == ')' ? -1 : 0;
            if (depth == 0 && quote == default)
            {
                yield return at;
            }
        }
    }
}
