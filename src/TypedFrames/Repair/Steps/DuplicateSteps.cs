using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Repair.Detection;
using TypedFrames.Repair.Models;
using TypedFrames.Shared;

namespace TypedFrames.Repair;

/// <summary>The steps that drop rows for being like others.</summary>
internal static class DuplicateSteps
{
    public static StepKind[] Kinds { get; } =
    [
        new("dropDuplicates", "a duplicate", ["columns", "keep"], Exact),
        new("nearDuplicates", "nearly a duplicate", ["columns", "similarity", "edits", "drop"], Near),
    ];

    private static StepWork Exact(StepSettings settings)
    {
        (string[]? names, KeptDuplicate keep) = (settings.Words("columns"), settings.Choice<KeptDuplicate>("keep") ?? KeptDuplicate.First);
        Dictionary<byte[], bool> seen = new(new ByteComparer());
        return new(table =>
        {
            ColumnData[] keys = RowSteps.Read(table, names);
            table.DropRows(table.IsBatch ? InStream(table.Layout, keys, seen) : RepeatedRows.Find(table.Layout, keys, keep));
        })
        { NeedsWholeTable = keep != KeptDuplicate.First };
    }

    private static int[] InStream(ChunkLayout layout, ColumnData[] keys, Dictionary<byte[], bool> seen)
    {
        List<int> repeats = [];
        for (int at = 0; at < layout.ChunkCount; at++)
        {
            using var arena = new Arena();
            TextChunk rows = SortKeys.Of([.. keys.Select(key => key.Type.Is(TypeFamilies.Nested) ? TextChunk.Of(key.Chunks[at], arena) : key.Chunks[at])], layout.LengthOf(at), arena);
            repeats.AddRange(Enumerable.Range(0, rows.Length).Where(row => !seen.GetAlternateLookup<ReadOnlySpan<byte>>().TryAdd(rows.View[row], true)).Select(row => (int)layout.StartOf(at) + row));
        }

        return [.. repeats];
    }

    private static StepWork Near(StepSettings settings)
    {
        (string[]? names, int? edits, double? similarity, bool drops) = (settings.Words("columns"), settings.Count("edits", 1, 16), settings.Number("similarity", 0.5, 1), settings.Flag("drop"));
        if (edits is not null && (similarity is not null || names is null))
        {
            throw settings.Step.Error("it is not clear what to compare", "Give either a 'similarity', or 'edits' and the 'columns' whose text they are counted in.");
        }

        return new(table =>
        {
            // Rows with nothing in them are not alike, only empty.
            CodedColumn[] columns = Array.ConvertAll(RowSteps.Read(table, names), CodedColumn.Of);
            int[] filled = [.. Enumerable.Range(0, table.RowCount).Where(row => Array.Exists(columns, column => !string.IsNullOrWhiteSpace(column[row])))];
            string?[] Cells(int at) => Array.ConvertAll(columns, column => column[filled[at]]);
            int[] earlier = edits is { } most
                ? NearDuplicates.ByEdits(filled.Length, at => string.Join('\u001F', Cells(at)), most, table.Cancellation)
                : NearDuplicates.ByJaccard(filled.Length, Cells, similarity ?? 0.85, table.Cancellation);
            (int[] rows, int[] twins) = ([.. filled.Where((_, at) => earlier[at] >= 0)], [.. earlier.Where(at => at >= 0).Select(at => filled[at])]);
            (drops ? table.DropRows : (Action<int[], int[]>)table.FlagRows)(rows, twins);
        })
        { NeedsWholeTable = true, OnlyFlags = !drops };
    }
}
