using System.Buffers;
using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.IO;

/// <summary>Writes UTF-8 delimited text. A null is an empty field and empty text is <c>""</c>, so the two stay apart.</summary>
internal sealed class CsvWriter(Stream stream, Field[] fields, byte delimiter) : TableWriter
{
    private readonly SearchValues<byte> special = SearchValues.Create([delimiter, Delimiters.Quote, .. LineBreaks.Bytes, .. Encoding.ASCII.GetBytes(Delimiters.Usual)]);
    private long emptyRows;

    // A name that could be taken for a value, a remark or another format is quoted, so that the header is found again.
    public override ValueTask StartAsync(Job job) => EncodeText(stream, new Batch(1, []), text =>
    {
        foreach ((int at, Field field) in fields.Index())
        {
            WriteField(Encoding.UTF8.GetBytes(field.Name), text, isQuoted: CellLooks.Of(field.Name) > CellLook.Text || field.Name is ['#' or '{' or '[' or '<' or '%', ..] || field.Name.StartsWith("sep=", StringComparison.Ordinal));
            Put(text, at == fields.Length - 1 ? (byte)'\n' : delimiter);
        }
    })(job);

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

                // Between semicolons, 1.125 would be read as 1125.
                value.Write(delimiter == ';' && fields[at].Type.Is(TypeFamilies.Number) && value.WrittenSpan is [.., (byte)'.', >= (byte)'0', >= (byte)'0' and <= (byte)'9', _] ? "0"u8 : []);
                WriteField(value.WrittenSpan, text, isQuoted: value.WrittenSpan.StartsWith((byte)'\''));
                hasValue = true;
            }

            Put(text, at == columns.Length - 1 ? (byte)'\n' : delimiter);
        }

        return hasValue;
    }

    private void WriteField(ReadOnlySpan<byte> value, TextBuilder text, bool isQuoted)
    {
        if (!isQuoted && !value.IsEmpty && !value.ContainsAny(special))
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
