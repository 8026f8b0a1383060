using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames.Synthesis;

/// <summary>Makes one attempt at a table. Columns that no check ties together are made apart, so that a retry for one does not disturb the others.</summary>
internal static class TableMaker
{
    public static Frame Make(Recipe recipe)
    {
        (var layout, var columns, Rule[] rules) = (ChunkLayout.InMorsels(recipe.Rows), new ColumnData[recipe.Scope.Fields.Length], [.. recipe.OwnRules]);
        foreach (int[] tied in Tied(columns.Length, rules))
        {
            Rule[] own = Array.FindAll(rules, rule => rule.Form.Reads.Any(tied.Contains));
            Chunk[][] morsels = recipe.Rows == 0 ? [] : new Cluster(recipe, tied, own).Fill(layout);
            foreach (int column in tied)
            {
                Field field = recipe.Scope.Fields[column];
                columns[column] = new ColumnData(new Field(field.Name, field.Type, field.IsNullable) { HasFineTimes = HasFineTimes(morsels, column) }, layout, Array.ConvertAll(morsels, morsel => morsel[column]));
            }

            // Moving whole rows keeps all that they meet. A second order, or one beside given columns, can only move its own.
            foreach ((int place, NeighbourForm order) in own.Select(rule => rule.Form).OfType<NeighbourForm>().Index())
            {
                Selection sorted = RowSorter.Sort(layout, order.Reads.Select(column => new SortColumn(columns[column], order.Descending)));
                foreach (int column in (place == 0 && !tied.Any(recipe.Given.ContainsKey) ? tied : order.Reads).Except(recipe.Given.Keys))
                {
                    columns[column] = sorted.Apply(columns[column]);
                }
            }
        }

        return Frame.Of(layout, columns);
    }

    public static Chunk Whole(ColumnData column) => column.Layout.RowCount == 0 ? Chunk.Nulls(column.Type, 0, Allocator.Heap) : Chunk.Concat(column.AllChunks(), Allocator.Heap);

    private static IEnumerable<int[]> Tied(int columns, Rule[] rules)
    {
        int[] groups = [.. Enumerable.Range(0, columns)];
        foreach (Rule rule in rules.Where(rule => rule.Form.IsOnRows))
        {
            int[] joined = [.. (rule.Form is KeyForm or NeighbourForm ? rule.Needs : rule.Form.Reads).Select(column => groups[column])];
            groups = Array.ConvertAll(groups, group => joined.Contains(group) ? joined[0] : group);
        }

        return Enumerable.Range(0, columns).GroupBy(column => groups[column], (_, tied) => tied.ToArray());
    }

    private static bool HasFineTimes(Chunk[][] morsels, int column) => morsels.Select(morsel => morsel[column]).Any(chunk =>
        chunk is FixedChunk { Type.Kind: TypeKind.DateTime or TypeKind.Timestamp or TypeKind.Duration } times
        && Enumerable.Range(0, times.Length).Any(row => times.As<long>()[row] % TimeSpan.TicksPerMicrosecond != 0 && !times.IsNull(row)));
}
