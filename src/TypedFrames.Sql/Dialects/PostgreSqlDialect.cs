using System.Globalization;
using System.Numerics;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

internal sealed class PostgreSqlDialect : Dialect
{
    public static PostgreSqlDialect Instance { get; } = new();

    public override string Name => "PostgreSQL";

    public override char ParameterMark => '@';

    public override Sql TextType => $"text";

    public override Sql WideType => $"numeric";

    public override Sql DoubleType => $"double precision";

    public override Sql Fence => $" OFFSET 0";

    public override int MostColumns => 1600;

    public override string Literal(string text) => text.Contains('\\', StringComparison.Ordinal) ? "E" + base.Literal(text.Replace(@"\", @"\\", StringComparison.Ordinal)) : base.Literal(text);

    public override Sql Text(string text) => text.Contains('\0', StringComparison.Ordinal) ? throw new NotInSqlException("its text cannot hold a NUL character") : base.Text(text);

    public override StoredType Storing(ColumnType type) => PostgreSqlTypes.Storing(type);

    public override Sql Quotient(Sql a, Sql b, bool isWide) => isWide ? $"div({a}, {b})" : Sql.Of($"({a} / {b})");

    public override Sql Unscaled(Sql value, ColumnType type) => $"trunc(nullif({value}, 'NaN') * {BigInteger.Pow(10, type.Scale)})";

    public override Sql Nearest(Sql value) => $"round({value})";

    public override Sql Arithmetic(Op op, Sql a, Sql b) => PostgreSqlFloats.Arithmetic(op, a, b);

    public override Sql Matches(Sql text, string pattern) => $"({text} ~ {Text($"^(?:{pattern})$")})";

    public override string Escape(int codePoint) => string.Create(CultureInfo.InvariantCulture, $@"\U{codePoint:X8}");

    public override Sql Base64(Sql bytes) => $"replace(encode({bytes}, 'base64'), chr(10), '')";

    public override Sql Count(Sql time, StoredType type) => type.Own.Kind switch
    {
        TypeKind.Date => Sql.When($"isfinite({time})", $"{time} - DATE '1970-01-01'"),
        TypeKind.Time => Ticks(time),
        TypeKind.Duration => Sql.When($"isfinite({time}) AND extract(year FROM {time}) = 0 AND extract(month FROM {time}) = 0", Ticks(time)),
        _ => Sql.When($"isfinite({time})", Ticks(time)),
    };

    // An interval times a number goes by way of a double, which holds too few microseconds.
    public override Sql OfMicroseconds(Sql count, TypeKind kind) => kind switch
    {
        TypeKind.DateTime => $"(TIMESTAMP '1970-01-01' + {OfMicroseconds(count, TypeKind.Duration)})",
        TypeKind.Timestamp => $"({OfMicroseconds(count, TypeKind.DateTime)} AT TIME ZONE 'UTC')",
        TypeKind.Time => $"(TIME '00:00' + {OfMicroseconds(count, TypeKind.Duration)})",
        _ => Sql.Of($"({count} / {TimeSpan.MicrosecondsPerHour} * INTERVAL '1 hour' + {count} % {TimeSpan.MicrosecondsPerHour} * INTERVAL '1 microsecond')"),
    };

    // A cast would follow DateStyle.
    public override Sql Iso(Sql time, TypeKind kind) =>
        kind == TypeKind.Timestamp ? $"({Iso($"{time} AT TIME ZONE 'UTC'", TypeKind.DateTime)} || CASE WHEN isfinite({time}) THEN 'Z' ELSE '' END)" : Sql.Of($"btrim({AsText($"to_json({time})")}, '\"')");

    public override Sql ItemCount(Sql list) => $"cardinality({list})";

    public override Sql IsFlat(Sql list) => $"(coalesce(array_ndims({list}), 1) = 1)";

    public override Sql FirstOf(Sql list, Func<Sql, Sql> result) => $"(SELECT result FROM {Map(list, result)} WHERE result IS NOT NULL LIMIT 1)";

    public override Sql HasRepeats(Sql list, Func<Sql, Sql> key) => $"(SELECT count(DISTINCT result) < count(result) FROM {Map(list, key)})";

    public override Sql JsonOfItems(Sql list, Func<Sql, Sql> text) => Sql.When($"{list} IS NOT NULL", AsText($"to_json(ARRAY(SELECT result FROM {Map(list, text)}))"));

    public override Sql JsonArray(IEnumerable<Sql> texts) => AsText($"to_json({Texts(texts)})");

    public override Sql JsonObject(IEnumerable<(string Name, Sql Text)> fields) => AsText($"json_object({Texts(fields.SelectMany(field => new[] { Text(field.Name), field.Text }))})");

    public override Sql Spread(IEnumerable<Sql> values) => $"unnest(array_remove(ARRAY[{values}], NULL))";

    private static Sql Ticks(Sql time) => $"trunc(extract(epoch FROM {time}) * {TimeSpan.TicksPerSecond})";

    private static Sql Texts(IEnumerable<Sql> texts) => $"CAST(ARRAY[{texts}] AS text[])";

    private static Sql Map(Sql list, Func<Sql, Sql> result) => Sql.Lambda(list, item => $"(SELECT {result(item)} AS result FROM (SELECT unnest({list}) AS {item}) AS items) AS results");
}
