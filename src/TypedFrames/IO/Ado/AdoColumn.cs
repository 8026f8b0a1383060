using System.Data.Common;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Shared;

namespace TypedFrames.IO;

/// <summary>
/// One column of a data reader. Its declared type is not trusted, since SQLite and others put any value in any column:
/// a value of another type is converted if that loses nothing.
/// </summary>
internal sealed class AdoColumn
{
    private readonly ColumnMapping? mapping;
    private readonly Type? enumType;

    public AdoColumn(string name, Type? declared, DbColumn? schema)
    {
        enumType = declared?.IsEnum == true ? declared : null;
        mapping = declared is null ? null : AdoValues.MappingOf(enumType is null ? declared : typeof(string));
        bool hasDigits = schema is { NumericPrecision: { } precision, NumericScale: { } scale } && ArgumentRules.DigitsProblem(precision, scale) is null;
        bool isDecimal = mapping?.Type.Kind == TypeKind.Decimal;

        // SQLite calls an expression binary if its first value is null.
        NeedsValues = mapping is null || (declared == typeof(byte[]) && schema?.IsExpression == true) || (mapping.Type.HasLooseDecimal && !(isDecimal && hasDigits));
        Declared = new Field(name, NeedsValues ? ColumnType.String : isDecimal ? ColumnType.Decimal(schema!.NumericPrecision!.Value, schema.NumericScale!.Value) : mapping!.Type);
    }

    /// <summary>Whether only its values can tell its type: it has none, or is a decimal with no digits.</summary>
    public bool NeedsValues { get; }

    /// <summary>The column as the reader describes it, or as text if that is not enough.</summary>
    public Field Declared { get; }

    /// <summary>A value that outlives its row.</summary>
    public static object? Detach(object? value)
    {
        if (value is not Stream stream)
        {
            return value is DBNull ? null : value;
        }

        using var copy = new MemoryStream();
        stream.CopyTo(copy);
        return copy.ToArray();
    }

    /// <summary>The values as columns, which are made on the thread that first asks for them. The objects are then let go.</summary>
    public Lazy<AdoValues> Hold(object?[] values) => new(() => AdoValues.Of(Array.ConvertAll(values, Named), mapping));

    /// <summary>The column as it is declared, unless these values show that to be too narrow or a guess.</summary>
    public Field Describe(AdoValues[] seen)
    {
        Chunk[] parts = [.. seen.SelectMany(values => values.Parts)];
        ColumnType[] types = [.. parts.Select(part => part.Type).Distinct()];

        // Where its first value is null, SQLite calls a column with no type binary, and a numeric one text.
        bool isOpen = NeedsValues || (Declared.Type.Is(TypeFamilies.Binary | TypeFamilies.Text) && types.Length > 0 && !types.Contains(Declared.Type));
        bool areNumbers = types.Length > 0 && Array.TrueForAll(types, type => type.Is(TypeFamilies.Number));
        if (!isOpen && !(areNumbers && Declared.Type.Is(TypeFamilies.Number) && Array.Exists(types, type => type.Kind != Declared.Type.Kind)))
        {
            return Declared;
        }

        ColumnType own = types switch
        {
            [] => mapping?.Type ?? ColumnType.String,
            [var only] => only,
            _ when !areNumbers => ColumnType.String,
            _ => types.Contains(ColumnType.AnyDecimal) ? ColumnType.AnyDecimal : Array.Exists(types, type => type.Is(TypeFamilies.Float)) ? ColumnType.Float64 : ColumnType.Int64,
        };
        own = DecimalDigits.Fit(own, parts.Where(part => part.Type == own), Declared.Name);

        // A real among integers makes floats even if it is whole, as it does when it comes first.
        bool Holds(ColumnType type) => Array.TrueForAll(seen, values => values.Fit(type));
        ColumnType[] choices = isOpen ? [own] : Declared.Type.Is(TypeFamilies.Integer) && own.Is(TypeFamilies.Float) ? [own, Declared.Type] : [Declared.Type, own];
        return Declared with { Type = isOpen && types.Length < 2 ? own : Array.Find(choices, Holds) ?? (isOpen ? ColumnType.String : Declared.Type) };
    }

    /// <summary>An enum's member as its name. A data table gives only its number, even where the column has the enum's type.</summary>
    private object? Named(object? value) => value switch
    {
        Enum member => ClrType.Of(member.GetType()).Enum!.Spell(member),
        sbyte or byte or short or ushort or int or uint or long or ulong when enumType is not null => Named(Enum.ToObject(enumType, value)),
        _ => value,
    };
}
