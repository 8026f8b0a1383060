using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>Brings columns to one type, losing nothing.</summary>
internal static class CommonType
{
    /// <summary>The columns in one type. A column of nothing but nulls takes that of the others.</summary>
    /// <param name="columns">At least one.</param>
    /// <param name="subject">What errors call them.</param>
    public static ColumnData[] Unify(ColumnData[] columns, string subject)
    {
        // A group is held as its number, which means something else in another grouping.
        if (!Array.TrueForAll(columns, column => GroupsIn(column.Type).SequenceEqual(GroupsIn(columns[0].Type), ReferenceEqualityComparer.Instance)))
        {
            throw new FrameException(ErrorCodes.WrongType, $"{subject} holds groups that were not made together.", "Select their aggregates first, or make lists of them with ToList().");
        }

        columns = Array.ConvertAll(columns, Fitting.Rounded);
        if (Array.TrueForAll(columns, column => column.Type == columns[0].Type))
        {
            return columns;
        }

        FrameException Refusal(string problem) =>
            new(ErrorCodes.WrongType, $"{subject} {problem}.", "Cast it to one type everywhere first; any value can be cast to a string.");
        ColumnType? Widest(IEnumerable<ColumnData> some) => some.Select(ColumnType? (column) => column.Type).Aggregate((all, next) => all is null ? null : Of(all, next!));
        ColumnData[] filled = Array.FindAll(columns, column => column.AllChunks().Any(chunk => chunk.NullCount < chunk.Length));
        ColumnType type = Widest(columns) ?? Widest(filled.DefaultIfEmpty(columns[0]))
            ?? throw Refusal($"holds {string.Join(" and ", filled.Select(column => column.Type).Distinct())}, and no type can hold both without loss");
        return Array.ConvertAll(columns, column => column.Type == type ? column
            : !filled.Contains(column) ? ColumnData.Nulls(column.Field with { Type = type }, column.Layout).Nullable(column.Field.IsNullable)
            : ColumnData.Make(column.Field with { Type = type }, column.Layout, chunk => Conversion.Convert(column.Chunks[chunk], type, Allocator.Heap) switch
            {
                { Failed: { } rows } => throw Refusal($"needs to be {type}, which cannot hold the {column.Type} in row {column.Layout.StartOf(chunk) + rows.Next(0)} exactly"),
                var converted => converted.Values with { Type = type },
            }));
    }

    public static ColumnType OfDecimals(ColumnType a, ColumnType b)
    {
        int scale = Math.Max(a.Scale, b.Scale);
        return ColumnType.Decimal(Math.Min(DecimalDigits.Most, Math.Max(a.Precision - a.Scale, b.Precision - b.Scale) + scale), scale);
    }

    private static IEnumerable<object> GroupsIn(ColumnType type) => type.Groups is { } groups ? [groups] : type.Children.SelectMany(child => GroupsIn(child.Type));

    /// <summary>Null if there is none.</summary>
    public static ColumnType? Of(ColumnType a, ColumnType b) => (a.Kind, b.Kind) switch
    {
        _ when a.Groups != b.Groups => null,
        _ when a == b => a,
        _ when a.Is(TypeFamilies.Text) && b.Is(TypeFamilies.Text) => ColumnType.String,
        (TypeKind.List, TypeKind.List) => Of(a.Children[0], b.Children[0]) is { } item ? ColumnType.ListOf(item) : null,
        (TypeKind.Struct, TypeKind.Struct) => a.Children.Concat(b.Children).GroupBy(field => field.Name)
            .Select(twins => twins.Count() == 1 ? twins.First() with { IsNullable = true } : Of(twins.First(), twins.Last())).ToArray() is var fields && !fields.Contains(null)
            ? ColumnType.StructOf(fields!)
            : null,
        _ => KindRules.Stored(a.Kind, b.Kind) switch { null => null, TypeKind.Decimal => OfDecimals(AsDecimal(a), AsDecimal(b)), { } kind => ColumnType.Of(kind) },
    };

    private static Field? Of(Field a, Field b) => Of(a.Type, b.Type) is { } type ? new Field(a.Name, type, a.IsNullable || b.IsNullable) : null;

    private static ColumnType AsDecimal(ColumnType type) => type.Kind == TypeKind.Decimal ? type : ColumnType.Decimal(Literal.Spell(ValueRange.Whole(type.Kind).High.Exact)!.Length, 0);
}
