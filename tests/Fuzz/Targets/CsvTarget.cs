using System.Text;
using System.Text.Unicode;
using static TypedFrames.Fuzz.Oracle;

namespace TypedFrames.Fuzz;

/// <summary>The input is a file, which must read the same wherever it is cut into blocks, and also the cells of a table that must survive being written and read.</summary>
internal static class CsvTarget
{
    private static readonly FrameLoadOptions OneThread = new() { MaxThreads = 1 };
    private static readonly FrameReadOptions Declared = new() { AsText = true, Delimiter = ',', Quote = '"', HeaderLine = 1, Encoding = Encoding.UTF8 };

    private static readonly FrameContract Contract = FrameContract.Parse("""
        formatVersion: 1
        columns:
          id: { type: int32, optional: true, default: 0 }
          name: { type: string, optional: true, nullable: true }
          price: { type: decimal, optional: true, nullable: true }
          day: { type: date, optional: true, nullable: true }
        """);

    public static void Run(byte[] input)
    {
        RequireSameInBlocks(input, Read, "The table, read in small blocks");
        RequireSameInBlocks(input, Split, "The split, made in small blocks");
        RoundTrip(Encoding.UTF8.GetString(input).Replace('\0', ' ').Split('|'));
    }

    private static void RequireSameInBlocks(byte[] input, Func<byte[], FrameReadOptions, string?> read, string what)
    {
        var whole = new FrameReadOptions { Mode = Enum.GetValues<FrameReadMode>()[input.Length % 3] };
        FrameReadOptions cut = whole with { BlockBytes = 1 + input.Length / 8 };
        string? expected = read(input, whole);

        // A block of Windows-1252 may be valid UTF-8 by chance. The file is then refused, and the option that the refusal names must settle it.
        bool mayNeedEncoding = expected is not null && !Utf8.IsValid(input);
        RequireSame(expected, read(input, cut) ?? (mayNeedEncoding ? read(input, cut with { Encoding = CodePagesEncodingProvider.Instance.GetEncoding(1252) }) : null), what);
    }

    private static string? Read(byte[] input, FrameReadOptions options) =>
        UnlessRefused(() => Frame.Read(FrameSource.From(new MemoryStream(input), options), OneThread)) is { } frame ? Spell(frame) : null;

    private static string? Split(byte[] input, FrameReadOptions options)
    {
        if (UnlessRefused(() => Contract.Split(FrameSource.From(new MemoryStream(input), options), new() { MaxThreads = 1 })) is not var (valid, invalid, report))
        {
            return null;
        }

        RequireSame(report.RowCount, valid.RowCount + invalid.RowCount, "The rows of a split");
        return Spell(valid) + Spell(invalid);
    }

    private static string Spell(Frame frame)
    {
        using var written = new MemoryStream();
        frame.Write(written, new() { MaxThreads = 1 });

        // Kernels decode text without checking it.
        Require(Utf8.IsValid(written.ToArray()), "all text is UTF-8");
        return string.Join(' ', frame.ColumnNames.Select(name => frame[name].Type)) + '\n' + Encoding.UTF8.GetString(written.ToArray());
    }

    private static void RoundTrip(string[] cells)
    {
        string quoted = string.Concat(cells.Select((cell, row) => $"{row},\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"\n"));
        Frame read = Frame.Read(Source("row,cell\n" + quoted, Declared), OneThread);
        RequireCells(cells, read, "quoted by RFC 4180");

        using var written = new MemoryStream();
        read.Write(written, new() { MaxThreads = 1 });
        RequireCells(cells, Frame.Read(FrameSource.From(new MemoryStream(written.ToArray()), new() { AsText = true }), OneThread), "written and detected");
    }

    private static void RequireCells(string[] cells, Frame frame, string how)
    {
        RequireSame(cells.Length, frame.RowCount, $"The rows, {how}");
        for (int row = 0; row < cells.Length; row++)
        {
            RequireSame(cells[row], (string?)frame["cell"][row] ?? "", $"A cell, {how}");
        }
    }
}
