using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Repair.Models;
using TypedFrames.Shared;
using static TypedFrames.Repair.StepSettings;

namespace TypedFrames.Repair;

/// <summary>The steps that round numbers, or deal with those outside some bounds.</summary>
internal static class NumberSteps
{
    public static StepKind[] Kinds { get; } =
    [
        new("round", "has more digits than are kept", ["columns", "digits"], Round),
        new("clip", "outside its bounds", ["columns", "low", "high"], settings => Bounded(settings, OutlierAction.Clip)),
        new("outliers", "an outlier", ["columns", "rule", "action", "low", "high", "clipLow", "clipHigh"], Outliers),
    ];

    /// <summary>The spelling of the nearest value that a type holds, in some direction.</summary>
    public static string Spell(double value, ColumnType type, MidpointRounding direction = MidpointRounding.ToEven) => Literal.Spell(type.Kind switch
    {
        TypeKind.Float64 => value,
        TypeKind.Float32 => (float)value,
        TypeKind.Decimal => Math.Clamp(Nearest(value, Math.Min(type.Scale, 28), direction), -Greatest(type), Greatest(type)),
        _ => (object)Math.Clamp(Nearest(value, 0, direction), ValueRange.Whole(type.Kind).Low.Exact, ValueRange.Whole(type.Kind).High.Exact),
    })!;

    // A plain conversion keeps only fifteen digits.
    private static decimal Nearest(double value, int digits, MidpointRounding direction) =>
        Math.Abs(value) < 1e15 ? Math.Round((decimal)value, digits, direction) : decimal.CreateSaturating(Int128.CreateSaturating(Math.Round(value, direction)));

    private static decimal Greatest(ColumnType type) => type.Precision - type.Scale is <= 28 and var whole
        ? decimal.Parse($"0{new string('9', whole)}.{new string('9', Math.Min(type.Scale, 28 - whole))}", CultureInfo.InvariantCulture)
        : decimal.MaxValue;

    private static StepWork Round(StepSettings settings)
    {
        (string[]? names, int digits) = (settings.Words("columns"), settings.Count("digits", 0, 28) ?? 0);

        // By its shortest digits, 2.675 is a tie, though the double is a little less.
        string Rounded(string text) => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal exact) && Math.Round(exact, digits) is var rounded && (rounded != exact || exact == 0)
            ? Literal.Spell(rounded)!
            : text;
        return new(table => Array.ForEach(
            Array.FindAll(table.Choose(names, TypeFamilies.Number), column => !column.Type.Is(TypeFamilies.Integer)),
            column => table.Change(ColumnEdits.Between(column, ColumnEdits.Respelt(table, column, Rounded).Column))));
    }

    private static StepWork Outliers(StepSettings settings)
    {
        (string[]? names, OutlierAction action, OutlierRule? rule) = (settings.Words("columns"), settings.Choice<OutlierAction>("action") ?? OutlierAction.Flag, settings.Choice<OutlierRule>("rule"));
        RepairStep? Fit(ColumnData column)
        {
            if ((names is null && !Measures.IsMeasure(column)) || ColumnValues.Quantiles(column, 0.25, 0.75) is not [var lower, var upper])
            {
                return null;
            }

            (double Low, double High) fences = OutlierBounds.Fences(lower, upper);
            (double low, double high) = rule == OutlierRule.Iqr ? fences : OutlierBounds.Of(rule ?? OutlierRule.Vote, ColumnValues.Sort(column));
            bool clips = action == OutlierAction.Clip && fences != (low, high);

            // Where half the values are one and the same, every rule would call all the others outliers.
            return lower == upper || !double.IsFinite(upper - lower) || !(double.IsFinite(low) || double.IsFinite(high)) ? null : new RepairStep("outliers", new JsonObject
            {
                ["columns"] = List([column.Name]),
                ["action"] = Word(action),
                ["low"] = Real(low),
                ["high"] = Real(high),
                ["clipLow"] = clips ? Real(Math.Max(fences.Low, low)) : null,
                ["clipHigh"] = clips ? Real(Math.Min(fences.High, high)) : null,
                ["reason"] = $"an outlier, outside {Wording.Rounded(low)} to {Wording.Rounded(high)} ({Word(rule ?? OutlierRule.Vote)})",
            });
        }

        return (settings.Number("low") ?? settings.Number("high")) is not null
            ? Bounded(settings, action)
            : StepWork.Fitting(table => table.Choose(names, TypeFamilies.Number) is var columns ? Workers.Map(columns.Length, at => Fit(columns[at])).OfType<RepairStep>() : []);
    }

    private static StepWork Bounded(StepSettings settings, OutlierAction action)
    {
        (string[]? names, double low, double high) = (settings.Words("columns"), settings.Number("low") ?? double.NegativeInfinity, settings.Number("high") ?? double.PositiveInfinity);
        (double clipLow, double clipHigh) = (settings.Number("clipLow") ?? low, settings.Number("clipHigh") ?? high);
        if (low > high || (double.IsInfinity(low) && double.IsInfinity(high)) || clipLow < low || clipHigh > high)
        {
            throw settings.Step.Error("its bounds are missing or out of order", "Give a low one, a high one that is not below it, or both.");
        }

        void Apply(Workpiece table, ColumnData column)
        {
            // As a float, 0.1 is above the double 0.1.
            (double least, double greatest) = column.Type == ColumnType.Float32 ? ((float)low, (float)high) : (low, high);
            (int[] Rows, int[] Sides) Find(int at, Allocator allocator) => Outside(OrderedValues.Reals((FixedChunk)column.Chunks[at], allocator).As<double>(), least, greatest);
            if (action is OutlierAction.Clip or OutlierAction.Null)
            {
                string? Edge(double edge, MidpointRounding inwards) => action == OutlierAction.Clip && double.IsFinite(edge) ? Spell(edge, column.Type, inwards) : null;
                var edges = new Lazy<Chunk>(() => ColumnEdits.Typed(table, column, Edge(clipLow, MidpointRounding.ToPositiveInfinity), Edge(clipHigh, MidpointRounding.ToNegativeInfinity)) is var typed && AreWithin(typed, least, greatest)
                    ? typed
                    : throw table.Step.Error($"column {Wording.Quote(column.Name)} is {column.Type}, which holds no value within the bounds", "Change the bounds, or cast the column first.", ErrorCodes.WrongType));
                table.Change(ColumnEdits.Patched(column, (at, allocator) => Find(at, allocator) is ([_, ..] rows, var sides) ? new Patch(rows, edges.Value, sides) : null));
            }
            else if (ColumnEdits.RowsWhere(column.Layout, (at, allocator) => Find(at, allocator).Rows) is var rows && action == OutlierAction.Drop)
            {
                table.DropRows(rows);
            }
            else
            {
                table.Flag(column, rows);
            }
        }

        return new(table => Array.ForEach(table.Choose(names, TypeFamilies.Number), column => Apply(table, table[column.Name])));
    }

    /// <summary>To fifteen digits, which is what a decimal keeps of a bound.</summary>
    private static bool AreWithin(Chunk values, double low, double high) =>
        Outside(OrderedValues.Reals((FixedChunk)values, Allocator.Heap).As<double>(), low - Math.Abs(low) * 1e-14, high + Math.Abs(high) * 1e-14).Rows is [];

    /// <summary>The rows outside the bounds, each with 0 if it is below them and 1 if above.</summary>
    [MethodImpl(Jit.Kernel)]
    private static (int[] Rows, int[] Sides) Outside(ReadOnlySpan<double> values, double low, double high)
    {
        (List<int> rows, List<int> sides) = ([], []);
        for (int row = 0; row < values.Length; row++)
        {
            if (values[row] < low || values[row] > high)
            {
                rows.Add(row);
                sides.Add(values[row] > high ? 1 : 0);
            }
        }

        return ([.. rows], [.. sides]);
    }
}
