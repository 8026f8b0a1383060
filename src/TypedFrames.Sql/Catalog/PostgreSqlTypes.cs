using System.Numerics;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

/// <summary>Which of PostgreSQL's types stand for which of ours.</summary>
internal static class PostgreSqlTypes
{
    private static readonly StoredType[] Plain =
    [
        new(ColumnType.Bool, "boolean"), new(ColumnType.Int16, "smallint"), new(ColumnType.Int32, "integer"), new(ColumnType.Int64, "bigint"),
        new(ColumnType.Float32, "real"), new(ColumnType.Float64, "double precision"), new(ColumnType.String, "text"), new(ColumnType.Binary, "bytea"), new(ColumnType.Guid, "uuid"),
        new(ColumnType.Date, "date"), new(ColumnType.DateTime, "timestamp without time zone"), new(ColumnType.Timestamp, "timestamp with time zone"),
        new(ColumnType.Time, "time without time zone"), new(ColumnType.Duration, "interval"),
    ];

    public static StoredType Storing(ColumnType type) => type.Kind switch
    {
        TypeKind.Int8 or TypeKind.UInt8 => Storing(ColumnType.Int16),
        TypeKind.UInt16 => Storing(ColumnType.Int32),
        TypeKind.UInt32 => Storing(ColumnType.Int64),
        TypeKind.UInt64 => Storing(ColumnType.Decimal(20, 0)),
        TypeKind.Enum => Storing(ColumnType.String),
        TypeKind.Decimal => new StoredType(type, $"numeric({type.Precision},{type.Scale})"),
        TypeKind.List when type.Children[0].Type.Is(TypeFamilies.Flat) && Storing(type.Children[0].Type) is var item => StoredType.ListOf(item, item.Declared + "[]"),
        TypeKind.List or TypeKind.Struct => Named("jsonb", []),
        _ => Plain.First(stored => stored.Own == type),
    };

    /// <summary>A type that is no array, composite or domain.</summary>
    /// <param name="declared">Its name, with no length or digits.</param>
    /// <param name="digits">The numbers that the column has after that name.</param>
    public static StoredType Named(string declared, int[] digits) => (declared, digits) switch
    {
        ("numeric", [var precision]) => Named(declared, [precision, 0]),
        ("numeric", [var precision, var scale]) when ArgumentRules.DigitsProblem(precision, scale) is null => new StoredType(ColumnType.Decimal(precision, scale), declared),
        ("numeric", _) => new StoredType(ColumnType.AnyDecimal, declared) { Places = digits is [_, var scale] ? scale : null },
        ("money", _) => new StoredType(ColumnType.AnyDecimal, declared) { Adapt = PostgreSqlDialect.Instance.AsWide, Places = 2 },
        _ => Array.Find(Plain, stored => stored.Declared == declared) switch
        {
            null => new StoredType(ColumnType.String, declared) { Adapt = PostgreSqlDialect.Instance.AsText },
            var time when digits is [< 6 and var places] => time with { Resolution = (long)BigInteger.Pow(10, 7 - places) },
            var plain => plain,
        },
    };
}
