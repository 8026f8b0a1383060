using System.Text;
using System.Text.Unicode;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Text;

namespace TypedFrames.IO;

/// <summary>What all the blocks of one pass share.</summary>
/// <param name="Layout">The file.</param>
/// <param name="Options">Its options.</param>
/// <param name="Rules">How strict the pass is.</param>
/// <param name="Found">A contract's columns, with how they are written, where that is not just as it says.</param>
internal sealed record CsvPass(CsvLayout Layout, FrameReadOptions Options, RowRules Rules, Dictionary<int, Field> Found)
{
    /// <summary>Whether an empty field is empty text, and not a null.</summary>
    public bool HasNoNulls { get; init; }

    /// <summary>Whether text that is not UTF-8 may be Windows-1252.</summary>
    public bool MayBeLegacy { get; init; }
}

/// <summary>Whole rows of delimited text, which are indexed once and then parsed column by column.</summary>
internal sealed class CsvBlock(CsvPass pass) : RawBatch
{
    private ByteBuffer buffer;
    private int length;
    private Bitmap? malformed;

    /// <summary>Null until decoded, and for a block that cannot be.</summary>
    public CsvRows? Rows { get; private set; }

    /// <summary>The error that ends the read here, to be made once the block's first line is known.</summary>
    public Func<string, long, FrameException>? Refusal { get; private set; }

    public long FirstLine { get; set; }

    public bool IsFootnote { get; set; }

    /// <summary>Whether it has letters beyond ASCII in UTF-8.</summary>
    public bool HasUtf8 { get; private set; }

    /// <summary>If it was read as Windows-1252, the line within it that first showed that.</summary>
    public int? LegacyLine { get; private set; }

    /// <summary>The rows that were left out. They outlive the block's memory.</summary>
    public (int Line, string Problem, string Text)[] Skipped { get; private set; } = [];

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
        Refusal = length == 0 ? (file, line) => Limits.RowTooLong(file, line, pass.Options) : BringToUtf8();
        if (Refusal is not null)
        {
            return this;
        }

        Rows = new CsvRows(buffer.Slice(0, length), pass.Layout, pass.Rules, IsFootnote, Arena);
        Skipped = [.. Rows.Skipped.Select(row => (row.Line, row.Damage.Problem, Encoding.UTF8.GetString(buffer.Span[row.Text])))];
        foreach ((int row, (RowDamage damage, _)) in Rows.Damaged)
        {
            (malformed ??= Bitmap.Filled(RowCount, false, Arena))[row] = true;
            int before = Rows.LineOf(row);
            Refusal ??= pass.Rules.Damage == DamageHandling.Count ? null : (file, line) => CsvErrors.Malformed(file, line + before, damage);
        }

        return this;
    }

    public FieldCells Cells(int column) =>
        Rows is not { Count: > 0 } ? default : new FieldCells(buffer.Span, Rows.Starts.As<int>()[column..], Rows.FirstFields, pass.Layout.Quote);

    /// <summary>The rows that say nothing of a column's type: those that are damaged, and those that are one of its words for null.</summary>
    public Bitmap? Silent(int column, Field field) => field.NullValues.Length == 0 || RowCount == 0
        ? malformed
        : Bitmap.Union(malformed, FieldSettings.WithoutNullValues(AsWritten(column, Arena), field, Arena).Validity?.Not(Arena), Arena);

    public override Field AsFound(int column, Field field) => pass.Found.GetValueOrDefault(column, field);

    public override Converted Read(int column, Field field, Allocator allocator) => ReadOwn(column, AsFound(column, field), allocator);

    public override Converted ReadOwn(int column, Field field, Allocator allocator) =>
        !field.IsPlain || !Conversion.Parses(field.Type) ? Conversion.Convert(AsWritten(column, allocator), field, allocator)
        : Cells(column).SeemQuoted ? Conversion.Parse(new QuotedCells(Cells(column)), field.Type, allocator)
        : Conversion.Parse(Cells(column), field.Type, allocator);

    public override Chunk AsWritten(int column, Allocator allocator)
    {
        TextChunk text = CsvText.Copy(Cells(column), pass.Layout.QuotesEveryField, allocator);
        return pass.HasNoNulls ? text with { Validity = null } : text;
    }

    public override long? LineOf(int row) => FirstLine + Rows!.LineOf(row);

    public override (string Problem, string Text) Damage(int row) =>
        (Rows!.Damaged[row].Damage.Problem, Encoding.UTF8.GetString(buffer.Span[Rows.Damaged[row].Text]));

    // Each block is decoded by itself, so that a first accent far down the file costs no second pass.
    private Func<string, long, FrameException>? BringToUtf8()
    {
        ReadOnlySpan<byte> text = buffer.Span[..length];
        if (Ascii.IsValid(text) || (HasUtf8 = Utf8.IsValid(text)))
        {
            return null;
        }

        (int at, bool isLegacy) = TextDecoding.Judge(text);
        int before = LineBreaks.Count(text[..at]);
        if (!isLegacy || !pass.MayBeLegacy)
        {
            return (file, line) => pass.MayBeLegacy ? CsvErrors.MixedEncodings(file, line + before) : CsvErrors.NotUtf8(file, line + before);
        }

        string letters = TextDecoding.Windows1252.GetString(text);
        buffer = Arena.Allocate<byte>((long)Encoding.UTF8.GetByteCount(letters) + TextView.Slack);
        (length, LegacyLine) = (Encoding.UTF8.GetBytes(letters, buffer.Span), before);
        return null;
    }
}
