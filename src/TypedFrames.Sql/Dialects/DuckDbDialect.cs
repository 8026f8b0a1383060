using System.Numerics;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

internal sealed class DuckDbDialect : Dialect
{
    public static DuckDbDialect Instance { get; } = new();

    public override string Name => "DuckDB";

    public override char ParameterMark => '$';

    public override Sql TextType => $"VARCHAR";

    public override Sql WideType => $"HUGEINT";

    public override StoredType Storing(ColumnType type) => type.Kind switch
    {
        TypeKind.List when Storing(type.Children[0].Type) is var item => StoredType.ListOf(item, item.Declared + "[]"),
        TypeKind.Struct => StoringStruct(type, "STRUCT(", " ", ")"),
        TypeKind.Decimal => new StoredType(type, type.ToString().ToUpperInvariant()),
        _ => DuckDbTypes.Of(type.Kind == TypeKind.Enum ? ColumnType.String : type),
    };

    public override Sql Quotient(Sql a, Sql b, bool isWide) => $"({a} // {b})";

    public override Sql Unscaled(Sql value, ColumnType type) => type.Precision + type.Scale < 38
        ? AsWide($"CAST({value} AS DECIMAL(38, {type.Scale})) * CAST({BigInteger.Pow(10, type.Scale)} AS DECIMAL(38, 0))")
        : base.Unscaled(value, type);

    public override Sql Nearest(Sql value) => $"CASE WHEN abs({value} - trunc({value})) = 0.5 THEN 2 * round({value} / 2) ELSE round({value}) END";

    public override Sql Matches(Sql text, string pattern) => $"regexp_matches({text}, {Text($"^(?:{pattern})$")})";

    public override Sql Base64(Sql bytes) => $"to_base64({bytes})";

    public override Sql Count(Sql time, StoredType type) => type.Own.Kind switch
    {
        TypeKind.Date => $"({time} - DATE '1970-01-01')",
        _ when type.Resolution == 1 => $"(epoch_ns({time}) // 100)",
        TypeKind.Duration => Sql.When($"year({time}) = 0 AND month({time}) = 0 AND abs(epoch({time})) < 1e12", $"{AsWide($"epoch_us({time})")} * 10"),
        _ => $"({AsWide($"epoch_us({time})")} * 10)",
    };

    public override Sql OfMicroseconds(Sql count, TypeKind kind) => kind switch
    {
        TypeKind.DateTime => $"make_timestamp({count})",
        TypeKind.Timestamp => $"make_timestamptz({count})",
        TypeKind.Time => $"(TIME '00:00:00' + to_microseconds({count}))",
        _ => Sql.Of($"to_microseconds({count})"),
    };

    public override Sql Iso(Sql time, TypeKind kind) =>
        kind == TypeKind.Timestamp ? $"coalesce({AsText($"make_timestamp(epoch_us({time}))")} || 'Z', {AsText(time)})" : AsText(time);

    public override Sql ItemCount(Sql list) => $"len({list})";

    public override Sql FirstOf(Sql list, Func<Sql, Sql> result) => $"list_any_value({Map(list, result)})";

    public override Sql HasRepeats(Sql list, Func<Sql, Sql> key) => $"(list_unique({Map(list, key)}) < list_count({Map(list, key)}))";

    public override Sql JsonOfItems(Sql list, Func<Sql, Sql> text) => AsText($"to_json({Map(list, text)})");

    public override Sql JsonArray(IEnumerable<Sql> texts) => AsText($"json_array({texts})");

    public override Sql JsonObject(IEnumerable<(string Name, Sql Text)> fields) => AsText($"json_object({fields.Select(Sql (field) => $"{Text(field.Name)}, {field.Text}")})");

    public override Sql Spread(IEnumerable<Sql> values) => $"unnest(list_filter([{values}], lambda kept: kept IS NOT NULL))";

    public override Sql? FirstTexts(Sql test, Sql text, Sql[] order, int count) =>
        count > 10_000 ? null : AsText($"to_json(min_by({Sql.When(test, text)}, {(order is [{ Role: SqlRole.Input } column] ? column : Sql.When(test, $"row({order})"))}, {count}))");

    private static Sql Map(Sql list, Func<Sql, Sql> result) => Sql.Lambda(list, item => $"list_transform({list}, lambda {item}: {result(item)})");
}
