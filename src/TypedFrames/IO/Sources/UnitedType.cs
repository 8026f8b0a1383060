using TypedFrames.Data;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames.IO;

/// <summary>The type that holds a column of several files, or null if none does.</summary>
internal static class UnitedType
{
    public static ColumnType? Of(ColumnType[] types) =>
        types.Aggregate<ColumnType, ColumnType?>(types[0], (all, next) => all is null ? null : CommonType.Of(all, next)) is { } type && (types.Length == 1 || !HasTwins(type)) ? type : null;

    /// <summary>Where a file has no values, as in lists that are all empty, its type is only a default and has no say.</summary>
    public static ColumnType? OfInferred(IEnumerable<Field> fields)
    {
        ColumnType[] types = [.. fields.Where(field => !field.HasNoValues).Select(field => field.Type).DefaultIfEmpty(ColumnType.String)];
        if (!types[0].Is(TypeFamilies.Nested) || Array.Exists(types, type => type.Kind != types[0].Kind))
        {
            return Of([.. types.Distinct()]);
        }

        Field?[] parts = [.. types.SelectMany(type => type.Children).GroupBy(part => part.Name).Select(same => OfInferred(same) is { } type ? new Field(same.Key, type) { HasFineTimes = same.Any(part => part.HasFineTimes) } : null)];
        ColumnType? united = parts.Contains(null) ? null : types[0].Kind == TypeKind.List ? ColumnType.ListOf(parts[0]!) : ColumnType.StructOf(parts!);
        return united is null || HasTwins(united) ? null : united;
    }

    // A struct's fields are matched loosely, so each of x and X would take the other's values.
    private static bool HasTwins(ColumnType type) =>
        type.Children.DistinctBy(part => NameMatching.Loosen(part.Name)).Count() < type.Children.Length || type.Children.Any(part => HasTwins(part.Type));
}
