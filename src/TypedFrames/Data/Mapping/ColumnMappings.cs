using System.ComponentModel;
using TypedFrames.Data;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.CompilerServices;

/// <summary>For generated code: the mappings of the types that a column can have.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ColumnMappings
{
    /// <summary>The mapping of a built-in type, or of its nullable form.</summary>
    /// <exception cref="ArgumentException"><typeparamref name="T"/> is not how such a column is read.</exception>
    public static ColumnMapping<T> Of<T>(ColumnType type)
    {
        ArgumentNullException.ThrowIfNull(type);
        return Find<T>(type) ?? throw new ArgumentException($"A column of {type} is not read as {typeof(T).Name}.", nameof(type));
    }

    /// <summary>The mapping of an enum, whose members are held by these names.</summary>
    public static ColumnMapping<T> Enum<T>(string[] names, T[] members)
        where T : struct, Enum => new EnumMapping<T>(ColumnType.EnumOf(names, [.. members]), members);

    /// <summary>The mapping of a list.</summary>
    public static ColumnMapping<T[]> List<T>(ColumnMapping<T> items, bool itemsAreNullable) => new ListMapping<T>(items, itemsAreNullable);

    /// <summary>The mapping of a type that is held as another.</summary>
    public static ColumnMapping<T> Converted<T, THeld>(ColumnMapping<THeld> held, Func<THeld, T> read, Func<T, THeld> write) => new ConvertedMapping<T, THeld>(held, read, write);

    /// <summary>The mapping of a value type's nullable form.</summary>
    public static ColumnMapping<T?> NullableValue<T>(ColumnMapping<T> plain)
        where T : struct => new NullableMapping<T?, T>(plain, value => value, value => value.GetValueOrDefault());

    /// <summary>The mapping of a reference type, which takes care of nulls whether or not its annotation allows them.</summary>
    public static ColumnMapping<T> Reference<T>(ColumnMapping<T> plain)
        where T : class? => new NullableMapping<T, T>(plain, value => value, value => value);

    internal static ColumnMapping<T>? Find<T>(ColumnType type)
    {
        (ColumnMapping plain, ColumnMapping nullable) = BuiltIn(type);
        return plain as ColumnMapping<T> ?? nullable as ColumnMapping<T>;
    }

    internal static ColumnMapping Default(Field field) => field.IsNullable ? BuiltIn(field.Type).Nullable : BuiltIn(field.Type).Plain;

    private static (ColumnMapping Plain, ColumnMapping Nullable) BuiltIn(ColumnType type) => type.Kind switch
    {
        TypeKind.Bool => WithNullable(new BoolMapping()),
        TypeKind.Int8 => WithNullable(new PlainMapping<sbyte>(type)),
        TypeKind.Int16 => WithNullable(new PlainMapping<short>(type)),
        TypeKind.Int32 => WithNullable(new PlainMapping<int>(type)),
        TypeKind.Int64 => WithNullable(new PlainMapping<long>(type)),
        TypeKind.UInt8 => WithNullable(new PlainMapping<byte>(type)),
        TypeKind.UInt16 => WithNullable(new PlainMapping<ushort>(type)),
        TypeKind.UInt32 => WithNullable(new PlainMapping<uint>(type)),
        TypeKind.UInt64 => WithNullable(new PlainMapping<ulong>(type)),
        TypeKind.Float32 => WithNullable(new PlainMapping<float>(type)),
        TypeKind.Float64 => WithNullable(new PlainMapping<double>(type)),
        TypeKind.Date => HeldAs<DateOnly, int>(type, Epoch.ToDate, date => date.DayNumber - Epoch.DayNumber),
        TypeKind.DateTime => HeldAs<DateTime, long>(type, Epoch.ToDateTime, time => time.Ticks - Epoch.Ticks),
        TypeKind.Timestamp => HeldAs<DateTimeOffset, long>(type, ticks => new(ticks + Epoch.Ticks, TimeSpan.Zero), time => time.UtcTicks - Epoch.Ticks),
        TypeKind.Time => HeldAs<TimeOnly, long>(type, ticks => new(ticks), time => time.Ticks),
        TypeKind.Duration => HeldAs<TimeSpan, long>(type, ticks => new(ticks), span => span.Ticks),
        TypeKind.Decimal => WithNullable(new PlainMapping<decimal>(ColumnType.AnyDecimal)),
        TypeKind.Guid => HeldAs<Guid, UInt128>(type, GuidSyntax.Release, GuidSyntax.Hold),
        TypeKind.Binary => Twice(Reference(new BinaryMapping())),
        TypeKind.List or TypeKind.Struct => Twice(UntypedMappings.Of(type, Array.ConvertAll(type.Children, Default))),
        _ => Twice(new StringMapping()),
    };

    private static (ColumnMapping, ColumnMapping) HeldAs<T, THeld>(ColumnType type, Func<THeld, T> read, Func<T, THeld> write)
        where T : struct
        where THeld : unmanaged => WithNullable(new ConvertedMapping<T, THeld>(new PlainMapping<THeld>(type), read, write));

    private static (ColumnMapping, ColumnMapping) WithNullable<T>(ColumnMapping<T> plain)
        where T : struct => (plain, NullableValue(plain));

    private static (ColumnMapping, ColumnMapping) Twice(ColumnMapping reference) => (reference, reference);
}
