using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Operations;

namespace TypedFrames.Repair;

/// <summary>The steps that drop rows for what each holds.</summary>
internal static class RowSteps
{
    public static StepKind[] Kinds { get; } =
    [
        new("dropNulls", "has a null", ["columns"], settings => ByNulls(settings, keepsThem: false)),
        new("keepOnlyNulls", "has no null", ["columns"], settings => ByNulls(settings, keepsThem: true)),
        new("filter", "does not meet the condition", ["keep"], Filter),
    ];

    /// <summary>The columns that are named, or else all. Those that are protected may decide a row's fate too.</summary>
    public static ColumnData[] Read(Workpiece table, string[]? names) => names is null ? table.All : Array.ConvertAll(names, name => table[name]);

    private static StepWork ByNulls(StepSettings settings, bool keepsThem)
    {
        string[]? names = settings.Words("columns");
        return new(table =>
        {
            ColumnData[] columns = Read(table, names);
            table.DropRows(ColumnEdits.RowsWhere(table.Layout, (at, allocator) =>
                columns.Aggregate(Bitmap.Filled(table.Layout.LengthOf(at), true, allocator), (rows, column) => rows.And(column.Chunks[at].Validity, allocator)) is var whole && keepsThem
                    ? whole.SetRows()
                    : whole.Not(allocator).SetRows()));
        });
    }

    private static StepWork Filter(StepSettings settings)
    {
        string text = settings.NeedText("keep");
        return new(table =>
        {
            var scope = new RowScope(table.Layout, () => text);
            try
            {
                Func<int, Allocator, Chunk> holds = scope.Prepare(ExpressionParser.ParseCondition(text, [.. table.All.Select(scope.Read).Cast<ColumnNode>()]));
                table.DropRows(ColumnEdits.RowsWhere(table.Layout, (at, allocator) => ((BoolChunk)holds(at, allocator)).True(allocator).Not(allocator).SetRows()));
            }
            catch (ExpressionException error)
            {
                throw table.Step.Error(error.Message, error.Hint, cause: error);
            }
        });
    }
}
