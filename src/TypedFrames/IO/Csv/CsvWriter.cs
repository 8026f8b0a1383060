using System.Buffers;
using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Writes UTF-8 delimited text. A null is an empty field and empty text is <c>""</c>, so the two stay apart.</summary>
internal sealed class CsvWriter(Stream stream, Field[] fields, byte delimiter) : TableWriter
{
    private readonly SearchValues<byte> special = SearchValues.Create(delimiter, Delimiters.Quote, (byte)'\r', (byte)'\n');
    private long emptyRows;

    public override ValueTask StartAsync(Job job) =>
        Encode(new Batch(1, Array.ConvertAll(fields, Chunk (field) => TextChunk.Repeat(Encoding.UTF8.GetBytes(field.Name), 1, Allocator.Heap))))(job);

    public override Emit Encode(Batch batch)
    {
        int empty = 0;
        Emit emit = EncodeText(stream, batch, text =>
        {
            var value = new ArrayBufferWriter<byte>();
            for (int row = 0; row < batch.RowCount; row++)
            {
                empty += WriteRow(batch.Columns, row, value, text) ? 0 : 1;
            }
        });
        return job =>
        {
            // In one column, empty lines are nulls as long as a value follows them.
            bool endsInNull = batch.RowCount > 0 && batch.Columns is [var only] && only.IsNull(batch.RowCount - 1);
            emptyRows = fields.Length > 1 ? emptyRows + empty : endsInNull ? 1 : 0;
            return emit(job);
        };
    }

    public override ValueTask FinishAsync(Job job)
    {
        if (emptyRows > 0)
        {
            string which = fields.Length > 1 ? $"{Wording.Count(emptyRows, "row")} of nothing but nulls" : "the nulls at the end of its one column";
            job.Notice(NoticeCodes.EmptyRows, $"In CSV, {which} will look empty and be skipped when read. Arrow keeps them.");
        }

        return ValueTask.CompletedTask;
    }

    private static void Put(TextBuilder text, byte mark)
    {
        text.GetSpan(1)[0] = mark;
        text.Advance(1);
    }

    /// <summary>Returns whether the row has any value.</summary>
    private bool WriteRow(Chunk[] columns, int row, ArrayBufferWriter<byte> value, TextBuilder text)
    {
        bool hasValue = false;
        for (int at = 0; at < columns.Length; at++)
        {
            if (!columns[at].IsNull(row))
            {
                value.ResetWrittenCount();
                columns[at].Format(row, value);
                WriteField(value.WrittenSpan, text);
                hasValue = true;
            }

            Put(text, at == columns.Length - 1 ? (byte)'\n' : delimiter);
        }

        return hasValue;
    }

    private void WriteField(ReadOnlySpan<byte> value, TextBuilder text)
    {
        if (!value.IsEmpty && !value.ContainsAny(special))
        {
            text.Write(value);
            return;
        }

        Put(text, Delimiters.Quote);
        for (int at; (at = value.IndexOf(Delimiters.Quote)) >= 0; value = value[(at + 1)..])
        {
            text.Write(value[..(at + 1)]);
            Put(text, Delimiters.Quote);
        }

        text.Write(value);
        Put(text, Delimiters.Quote);
    }
}
