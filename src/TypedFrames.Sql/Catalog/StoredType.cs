using TypedFrames.Data;

namespace TypedFrames.Databases;

/// <summary>The type of a column in an engine.</summary>
/// <param name="Own">What a frame holds it as. That is text if it has nothing better, and <see cref="ColumnType.AnyDecimal"/> for a decimal with no limit on its digits.</param>
/// <param name="Declared">The engine's name for it, fit for a cast.</param>
internal sealed record StoredType(ColumnType Own, string Declared)
{
    /// <summary>Brings a value to the engine's usual type for <see cref="Own"/>.</summary>
    public Func<Sql, Sql> Adapt { get; init; } = value => value;

    /// <summary>A list's items, or a struct's fields.</summary>
    public StoredType[] Parts { get; private init; } = [];

    /// <summary>The finest time that it holds, in ticks.</summary>
    public long Resolution { get; init; } = TimeSpan.TicksPerMicrosecond;

    /// <summary>The places to which a decimal that is too long for a frame is rounded, if it is.</summary>
    public int? Places { get; init; }

    public bool IsLooseDecimal => Own == ColumnType.AnyDecimal;

    public static StoredType ListOf(StoredType item, string declared) => new(ColumnType.ListOf(new Field(Field.ItemName, item.Own)), declared) { Parts = [item] };

    public static StoredType StructOf((string Name, StoredType Type)[] fields, string declared) =>
        new(ColumnType.StructOf(Array.ConvertAll(fields, field => new Field(field.Name, field.Type.Own))), declared) { Parts = Array.ConvertAll(fields, field => field.Type) };
}

/// <summary>The columns of a table or a query, as its catalog has them.</summary>
/// <param name="Names">Their names, which a query may repeat.</param>
/// <param name="Types">Their types.</param>
/// <param name="Key">The places of the primary key's columns, if there is one.</param>
internal sealed record StoredShape(string[] Names, StoredType[] Types, int[] Key);
