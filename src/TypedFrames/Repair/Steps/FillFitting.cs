using System.Text.Json.Nodes;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Profiling;
using TypedFrames.Repair.Detection;
using TypedFrames.Repair.Models;
using TypedFrames.Shared;
using TypedFrames.Statistics;
using static TypedFrames.Repair.StepSettings;

namespace TypedFrames.Repair;

/// <summary>Learns what nulls are to be filled with.</summary>
internal static class FillFitting
{
    private const int MostCategories = 50, MostInputs = 40, RegressionRows = 20_000;

    /// <summary>Whether a typical value could stand in for a missing one, as it could not for an identifier, a code, a date or free text.</summary>
    public static bool HasTypicalValue(ColumnData column) => new ColumnValues(column) is { Count: > 0 } values && (values.Numbers is { } numbers
        ? column.Type.Is(TypeFamilies.Number) && !Measures.IsLabel(column.Field, numbers)
        : values is { Role: ColumnRole.Category, Distinct: <= MostCategories } && values.Distinct * 2 <= values.Count);

    public static IEnumerable<RepairStep> Fit(Workpiece table, string[]? names, FillMethod method, string? by, string[]? from)
    {
        ColumnData? key = by is null ? null : table.Evidence(by);
        ColumnData[] columns = Array.FindAll(
            table.Choose(names, method is FillMethod.Auto or FillMethod.Mode ? TypeFamilies.Scalar : TypeFamilies.Number), column => column.Name != key?.Name && (names is not null || HasTypicalValue(column)));
        bool byModel = method is FillMethod.Nearest or FillMethod.Regression;

        // Where a row has nothing for a model to go by, its column's typical value is left.
        RepairStep?[] typical = Workers.Map(columns.Length, at => Typical(columns[at], byModel ? FillMethod.Auto : method, key, table.Cancellation));
        return typical.Prepend(byModel && columns.Length > 0 && table.RowCount > 0 ? Model(table, columns, method, from) : null).OfType<RepairStep>();
    }

    private static RepairStep? Typical(ColumnData column, FillMethod method, ColumnData? key, CancellationToken cancellation)
    {
        method = method != FillMethod.Auto ? method : !Measures.IsMeasure(column) ? FillMethod.Mode : Math.Abs(MomentsOf(column).Skew) <= 1 ? FillMethod.Mean : FillMethod.Median;
        return ValueOf(column, method) is not { } value ? null : new RepairStep("fill", new JsonObject
        {
            ["columns"] = List([column.Name]),
            ["value"] = value,
            ["by"] = key?.Name,
            ["values"] = key is null ? null : Map(ByGroup(column, method, key, cancellation)),
            ["reason"] = $"missing, so given the {Word(method)}{(key is null ? "" : $" of its {key.Name}")}",
        });
    }

    private static IEnumerable<KeyValuePair<string, string?>> ByGroup(ColumnData column, FillMethod method, ColumnData key, CancellationToken cancellation)
    {
        Grouping groups = KeyMatching.Group(key.Layout, [key]);
        string? ValueIn(int group)
        {
            cancellation.ThrowIfCancellationRequested();
            return ValueOf(Selection.Of(groups.Members[group].ToArray()).Apply(column), method);
        }

        return groups.FirstRows.Select((row, group) => (Key: key.TextAt(row), Value: ValueIn(group))).Where(entry => entry is (not null, not null)).Select(entry => KeyValuePair.Create(entry.Key!, entry.Value));
    }

    private static string? ValueOf(ColumnData column, FillMethod method) => method == FillMethod.Mode
        ? CodedColumn.Of(column).Present.Where(value => !column.Type.Is(TypeFamilies.Float) || value.Text != "NaN").DefaultIfEmpty().MaxBy(value => value.Count).Text
        : (method == FillMethod.Median ? ColumnValues.Quantiles(column, 0.5)?[0] : MomentsOf(column) is { Count: > 0 } moments ? moments.Mean : null) is { } figure && double.IsFinite(figure)
        ? NumberSteps.Spell(figure, column.Type)
        : null;

    private static Moments MomentsOf(ColumnData column) => column.AllChunks()
        .Aggregate(default(Moments), (all, chunk) => all.Merge(Moments.Of([.. OrderedValues.Reals((FixedChunk)chunk, Allocator.Heap).As<double>().ToArray().Where(double.IsFinite)])));

    private static RepairStep Model(Workpiece table, ColumnData[] targets, FillMethod method, string[]? from)
    {
        ColumnData[] inputs = [.. targets.UnionBy(table.Choose(from, TypeFamilies.Number).Where(column => from is not null || HasTypicalValue(column)).Take(MostInputs), column => column.Name)];
        double[] RowAt(int row) => table.Layout.Locate(row) is var (chunk, within)
            ? Array.ConvertAll(inputs, input => OrderedValues.Reals((FixedChunk)input.Chunks[chunk].Gather([within], Allocator.Heap), Allocator.Heap).As<double>()[0])
            : [];
        ChainedRegression? regression = method == FillMethod.Regression ? ChainedRegression.Fit(Sampling.Evenly(table.RowCount, RowAt, RegressionRows)) : null;
        return new RepairStep("fill", new JsonObject
        {
            ["columns"] = List(targets.Select(column => column.Name)),
            ["method"] = Word(method),
            ["from"] = List(inputs.Select(column => column.Name)),
            ["reason"] = regression is null ? "missing, so given the mean of the nearest rows" : "missing, so predicted from the rest of its row",
            ["donors"] = regression is null ? Table(NeighbourFill.Donors(table.RowCount, RowAt)) : null,
            ["means"] = regression is null ? null : Table([regression.Means]),
            ["weights"] = regression is null ? null : Table(regression.Weights),
        });
    }
}
