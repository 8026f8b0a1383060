using TypedFrames.Data;
using TypedFrames.Profiling;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Repair;

/// <summary>Tells numbers that measure something from identifiers, codes and flags, which have no mean and no outliers.</summary>
internal static class Measures
{
    /// <summary>Whole numbers with no more values than this are flags or grades.</summary>
    public const int MostGrades = 10;

    public static bool IsMeasure(ColumnData column) => column.Type.Is(TypeFamilies.Number) && IsMeasure(column.Field, ColumnValues.Sort(column));

    public static bool IsMeasure(Field column, Distribution values) => values.Count > 0 && !(IsWhole(values) && (values.Values.Length <= MostGrades || IsLabel(column, values)));

    /// <summary>Whether its numbers only name things.</summary>
    public static bool IsLabel(Field column, Distribution values) => values.Count > 0 && IsWhole(values) && (HasLabelName(column.Name)
        || ColumnRoles.Of(column.Name, ColumnType.Int64, values.Count, values.Values.Length, values) == ColumnRole.Identifier

        // Amounts of so many digits do not all have the same number of them.
        || (values.Values[0] >= 1e6 && Math.Floor(Math.Log10(values.Values[0])) == Math.Floor(Math.Log10(values.Values[^1]))));

    public static bool HasLabelName(string name) => ColumnRoles.HasKeyName(name) || ColumnRoles.HasCodeName(name);

    private static bool IsWhole(Distribution values)
    {
        foreach (double value in values.Values)
        {
            if (!double.IsInteger(value))
            {
                return false;
            }
        }

        return true;
    }
}
