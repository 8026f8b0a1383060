using System.Buffers;
using System.Text;
using System.Text.Unicode;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Text;

namespace TypedFrames.IO;

/// <summary>Whole rows of delimited text, which are indexed once and then parsed column by column.</summary>
internal sealed class CsvBlock(CsvLayout layout, FrameReadOptions options, ReadPurpose purpose) : RawBatch
{
    private ByteBuffer buffer;
    private int length;
    private Bitmap? malformed;

    /// <summary>Null until decoded, and for a block that cannot be.</summary>
    public CsvRows? Rows { get; private set; }

    /// <summary>The error that ends the read here, to be made once the block's first line is known.</summary>
    public Func<string, long, FrameException>? Refusal { get; private set; }

    public long FirstLine { get; set; }

    public override int RowCount => Rows?.Count ?? 0;

    public override Bitmap? Malformed => malformed;

    /// <summary>Takes the text, which has slack after it. No text at all stands for a row that is over the limit.</summary>
    public CsvBlock Holding(ByteBuffer text, int textLength, double? fraction)
    {
        (buffer, length, Fraction) = (text, textLength, fraction);
        return this;
    }

    public override RawBatch Decoded()
    {
        ReadOnlySpan<byte> text = buffer.Span[..length];
        if (length == 0)
        {
            Refusal = (file, line) => CsvErrors.RowTooLong(file, line, options);
        }
        else if (!Utf8.IsValid(text))
        {
            int before = LineBreaks.Count(text[..LengthOfValid(text)]);
            Refusal = (file, line) => CsvErrors.NotUtf8(file, line + before);
        }
        else
        {
            Rows = new CsvRows(buffer.Slice(0, length), layout, purpose.UnderContract, Arena);
            foreach ((int row, (RowDamage damage, _)) in Rows.Damaged)
            {
                (malformed ??= Bitmap.Filled(RowCount, false, Arena))[row] = true;
                int before = Rows.LineOf(row);
                Refusal ??= purpose.UnderContract ? null : (file, line) => CsvErrors.Malformed(file, line + before, damage);
            }
        }

        return this;
    }

    public FieldCells Cells(int column) =>
        Rows is not { Count: > 0 } ? default : new FieldCells(buffer.Span, Rows.Starts.As<int>()[column..], Rows.FirstFields, Delimiters.Quote);

    public override Converted Read(int column, Field field, Allocator allocator) =>
        field.IsPlain && Conversion.Parses(field.Type) ? Conversion.Parse(Cells(column), field.Type, allocator) : base.Read(column, field, allocator);

    public override Converted ReadOwn(int column, Field field, Allocator allocator) => Read(column, field, allocator);

    public override Chunk AsWritten(int column, Allocator allocator)
    {
        TextChunk text = CsvText.Copy(Cells(column), layout.QuotesEveryField, allocator);
        return options.AsText && !purpose.UnderContract ? text with { Validity = null } : text;
    }

    public override long? LineOf(int row) => FirstLine + Rows!.LineOf(row);

    public override (string Problem, string Text) Damage(int row) =>
        (Rows!.Damaged[row].Damage.Problem, Encoding.UTF8.GetString(buffer.Span[Rows.Damaged[row].Text]));

    private static int LengthOfValid(ReadOnlySpan<byte> text)
    {
        int valid = 0;
        while (Rune.DecodeFromUtf8(text[valid..], out _, out int size) == OperationStatus.Done)
        {
            valid += size;
        }

        return valid;
    }
}
