using System.Diagnostics.CodeAnalysis;
using TypedFrames.Data;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>What a column holds. Whether it may hold nulls is not part of its type.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "The members are named after the types that they stand for.")]
public sealed class ColumnType : IEquatable<ColumnType>
{
    private static readonly ColumnType[] Simple = [.. TypeKinds.All.Select(kind => new ColumnType(kind, kind.Name()))];
    private readonly string name;

    private ColumnType(TypeKind kind, string name) => (Kind, this.name) = (kind, name);

    /// <summary><see cref="bool"/>.</summary>
    public static ColumnType Bool => Of(TypeKind.Bool);

    /// <summary><see cref="sbyte"/>.</summary>
    public static ColumnType Int8 => Of(TypeKind.Int8);

    /// <summary><see cref="short"/>.</summary>
    public static ColumnType Int16 => Of(TypeKind.Int16);

    /// <summary><see cref="int"/>.</summary>
    public static ColumnType Int32 => Of(TypeKind.Int32);

    /// <summary><see cref="long"/>.</summary>
    public static ColumnType Int64 => Of(TypeKind.Int64);

    /// <summary><see cref="byte"/>.</summary>
    public static ColumnType UInt8 => Of(TypeKind.UInt8);

    /// <summary><see cref="ushort"/>.</summary>
    public static ColumnType UInt16 => Of(TypeKind.UInt16);

    /// <summary><see cref="uint"/>.</summary>
    public static ColumnType UInt32 => Of(TypeKind.UInt32);

    /// <summary><see cref="ulong"/>.</summary>
    public static ColumnType UInt64 => Of(TypeKind.UInt64);

    /// <summary><see cref="float"/>.</summary>
    public static ColumnType Float32 => Of(TypeKind.Float32);

    /// <summary><see cref="double"/>.</summary>
    public static ColumnType Float64 => Of(TypeKind.Float64);

    /// <summary><see cref="string"/>.</summary>
    public static ColumnType String => Of(TypeKind.String);

    /// <summary><see cref="DateOnly"/>.</summary>
    public static ColumnType Date => Of(TypeKind.Date);

    /// <summary>A date and time with no zone: <see cref="System.DateTime"/>.</summary>
    public static ColumnType DateTime => Of(TypeKind.DateTime);

    /// <summary>An instant, held in UTC: <see cref="DateTimeOffset"/>.</summary>
    public static ColumnType Timestamp => Of(TypeKind.Timestamp);

    /// <summary><see cref="TimeOnly"/>.</summary>
    public static ColumnType Time => Of(TypeKind.Time);

    /// <summary><see cref="TimeSpan"/>.</summary>
    public static ColumnType Duration => Of(TypeKind.Duration);

    /// <summary><see cref="System.Guid"/>.</summary>
    public static ColumnType Guid => Of(TypeKind.Guid);

    /// <summary>An array of bytes.</summary>
    public static ColumnType Binary => Of(TypeKind.Binary);

    /// <summary>Any <see cref="decimal"/>: what arithmetic gives, before a column's digits are put on it.</summary>
    internal static ColumnType AnyDecimal => Simple[(int)TypeKind.Decimal];

    internal TypeKind Kind { get; }

    internal int Precision { get; private init; } = 57;

    internal int Scale { get; private init; } = 28;

    /// <summary>An enum's names.</summary>
    internal string[] Names { get; private init; } = [];

    /// <summary>The C# member behind each of an enum's names, if it was made from a C# enum. They are no part of its identity.</summary>
    internal Enum[] Members { get; private init; } = [];

    /// <summary>A struct's fields, or a list's one kind of item.</summary>
    internal Field[] Children { get; private init; } = [];

    /// <summary>The groups that its values are the numbers of, if it stands for a sequence of rows.</summary>
    internal INumberedGroups? Groups { get; private init; }

    /// <summary>Whether it is <see cref="AnyDecimal"/>, or has that among its parts.</summary>
    internal bool HasLooseDecimal => this == AnyDecimal || Children.Any(child => child.Type.HasLooseDecimal);

    /// <summary>An exact <see cref="decimal"/>.</summary>
    /// <param name="precision">The most digits in all, up to 38. A value must also fit the 28 or so of a <see cref="decimal"/>.</param>
    /// <param name="scale">How many of those come after the point.</param>
    public static ColumnType Decimal(int precision = 28, int scale = 9) => ArgumentRules.DigitsProblem(precision, scale) is { } problem
        ? throw new ArgumentOutOfRangeException(nameof(precision), problem)
        : new ColumnType(TypeKind.Decimal, $"decimal({precision},{scale})") { Precision = precision, Scale = scale };

    /// <summary>Text that is exactly one of the names, held as a small number.</summary>
    public static ColumnType Enum(params string[] names) => names is { Length: > 0 } && !names.Contains(null) && names.Distinct().Count() == names.Length
        ? new ColumnType(TypeKind.Enum, $"enum({string.Join(", ", names)})") { Names = [.. names] }
        : throw new ArgumentException("An enum needs at least one name, and none twice.", nameof(names));

    /// <summary>Whether two types are the same.</summary>
    public static bool operator ==(ColumnType? left, ColumnType? right) => left?.Equals(right) ?? right is null;

    /// <summary>Whether two types differ.</summary>
    public static bool operator !=(ColumnType? left, ColumnType? right) => !(left == right);

    /// <inheritdoc/>
    public bool Equals(ColumnType? other) => ReferenceEquals(this, other) || (name == other?.name && Names.SequenceEqual(other.Names));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ColumnType);

    /// <inheritdoc/>
    public override int GetHashCode() => name.GetHashCode(StringComparison.Ordinal);

    /// <summary>The type's name in a contract file, such as <c>float64</c>.</summary>
    public override string ToString() => name;

    internal static ColumnType Of(TypeKind kind) => Simple[(int)kind];

    internal static ColumnType EnumOf(string[] names, Enum[] members) => new(TypeKind.Enum, Enum(names).name) { Names = [.. names], Members = members };

    internal static ColumnType NumbersOf(INumberedGroups groups) => new(TypeKind.Int32, TypeKind.Int32.Name()) { Groups = groups };

    internal static ColumnType ListOf(Field item) => new(TypeKind.List, $"list<{item.Type}>") { Children = [item] };

    internal static ColumnType StructOf(Field[] fields) =>
        new(TypeKind.Struct, $"struct<{string.Join(", ", fields.Select(field => $"{field.Name}: {field.Type}"))}>") { Children = fields };

    /// <summary>The same list or struct with other types for its parts, each of which is given with its place. Any other type is as it was.</summary>
    internal ColumnType WithParts(Func<ColumnType, int, ColumnType> change)
    {
        Field[] parts = [.. Children.Select((child, at) => child with { Type = change(child.Type, at) })];
        return Kind switch { TypeKind.List => ListOf(parts[0]), TypeKind.Struct => StructOf(parts), _ => this };
    }

    internal bool Is(TypeFamilies families) => Kind.Is(families);
}
