using System.Text;
using static TypedFrames.Fuzz.Oracle;

namespace TypedFrames.Fuzz;

/// <summary>The input is a file, and also the cells of a table that must survive being written and read.</summary>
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
        var options = new FrameReadOptions { Mode = Enum.GetValues<FrameReadMode>()[input.Length % 3] };
        if (UnlessRefused(() => Frame.Read(FrameSource.From(new MemoryStream(input), options), OneThread)) is { } frame)
        {
            RequireValidText(frame);
        }

        if (UnlessRefused(() => Contract.Split(FrameSource.From(new MemoryStream(input)), new() { MaxThreads = 1 })) is var (valid, invalid, report))
        {
            RequireSame(report.RowCount, valid.RowCount + invalid.RowCount, "The rows of a split");
            RequireValidText(invalid);
        }

        RoundTrip(Encoding.UTF8.GetString(input).Replace('\0', ' ').Split('|'));
    }

    // Kernels decode text without checking it.
    private static void RequireValidText(Frame frame)
    {
        foreach (Data.TextChunk chunk in frame.GetBatches().SelectMany(batch => batch.Columns).OfType<Data.TextChunk>())
        {
            Require(Enumerable.Range(0, chunk.Length).All(row => System.Text.Unicode.Utf8.IsValid(chunk.View[row])), "all text is UTF-8");
        }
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
