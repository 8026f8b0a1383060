using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;
using TypedFrames.Operations;
using TypedFrames.Profiling;
using TypedFrames.Shared;

namespace TypedFrames.Repair;

/// <summary>The steps that make a column from others.</summary>
internal static class DerivedSteps
{
    public static StepKind[] Kinds { get; } =
    [
        new("coalesce", "the first of several columns that has a value", ["columns", "into"], settings => Deriving(settings, Coalesce, mayReplace: true)),
        new("combine", "several columns joined", ["columns", "into", "separator"], settings => Deriving(settings, Joining(settings.Text("separator") ?? " "))),
        new("divide", "the ratio of two columns", ["columns", "into"], settings =>
            settings.NeedWords("columns").Length == 2 ? Deriving(settings, Divide) : throw settings.Step.Error("two columns are needed", "Name the dividend, and then the divisor.")),
    ];

    private static StepWork Deriving(StepSettings settings, Func<Workpiece, ColumnData[], ColumnData> derive, bool mayReplace = false)
    {
        (string[] names, string into) = (settings.NeedWords("columns"), settings.NeedText("into"));
        return new(table =>
        {
            ColumnData[] columns = Array.ConvertAll(names, table.Evidence);
            ColumnData made = derive(table, columns).Named(into);
            if (mayReplace && Array.Find(columns, column => column.Name == into) is { } replaced)
            {
                table.Change(ColumnEdits.Between(replaced, made));
            }
            else
            {
                table.AddColumn(made);
            }
        });
    }

    private static ColumnData Coalesce(Workpiece table, ColumnData[] columns)
    {
        // The type comes from the columns' own, and not from which happen to be empty, so that every batch gets the same.
        ColumnType type = UnitedType.OfInferred(columns.Select(column => column.Field))
            ?? throw table.Step.Error("no one type holds the values of all its columns", "Cast them to one type first.", ErrorCodes.WrongType);
        return CommonType.Unify([ColumnData.Nulls(new Field("", type), table.Layout), .. columns.Where(column => !column.Field.HasNoValues)], "The result of coalesce").Aggregate((all, next) =>
            ColumnEdits.Patched(all, (at, allocator) => all.Chunks[at].Validity?.Not(allocator).And(next.Chunks[at].Validity, allocator).SetRows() is { } rows ? new Patch(rows, next.Chunks[at], rows) : null).Column);
    }

    private static Func<Workpiece, ColumnData[], ColumnData> Joining(string separator) => (_, columns) => ColumnData.Make(new Field("", ColumnType.String), columns[0].Layout, at => TextChunk.Of(
        [.. Enumerable.Range(0, columns[0].Layout.LengthOf(at)).Select(row => columns.Select(column => column.Chunks[at].TextAt(row)).OfType<string>().ToArray() is [_, ..] parts ? string.Join(separator, parts) : null)]));

    private static ColumnData Divide(Workpiece table, ColumnData[] columns)
    {
        columns = Array.ConvertAll(columns, column => table.Choose([column.Name], TypeFamilies.Number) is [] ? ColumnData.Nulls(new Field("", ColumnType.Float64), table.Layout) : column);
        return ColumnData.Make(new Field("", ColumnType.Float64), table.Layout, at =>
        {
            var ratios = new FixedChunk(ColumnType.Float64, table.Layout.LengthOf(at), OrderedValues.Reals((FixedChunk)columns[0].Chunks[at], Allocator.Heap));
            Span<double> values = ratios.As<double>(), divisors = OrderedValues.Reals((FixedChunk)columns[1].Chunks[at], Allocator.Heap).As<double>();
            Bitmap finite = Bitmap.Filled(values.Length, false, Allocator.Heap);
            for (int row = 0; row < values.Length; row++)
            {
                finite[row] = double.IsFinite(values[row] /= divisors[row]);
            }

            return ratios with { Validity = finite.NullIfAll() };
        });
    }
}
