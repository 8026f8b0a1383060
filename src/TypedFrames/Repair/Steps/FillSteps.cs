using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Profiling;
using TypedFrames.Repair.Models;
using TypedFrames.Shared;

namespace TypedFrames.Repair;

/// <summary>The steps that fill nulls with what is already known.</summary>
internal static class FillSteps
{
    private const int Neighbours = 5;

    public static StepKind[] Kinds { get; } =
    [
        new("fill", "missing", ["columns", "method", "value", "keepsNaN", "by", "values", "from", "donors", "means", "weights"], Fill),
        new("markMissing", "says which values were missing", ["columns"], settings => new(table => Array.ForEach(table.Choose(settings.Words("columns")), column => table.AddColumn(ColumnData.Make(
            new Field(column.Name + "_was_missing", ColumnType.Bool, IsNullable: false),
            column.Layout,
            at => new BoolChunk(Missing(column.Chunks[at], Allocator.Heap) ?? Bitmap.Filled(column.Layout.LengthOf(at), false, Allocator.Heap))))))),
    ];

    /// <summary>The rows that are null or NaN, if any.</summary>
    public static Bitmap? Missing(Chunk chunk, Allocator allocator)
    {
        if (!chunk.Type.Is(TypeFamilies.Float))
        {
            return chunk.Validity?.Not(allocator);
        }

        Bitmap numbers = Bitmap.Allocate(chunk.Length, allocator);
        MaskLoop.Run<double, InRange<double>>(OrderedValues.Reals((FixedChunk)chunk, allocator).As<double>(), new(double.NegativeInfinity, double.PositiveInfinity), numbers.Words);
        return numbers.Not(allocator);
    }

    private static StepWork Fill(StepSettings settings)
    {
        (string[]? names, FillMethod method, string? value, string? by) = (settings.Words("columns"), settings.Choice<FillMethod>("method") ?? FillMethod.Auto, settings.Text("value"), settings.Text("by"));
        if (by is not null && method is FillMethod.Forward or FillMethod.Nearest or FillMethod.Regression)
        {
            throw settings.Step.Error("that method does not go by groups", "Use auto, mean, median or mode with 'by'.");
        }

        if (value is not null && method != FillMethod.Auto)
        {
            throw settings.Step.Error("it is not clear what to fill with", "Give either a 'value' or a 'method'.");
        }

        if (settings.Entries("values") is not null && (value is null || by is null))
        {
            throw settings.Step.Error($"'{(by is null ? "by" : "value")}' is missing", "With 'values', give the column that they go 'by', and a 'value' for the groups that are not listed.");
        }

        bool keepsNaN = settings.Flag("keepsNaN");
        if (keepsNaN && (value is null || by is not null))
        {
            throw settings.Step.Error("'keepsNaN' goes only with a plain 'value'", "Give a 'value' and no 'by', or take it out.");
        }

        if (value is not null)
        {
            Dictionary<string, string?>? byKey = by is null ? null : settings.Need(settings.Entries("values"), "values");

            // With no columns named, the value goes wherever it fits.
            return new(table => Array.ForEach(
                Array.FindAll(table.Choose(names), column => names is not null || Conversion.Convert(TextChunk.Of(value), column.Type, Allocator.Heap).Failed is null),
                column => WithValue(table, column.Name, value, keepsNaN, byKey is null ? null : (table.Evidence(by!), byKey))));
        }

        return method == FillMethod.Forward ? Forward(names)
            : settings.Words("from") is { } from && ModelOf(settings, from.Length) is { } model ? new(table => ByModel(table, table.Choose(settings.NeedWords("columns"), TypeFamilies.Number), from, model))
            : StepWork.Fitting(table => FillFitting.Fit(table, names, method, by, settings.Words("from")));
    }

    private static void WithValue(Workpiece table, string name, string value, bool keepsNaN, (ColumnData Key, Dictionary<string, string?> Values)? groups)
    {
        if (groups is var (key, values))
        {
            table.Change(LookupSteps.ByKey(table, table[name], key, values, onlyMissing: true));
        }

        ColumnData column = table[name];
        Chunk filler = ColumnEdits.Typed(table, column, value);
        Bitmap? Gaps(Chunk chunk, Allocator allocator) => keepsNaN ? chunk.Validity?.Not(allocator) : Missing(chunk, allocator);
        table.Change(ColumnEdits.Patched(column, (at, allocator) => Gaps(filler, allocator)?.Any == true ? null : Patch.Of(Gaps(column.Chunks[at], allocator)?.SetRows() ?? [], filler)));
    }

    private static StepWork Forward(string[]? names)
    {
        // Each column's last value, which carries over to the next batch.
        Dictionary<string, Chunk> carried = [];
        return new(table => Array.ForEach(table.Choose(names), column =>
        {
            Patch?[] patches = [.. column.AllChunks().Select(chunk =>
            {
                int[] rows = Missing(chunk, Allocator.Heap)?.SetRows() ?? [], above = new int[rows.Length];
                for (int at = 0; at < rows.Length; at++)
                {
                    above[at] = at > 0 && rows[at - 1] == rows[at] - 1 ? above[at - 1] : rows[at] - 1;
                }

                (Chunk? before, int leading, int last) = (carried.GetValueOrDefault(column.Name), above.Count(row => row < 0), rows is [.., var end] && end == chunk.Length - 1 ? above[^1] : chunk.Length - 1);
                if (last >= 0)
                {
                    carried[column.Name] = chunk.Gather([last], Allocator.Heap);
                }

                return rows.Length == 0 ? null
                    : before is null ? new Patch(rows[leading..], chunk, above[leading..])
                    : new Patch(rows, Chunk.Concat([before, chunk], Allocator.Heap), Array.ConvertAll(above, row => row + 1));
            })];
            table.Change(ColumnEdits.Patched(column, (at, _) => patches[at]));
        }));
    }

    /// <summary>Gives a row's estimate for the column at some place, or NaN. Null if the step is not yet fitted.</summary>
    private static Func<double[], int, double>? ModelOf(StepSettings settings, int width)
    {
        if (settings.Rows("donors", width) is { } donors)
        {
            var neighbours = new NeighbourFill(donors, Neighbours);
            return (row, place) => neighbours.Estimate(row, place) ?? double.NaN;
        }

        if (settings.Rows("weights", width + 1) is not { } weights)
        {
            return null;
        }

        var regression = settings.Rows("means", width) is [var means] && weights.Length == width
            ? new ChainedRegression(means, weights)
            : throw settings.Step.Error("its means and weights do not fit its columns", "Take them out, and fit the plan again.");
        return (row, place) =>
        {
            regression.Fill(row);
            return row[place];
        };
    }

    private static void ByModel(Workpiece table, ColumnData[] targets, string[] from, Func<double[], int, double> estimate)
    {
        // Every estimate is from the row as it was, and not from those before it.
        ColumnData[] inputs = Array.ConvertAll(from, name => table.Choose([name], TypeFamilies.Number) is [var column] ? column : ColumnData.Nulls(new Field(name, ColumnType.Float64), table.Layout));
        foreach (ColumnData column in targets)
        {
            int place = Array.FindIndex(inputs, input => input.Name == column.Name) is >= 0 and var found ? found : throw table.Step.Error($"{Wording.Quote(column.Name)} is not in 'from'", "Fit the plan again.");
            table.Change(ColumnEdits.Patched(column, (at, allocator) =>
            {
                int[] rows = Missing(column.Chunks[at], allocator)?.SetRows() ?? [];
                ByteBuffer[] reals = rows.Length == 0 ? [] : Array.ConvertAll(inputs, input => OrderedValues.Reals((FixedChunk)input.Chunks[at], allocator));
                double EstimateAt(int row)
                {
                    table.Cancellation.ThrowIfCancellationRequested();
                    return estimate(Array.ConvertAll(reals, input => input.As<double>()[row]), place);
                }

                (int Row, double Value)[] filled = [.. rows.Select(row => (row, Value: EstimateAt(row))).Where(cell => double.IsFinite(cell.Value))];
                return Patch.Of(Array.ConvertAll(filled, cell => cell.Row), ColumnEdits.Typed(table, column, Array.ConvertAll(filled, cell => NumberSteps.Spell(cell.Value, column.Type))));
            }));
        }
    }
}
