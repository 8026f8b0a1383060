using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Profiling;

namespace TypedFrames.Repair;

/// <summary>Makes the input of a repair again, from its result and its log.</summary>
internal static class Undoing
{
    public static async ValueTask<Frame> UndoAsync(FrameSource repaired, string path, Job job)
    {
        using FileStream log = FileErrors.OpenRead(Arguments.Given(path), job.IsAsync);
        return await UndoAsync(repaired, log, path, job).ConfigureAwait(false);
    }

    public static async ValueTask<Frame> UndoAsync(FrameSource repaired, Stream log, string name, Job job)
    {
        Workers.KeepTo(job);
        List<LogSection> sections = await LogSection.ReadAsync(log, name, job).ConfigureAwait(false);
        FrameException Mismatch(string how) => new(
            ErrorCodes.WrongLog, $"{name}: the log is not for this table, {how}.", "Give the table just as that repair wrote it. If its format could not hold every value, repair again to .arrow or .parquet.");

        Frame table;
        try
        {
            // The log's types keep a text file from being read in any other way.
            table = await TableSource.LoadAsync(repaired, sections[0].After.Contract, job).ConfigureAwait(false);
        }
        catch (FrameValidationException)
        {
            throw Mismatch("which lacks some of its columns");
        }

        if (table.RowCount != sections.Sum(section => (long)section.RowsAfter) || table.ColumnNames.Count != sections[0].Sources.Length)
        {
            throw Mismatch($"which has {table.Summary}");
        }

        long done = 0;
        Frame[] parts = [.. sections.Select(section =>
        {
            job.Cancellation.ThrowIfCancellationRequested();
            Frame after = Selection.Range(table.Layout, (done += section.RowsAfter) - section.RowsAfter, section.RowsAfter).Apply(table);
            Frame before = LogFile.Digest(after) == section.After.Digest ? Restore(after, section) : throw Mismatch("whose values differ from those that were written");
            return LogFile.Digest(before) == section.Before.Digest ? before : throw new FrameException(ErrorCodes.BadLog, $"{name}: its old values do not give the table that was repaired.", "Give the log as repair wrote it, unedited.");
        })];
        return parts is [var only] ? only : new Frame(Stacking.Stack(parts));
    }

    private static Frame Restore(Frame after, LogSection log)
    {
        int kept = 0;
        Selection rows = Selection.Of([.. Enumerable.Range(0, log.RowsBefore).Select(row => log.DroppedRows.Contains(row) ? Selection.Gap : kept++)], hasGaps: true);
        return Frame.Of(rows.Layout, log.Before.Contract.Scope.Fields.Select((declared, place) =>
        {
            var field = new Field(declared.Name, declared.Type, !log.Before.Required.Contains(declared.Name));
            ColumnData now = Array.IndexOf(log.Sources, place) is >= 0 and var at ? rows.Apply(after.FrameColumns[at].Data) : ColumnData.Nulls(field, rows.Layout);
            ILookup<int, (int Row, string? Value)> lost = log.OldValues[place].ToLookup(cell => rows.Layout.Find(cell.Key).Chunk, cell => (rows.Layout.Find(cell.Key).Row, cell.Value));
            return ColumnData.Make(field, rows.Layout, chunk =>
            {
                if (now.Type == field.Type && !lost.Contains(chunk))
                {
                    return now.Chunks[chunk];
                }

                // A value with no entry is spelt as it always was, whatever its type has become.
                string?[] texts = [.. Enumerable.Range(0, rows.Layout.LengthOf(chunk)).Select((now.Type == field.Type ? now.Chunks[chunk] : ColumnEdits.Spelt(now.Chunks[chunk], Allocator.Heap)).TextAt)];
                Array.ForEach([.. lost[chunk]], cell => texts[cell.Row] = cell.Value);
                return Conversion.Convert(TextChunk.Of(texts), field.Type, Allocator.Heap).Values;
            });
        }));
    }
}
