using System.Diagnostics.CodeAnalysis;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>What a column holds. Whether it may hold nulls is not part of its type.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "The members are named after the types that they stand for.")]
public sealed class ColumnType : IEquatable<ColumnType>
{
    private static readonly ColumnType[] Simple = [.. TypeKinds.All.Select(kind => new ColumnType(kind))];

    private ColumnType(TypeKind kind) => Kind = kind;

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

    internal TypeKind Kind { get; }

    /// <summary>Whether two types are the same.</summary>
    public static bool operator ==(ColumnType? left, ColumnType? right) => left?.Equals(right) ?? right is null;

    /// <summary>Whether two types differ.</summary>
    public static bool operator !=(ColumnType? left, ColumnType? right) => !(left == right);

    /// <inheritdoc/>
    public bool Equals(ColumnType? other) => Kind == other?.Kind;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ColumnType);

    /// <inheritdoc/>
    public override int GetHashCode() => (int)Kind;

    /// <summary>The type's name in a contract file, such as <c>float64</c>.</summary>
    public override string ToString() => Kind.Name();

    internal static ColumnType Of(TypeKind kind) => Simple[(int)kind];

    internal bool Is(TypeFamilies families) => Kind.Is(families);
}
