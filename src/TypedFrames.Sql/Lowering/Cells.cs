using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

/// <summary>A stored value as a contract's column.</summary>
/// <param name="Value">The value, which is null where it does not convert.</param>
/// <param name="Fails">True where it does not convert.</param>
/// <param name="Doubts">Where the engine cannot tell whether it does.</param>
/// <param name="Written">Its text as it is stored.</param>
/// <param name="Own">The type that this is the text of.</param>
internal sealed record Cell(Value Value, Sql Fails, Hazard[] Doubts, Sql Written, ColumnType Own);

/// <summary>Reads stored values in a field's type, with its null values and its default.</summary>
internal sealed class Cells(Lowerer lowerer)
{
    private const string Lost = Fault.NotConvertible;

    private readonly Dialect dialect = lowerer.Dialect;

    /// <summary>An optional column that is not there.</summary>
    public Cell Absent(Field field) => new(WithDefault(lowerer.Null(field.Type), field, Sql.False), Sql.False, [], lowerer.Null(ColumnType.String).Sql, ColumnType.String);

    /// <exception cref="NotInSqlException">The engine cannot convert it.</exception>
    public Cell Read(Sql stored, StoredType type, Field field)
    {
        if (field.Format is not null && type.Own == ColumnType.String && field.Type != ColumnType.String)
        {
            throw new NotInSqlException($"it cannot read text in the format {field.Format}");
        }

        Sql adapted = type.Adapt(stored);
        Value read = field.Type.Is(TypeFamilies.Nested) ? Nested(adapted, type, field)
            : type.IsLooseDecimal ? lowerer.Conversions.FromLooseDecimal(WithoutNullValues(adapted, field), field.Type)
            : lowerer.Conversions.Convert(WithoutNullValues(Own(adapted, type), type.Own, field), field.Type);
        Sql fails = Sql.Share(read.Faults);
        return new Cell(WithDefault(read.Shared() with { Hazards = [] }, field, fails), fails, Array.FindAll(read.Hazards, hazard => hazard.IsDoubt), Spelling.Of(stored, type, dialect), type.Own);
    }

    /// <summary>A field of a struct, or with an item given, that item of a list.</summary>
    public Cell Part(Value owner, int at, Sql? item = null)
    {
        (Field field, StoredType stored) = (owner.Type.Children[at], owner.Stored!);
        string[] names = Array.ConvertAll(stored.Own.Children, child => child.Name);
        int found = field.FormerNames.Prepend(field.Name).Select(name => NameMatching.Find(name, names)).FirstOrDefault(place => place >= 0, NameMatching.Missing);
        return item is not null ? Read(item, stored.Parts[0], field) : found < 0 ? Absent(field) : Read(dialect.FieldOf(owner.Sql, names[found]), stored.Parts[found], field);
    }

    /// <summary>Whether a test is true of any item of a list.</summary>
    public Sql AnyItem(Value list, Func<Cell, Sql> test) => test(Part(list, 0, Sql.Raw("item"))) == Sql.False
        ? Sql.False
        : $"({dialect.FirstOf(list.Sql, item => Sql.When(test(Part(list, 0, item)), $"1"))} IS NOT NULL)";

    public Value AllDistinct(Value list) => list.Type.Children[0].Type.Is(TypeFamilies.Nested)
        ? throw new NotInSqlException("it cannot compare lists or structs")
        : Operators.Test(Sql.When(list.IsPresent, Sql.Not(dialect.HasRepeats(list.Sql, item => ItemKey(Part(list, 0, item).Value)))), list);

    /// <summary>What is equal wherever values are the same key.</summary>
    public Sql Key(Value value) => value.Type.Is(TypeFamilies.Float) ? lowerer.Floats.Key(value.Sql) : value.Sql;

    // Inside a list, DuckDB takes each NaN to be another.
    private Sql ItemKey(Value item) => item.Type.Is(TypeFamilies.Float) ? $"CASE WHEN {dialect.IsNaN(item.Sql)} THEN 'NaN' ELSE {dialect.AsText(Key(item))} END" : item.Sql;

    /// <summary>The value in the type that it has by itself, with a fault where .NET cannot hold it.</summary>
    private Value Own(Sql stored, StoredType type)
    {
        ColumnType own = type.Own;
        if (own.Is(TypeFamilies.Temporal | TypeFamilies.Clock | TypeFamilies.Decimal))
        {
            Value held = (own.Is(TypeFamilies.Decimal) ? OwnDecimal(stored, own) : Integers.Narrow(Integers.Of(dialect.Count(stored, type), -Integers.Widest, Integers.Widest), own, Lost)).Shared();
            return (held with { Hazards = [] }).Faulting(Lost, $"({stored} IS NOT NULL AND {held.Sql} IS NULL)");
        }

        return own.Kind switch
        {
            TypeKind.String => lowerer.Texts.Of(stored),
            TypeKind.Guid => lowerer.Texts.Of(dialect.AsText(stored)) with { Type = own },
            TypeKind.Float32 => new Value(dialect.AsDouble(stored), own),
            _ when own.Is(TypeFamilies.Integer) => Integers.Of(stored, Integers.Limits(own).Low, Integers.Limits(own).High) with { Type = own },
            _ when own.Is(TypeFamilies.Nested) => throw new NotInSqlException($"it cannot read a {own.Kind.Name()} as a plain value"),
            _ => new Value(stored, own),
        };
    }

    private Value OwnDecimal(Sql stored, ColumnType own) => lowerer.Conversions.Held(
        Integers.Of(dialect.Unscaled(stored, own), 1 - Decimals.Ten(own.Precision), Decimals.Ten(own.Precision) - 1) with { Type = ColumnType.AnyDecimal, Scale = own.Scale });

    /// <summary>A list or a struct fails if any part of it does.</summary>
    private Value Nested(Sql stored, StoredType type, Field field)
    {
        if (type.Own.Kind != field.Type.Kind || !field.IsPlain)
        {
            throw new NotInSqlException(field.IsPlain ? $"it cannot read {type.Own} as a {field.Type.Kind.Name()}" : "it cannot spell a list or a struct, to give it null values or a default");
        }

        Value whole = new Value(stored, field.Type) { Stored = type }.Shared();
        Cell[] parts = [.. Enumerable.Range(0, field.Type.Children.Length).Select(at => Part(whole, at, field.Type.Kind == TypeKind.List ? Sql.Raw("item") : null))];
        Sql Any(Func<Cell, Sql> test) => field.Type.Kind == TypeKind.List ? AnyItem(whole, test) : Sql.Or(parts.Select(test));
        Sql fails = Sql.Or(Any(part => part.Fails), field.Type.Kind == TypeKind.List ? Sql.Not(dialect.IsFlat(whole.Sql)) : Sql.False);
        return whole.Requiring(Sql.Unless(fails), Lost)
            .Doubting(parts.SelectMany(part => part.Doubts).FirstOrDefault()?.Reason ?? "", Any(part => Sql.Or(part.Doubts.Select(doubt => doubt.Rows))));
    }

    private Sql WithoutNullValues(Sql loose, Field field) =>
        field.NullValues.Length == 0 ? loose : Sql.When($"{dialect.Ordinal(dialect.AsText(loose))} NOT IN ({field.NullValues.Select(dialect.Text)})", loose);

    // In a typed column, "-999" must also find -999.0, though "0" does not find -0.
    private Value WithoutNullValues(Value own, ColumnType type, Field field)
    {
        Value[] nulls = field.NullValues.Length == 0 ? [] : [.. Constants(type, field.NullValues).Where(value => value.Constant is not DBNull)];
        if (nulls.Length == 0)
        {
            return own;
        }

        own = own.Shared();
        Sql isNull = Sql.Or(nulls.Select(value => value.Constant switch
        {
            double.NaN => dialect.IsNaN(own.Sql),
            0.0 => Sql.Of($"({own.Sql} = 0 AND {lowerer.Floats.IsMinusZero(own.Sql)} = {(double.IsNegative((double)value.Constant) ? Sql.True : Sql.False)})"),
            _ => lowerer.Apply(Op.In, ColumnType.Bool, own, value).Sql,
        }));
        return own.As(Sql.When(Sql.Not(isNull), own.Sql));
    }

    private Value WithDefault(Value value, Field field, Sql fails) => field.Default is null ? value
        : lowerer.Either(value, Constants(field.Type, [field.Default]).Single(), (own, usual) => Sql.When(Sql.Unless(fails), $"coalesce({own}, {usual})")).Shared();

    private IEnumerable<Value> Constants(ColumnType type, string[] texts)
    {
        Chunk values = type.Is(TypeFamilies.Scalar) ? Conversion.Convert(TextChunk.Of(texts), type, Allocator.Heap).Values : throw new NotInSqlException($"it has no constants of {type}");
        return Enumerable.Range(0, texts.Length).Select(row => lowerer.Constant(type, values switch
        {
            _ when values.IsNull(row) => null,
            FixedChunk numbers => numbers.Storage.BoxAt(numbers, row),
            BoolChunk flags => flags.Values[row],
            _ => values.TextAt(row),
        }));
    }
}
