namespace TypedFrames.Shared;

/// <summary>Where two kinds of column meet, at compile time and at run time alike.</summary>
internal static class KindRules
{
    private static readonly TypeKind[] IntegersByWidth =
        [TypeKind.Int8, TypeKind.UInt8, TypeKind.Int16, TypeKind.UInt16, TypeKind.Int32, TypeKind.UInt32, TypeKind.Int64, TypeKind.UInt64];

    /// <summary>The kind in which an expression computes with both, if there is one.</summary>
    public static TypeKind? Computed(TypeKind a, TypeKind b) => (a, b) switch
    {
        _ when a == b || !a.Is(TypeFamilies.Number) || !b.Is(TypeFamilies.Number) => Alike(a, b),
        _ when a.Is(TypeFamilies.Float) || b.Is(TypeFamilies.Float) => TypeKind.Float64,
        (TypeKind.Decimal, _) or (_, TypeKind.Decimal) => TypeKind.Decimal,
        (TypeKind.UInt64, _) or (_, TypeKind.UInt64) => a >= TypeKind.UInt8 && b >= TypeKind.UInt8 ? TypeKind.UInt64 : TypeKind.Decimal,
        _ => TypeKind.Int64,
    };

    /// <summary>The narrowest kind that can hold both, if there is one. A 64-bit integer and a float meet in float64, which holds only some such integers.</summary>
    public static TypeKind? Stored(TypeKind a, TypeKind b) => (a, b) switch
    {
        _ when a == b || !a.Is(TypeFamilies.Number) || !b.Is(TypeFamilies.Number) => Alike(a, b),
        (TypeKind.Decimal, _) or (_, TypeKind.Decimal) => a.Is(TypeFamilies.Float) || b.Is(TypeFamilies.Float) ? null : TypeKind.Decimal,
        _ when a.Is(TypeFamilies.Float) || b.Is(TypeFamilies.Float) => TypeKind.Float64,
        _ => IntegersByWidth.Where(kind => Holds(kind, a) && Holds(kind, b)).DefaultIfEmpty(TypeKind.Decimal).First(),
    };

    /// <summary>Whether any value at all of one kind converts to the other, with no format to help it.</summary>
    public static bool MayConvert(TypeKind from, TypeKind to) => Alike(from, to) is not null || from.Is(TypeFamilies.Text) || to.Is(TypeFamilies.Text) || (from, to) switch
    {
        (TypeKind.Binary, TypeKind.Guid) or (TypeKind.Time, TypeKind.Duration) => true,
        _ => from.Is(TypeFamilies.Number) && to.Is(TypeFamilies.Number | TypeFamilies.Bool),
    };

    /// <summary>Anything converts to text, but a column of text is filled with nothing else.</summary>
    public static bool MayFill(TypeKind column, TypeKind value) => column == TypeKind.String ? value.Is(TypeFamilies.Text) : MayConvert(value, column);

    /// <summary>Whether one integer kind holds every value of another.</summary>
    private static bool Holds(TypeKind wide, TypeKind narrow) =>
        ValueRange.Whole(wide).Low.Exact <= ValueRange.Whole(narrow).Low.Exact && ValueRange.Whole(wide).High.Exact >= ValueRange.Whole(narrow).High.Exact;

    private static TypeKind? Alike(TypeKind a, TypeKind b) => (a, b) switch
    {
        _ when a == b => a,
        (TypeKind.Date, TypeKind.DateTime) or (TypeKind.DateTime, TypeKind.Date) => TypeKind.DateTime,
        _ => a.Is(TypeFamilies.Text) && b.Is(TypeFamilies.Text) ? TypeKind.String : null,
    };
}
