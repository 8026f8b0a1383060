using System.Globalization;
using System.Reflection;

namespace TypedFrames.Tests.Databases;

/// <summary>Writes values as text, and casts that text to an engine's own types.</summary>
public sealed class Literals(Sandbox sandbox)
{
    public string Of(object value) => value switch
    {
        null => "NULL",
        string text => $"'{(sandbox.Engine == SqlEngine.Spark ? text.Replace(@"\", @"\\").Replace("'", @"\'") : text.Replace("'", "''"))}'",
        byte[] bytes => Of(Convert.ToHexString(bytes)),
        Array items => sandbox.Pick("ARRAY[", "ARRAY[", "array(") + string.Join(", ", items.Cast<object>().Select(Of)) + sandbox.Pick("]::TEXT[]", "]::TEXT[]", ")"),
        DateOnly day => Of(day.ToString("O", CultureInfo.InvariantCulture)),
        DateTime time => Of(time.ToString("yyyy-MM-dd HH:mm:ss.ffffff", CultureInfo.InvariantCulture)),
        DateTimeOffset instant => Of(instant.ToString("yyyy-MM-dd HH:mm:ss.ffffffzzz", CultureInfo.InvariantCulture)),
        TimeOnly clock => Of(clock.ToString("HH:mm:ss.FFFFFF", CultureInfo.InvariantCulture)),
        TimeSpan span => Of(sandbox.Engine == SqlEngine.Spark ? span.Ticks / 10 : FormattableString.Invariant($"{span.Days} days {span.Ticks % TimeSpan.TicksPerDay / 10} microseconds")),
        _ => Of(Convert.ToString(value, CultureInfo.InvariantCulture)),
    };

    public string Typed(string text, PropertyInfo column) => (Nullable.GetUnderlyingType(column.PropertyType) ?? column.PropertyType) switch
    {
        var type when type == typeof(byte[]) => sandbox.Pick($"unhex({text})", $"decode({text}, 'hex')", $"unhex({text})"),
        var type when type == typeof(TimeSpan) && sandbox.Engine == SqlEngine.Spark => $"CAST({text} AS BIGINT) * INTERVAL '0.000001' SECOND",
        var type when type == typeof(string) => $"CAST({text} AS {NameOf(type, "")})" + sandbox.Pick(" COLLATE NOCASE", "", " COLLATE UNICODE_CI"),
        var type => $"CAST({text} AS {NameOf(type, DigitsOf(column))})",
    };

    private static string DigitsOf(PropertyInfo column) =>
        column.CustomAttributes.FirstOrDefault(mark => mark.AttributeType == typeof(DigitsAttribute)) is { } digits ? string.Join(", ", digits.ConstructorArguments.Select(number => number.Value)) : "28, 9";

    private string NameOf(Type type, string digits) => (Nullable.GetUnderlyingType(type) ?? type).Name switch
    {
        _ when type.IsArray => sandbox.Engine == SqlEngine.Spark ? $"ARRAY<{NameOf(type.GetElementType(), digits)}>" : NameOf(type.GetElementType(), digits) + "[]",
        nameof(Boolean) => "BOOLEAN",
        nameof(Int16) => "SMALLINT",
        nameof(Int32) => "INTEGER",
        nameof(Int64) => "BIGINT",
        nameof(UInt64) => sandbox.Pick("UBIGINT", "NUMERIC(20, 0)", "DECIMAL(20, 0)"),
        nameof(Single) => "REAL",
        nameof(Double) => sandbox.Pick("DOUBLE", "DOUBLE PRECISION", "DOUBLE"),
        nameof(Decimal) => $"DECIMAL({digits})",
        nameof(Guid) => sandbox.Pick("UUID", "UUID", "STRING"),
        nameof(DateOnly) => "DATE",
        nameof(TimeOnly) => sandbox.Pick("TIME", "TIME", "STRING"),
        nameof(DateTime) => sandbox.Pick("TIMESTAMP", "TIMESTAMP", "TIMESTAMP_NTZ"),
        nameof(DateTimeOffset) => sandbox.Pick("TIMESTAMPTZ", "TIMESTAMPTZ", "TIMESTAMP_LTZ"),
        nameof(TimeSpan) => "INTERVAL",
        _ => sandbox.Pick("TEXT", "TEXT", "STRING"),
    };
}
