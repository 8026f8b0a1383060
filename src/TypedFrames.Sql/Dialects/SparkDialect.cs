using System.Globalization;
using System.Numerics;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

internal sealed class SparkDialect : Dialect
{
    private static readonly Sql Epoch = $"TIMESTAMP_NTZ '1970-01-01 00:00:00'";

    public static SparkDialect Instance { get; } = new();

    public override string Name => "Spark";

    public override char ParameterMark => ':';

    public override Sql TextType => $"STRING";

    public override Sql WideType => $"DECIMAL(38, 0)";

    public override Sql ScanOrder => $"monotonically_increasing_id()";

    public override Sql Quote(string name) => Enclose(name, '`');

    // Spark would fill in a ${name} even inside quotes.
    public override string Literal(string text) => "'" + string.Concat(text.Select(letter => letter is '\\' or '\'' or '{' ? $"\\{letter}" : $"{letter}")) + "'";

    public override StoredType Storing(ColumnType type) => type.Kind switch
    {
        TypeKind.Bool => new(type, "BOOLEAN"),
        TypeKind.Int8 => new(type, "TINYINT"),
        TypeKind.Int16 or TypeKind.UInt8 => new(ColumnType.Int16, "SMALLINT"),
        TypeKind.Int32 or TypeKind.UInt16 => new(ColumnType.Int32, "INT"),
        TypeKind.Int64 or TypeKind.UInt32 => new(ColumnType.Int64, "BIGINT"),
        TypeKind.UInt64 => Storing(ColumnType.Decimal(20, 0)),
        TypeKind.Float32 => new(type, "FLOAT"),
        TypeKind.Float64 => new(type, "DOUBLE"),
        TypeKind.DateTime => new(type, "TIMESTAMP_NTZ"),
        TypeKind.Timestamp => new(type, "TIMESTAMP_LTZ"),
        TypeKind.Duration => new(type, "INTERVAL DAY TO SECOND") { Adapt = value => $"CAST({value} AS INTERVAL DAY TO SECOND)" },
        TypeKind.Decimal or TypeKind.Date or TypeKind.Binary => new(type, type.ToString().ToUpperInvariant()),
        TypeKind.List when Storing(type.Children[0].Type) is var item => StoredType.ListOf(item, $"ARRAY<{item.Declared}>"),
        TypeKind.Struct => StoringStruct(type, "STRUCT<", ": ", ">"),
        _ => new(ColumnType.String, "STRING") { Adapt = AsText },
    };

    // Its div gives a BIGINT whatever it is given, and its / keeps six of the 38 digits for a fraction.
    public override Sql Quotient(Sql a, Sql b, bool isWide) => isWide ? AsWide($"({a} - {a} % {b}) / {b}") : $"({a} div {b})";

    public override BigInteger LargestQuotient => BigInteger.Pow(10, 32) - 1;

    // A product has room for 32 digits before its point.
    public override Sql Unscaled(Sql value, ColumnType type) => BigInteger.Pow(10, type.Scale) is var unit && (type.Precision <= 32 || type.Scale == 0) ? AsWide($"{value} * {unit}BD")
        : type.Scale <= 32 ? Sql.Of($"({AsWide($"{value} - {value} % 1")} * {unit}BD + {AsWide($"{value} % 1 * {unit}BD")})")
        : throw new NotInSqlException(Decimals.TooManyDigits);

    public override Sql Nearest(Sql value) => $"rint({value})";

    // Before version 19, Java sometimes prints more digits than a double needs.
    public override Sql ShortestDigits(Sql value) => $"coalesce({IfSame(value, $"'%.14e'")}, {IfSame(value, $"'%.15e'")}, {AsText(value)})";

    // The cast in Storing has taken any collation off.
    public override Sql Ordinal(Sql text) => text;

    public override Sql Matches(Sql text, string pattern) => $"regexp_like({text}, {Text($@"\A(?:{pattern})\z")})";

    public override Sql ReplaceAll(Sql text, string pattern, string replacement) => $"regexp_replace({text}, {Text(pattern)}, {Text(replacement)})";

    public override Sql Base64(Sql bytes) => $"translate(base64({bytes}), chr(13) || chr(10), '')";

    public override Sql Count(Sql time, StoredType type) => type.Own.Kind switch
    {
        TypeKind.Date => $"unix_date({time})",
        TypeKind.DateTime => Count($"({time} - {Epoch})", Storing(ColumnType.Duration)),
        TypeKind.Timestamp => $"({AsWide($"unix_micros({time})")} * 10)",
        _ => AsWide($"CAST({time} AS DECIMAL(20, 6)) * {TimeSpan.TicksPerSecond}"),
    };

    public override Sql OfMicroseconds(Sql count, TypeKind kind) => kind switch
    {
        TypeKind.DateTime => $"({Epoch} + {OfMicroseconds(count, TypeKind.Duration)})",
        TypeKind.Timestamp => $"timestamp_micros({count})",
        TypeKind.Time => $"substr({AsText(OfMicroseconds(count, TypeKind.DateTime))}, 12)",
        _ => Sql.Of($"({count} * INTERVAL '0.000001' SECOND)"),
    };

    public override Sql Iso(Sql time, TypeKind kind) => kind == TypeKind.Timestamp ? $"({AsText(OfMicroseconds($"unix_micros({time})", TypeKind.DateTime))} || 'Z')" : AsText(time);

    public override Sql ItemCount(Sql list) => $"array_size({list})";

    public override Sql FirstOf(Sql list, Func<Sql, Sql> result) => $"get(array_compact({Map(list, result)}), 0)";

    public override Sql HasRepeats(Sql list, Func<Sql, Sql> key) => $"(array_size(array_distinct(array_compact({Map(list, key)}))) < array_size(array_compact({Map(list, key)})))";

    public override Sql JsonOfItems(Sql list, Func<Sql, Sql> text) => $"to_json({Map(list, text)})";

    public override Sql JsonArray(IEnumerable<Sql> texts) => $"to_json(array({texts}))";

    public override Sql JsonObject(IEnumerable<(string Name, Sql Text)> fields) => $"to_json(map({fields.Select(Sql (field) => $"{Text(field.Name)}, {field.Text}")}))";

    public override Sql Spread(IEnumerable<Sql> values) => $"explode(array_compact(array({values})))";

    // Ranking the values would gather them all in one executor.
    public override Sql? Quantiles(Sql value, IEnumerable<double> shares) =>
        JsonOfItems($"percentile_approx({value}, array({shares.Select(share => Sql.Raw(share.ToString("E16", CultureInfo.InvariantCulture)))}), 50000)", AsText);

    private static Sql Map(Sql list, Func<Sql, Sql> result) => Sql.Lambda(list, item => $"transform({list}, {item} -> {result(item)})");

    private static Sql IfSame(Sql value, Sql format) => Sql.When($"try_cast(format_string({format}, {value}) AS DOUBLE) = {value}", $"format_string({format}, {value})");
}
