using System.Globalization;
using Apache.Arrow;
using Apache.Arrow.Types;
using Peers;
using TypedFrames;
using static Stress.Orders;

namespace Stress;

/// <summary>Data that is unkind to a validator, each against data that is kind.</summary>
internal static class BadDays
{
    private const int Rows = 2_000_000;

    public static IEnumerable<Figure> Measure(string folder)
    {
        FrameContract contract = FrameContract.Of<Order>();
        yield return Figure.Ratio("every row failing against none", Validating(contract, Frame.From(Broken(Rows)), passes: false), Validating(contract, Frame.From(Clean(Rows)))) with { Most = 2 };
        yield return QuotedText(folder) with { Most = 2 };
        yield return Dictionary() with { Most = 1.5 };

        const int Cells = 60_000_000;
        (Frame wide, Frame narrow) = (Numbers(2000, Cells / 2000), Numbers(12, Cells / 12));
        yield return Figure.Ratio("2,000 columns against 12, in memory", Validating(Ranges(wide), wide), Validating(Ranges(narrow), narrow)) with { Most = 2 };
        (string wideFile, string narrowFile) = (Path.Combine(folder, "wide.csv"), Path.Combine(folder, "narrow.csv"));
        wide.Write(wideFile);
        narrow.Write(narrowFile);
        yield return Figure.Ratio("2,000 columns against 12, from CSV", Validating(Ranges(wide), wideFile), Validating(Ranges(narrow), narrowFile)) with { Most = 2 };
    }

    // Every field is quoted, and the text has accents, commas and quotes of its own.
    private static Figure QuotedText(string folder)
    {
        const string Columns = "order_id,amount,placed,status,country,sku,note";
        FrameContract contract = FrameContract.Parse("""
            formatVersion: 1
            columns:
              order_id: { type: int64, checks: [unique] }
              amount:   { type: float64, checks: [{ between: [0, 10000] }] }
              placed:   { type: date }
              status:   { type: string, checks: [{ oneOf: [Paid, Refunded, Payé, Remboursé] }] }
              country:  { type: string, checks: [{ textLength: [2, 2] }] }
              sku:      { type: string, checks: [{ matches: '\w{3}-[0-9]{6}' }] }
              note:     { type: string, checks: [{ textLength: [1, 60] }] }
            """);
        (string plain, string quoted) = (Path.Combine(folder, "plain.csv"), Path.Combine(folder, "quoted.csv"));
        File.WriteAllLines(plain, Clean(Rows).Select(order => string.Create(
            CultureInfo.InvariantCulture, $"{order.OrderId},{order.Amount},{order.Placed:O},{(order.Quantity > 30 ? "Paid" : "Refunded")},{order.Country},{order.Sku},for shop {order.CustomerId} by the big gate")).Prepend(Columns));
        File.WriteAllLines(quoted, Clean(Rows).Select(order => string.Create(
            CultureInfo.InvariantCulture,
            $"\"{order.OrderId}\",\"{order.Amount}\",\"{order.Placed:O}\",\"{(order.Quantity > 30 ? "Payé" : "Remboursé")}\",\"Ö{order.Country[0]}\",\"RÉF{order.Sku[3..]}\",\"für café {order.CustomerId}, {(order.Quantity < 10 ? "\"\"東京\"\"" : "東京")} près\"")).Prepend(Columns));
        return Figure.Ratio("quoted, non-ASCII CSV against plain, by the byte", Validating(contract, quoted), Validating(contract, plain), (double)new FileInfo(plain).Length / new FileInfo(quoted).Length);
    }

    // If each row's value were checked, long values would take many times as long as short ones.
    private static Figure Dictionary()
    {
        const int Entries = 20_000;
        static Action Of(int length)
        {
            var random = new Random(1);
            using StringArray entries = new StringArray.Builder().AppendRange(Enumerable.Range(0, Entries).Select(_ => random.GetString("abcdefgh", length))).Build();
            using Int32Array indices = new Int32Array.Builder().AppendRange(Enumerable.Range(0, 10 * Rows).Select(_ => random.Next(Entries))).Build();
            var column = new DictionaryArray(new DictionaryType(Int32Type.Default, StringType.Default, ordered: false), indices, entries);
            Frame words = Frame.Read(new RecordBatch.Builder().Append("word", nullable: false, column).Build());

            // A contract remembers what it has found of a dictionary, so each run has a new one.
            return () => Validating(FrameContract.Parse("formatVersion: 1\ncolumns: { word: { type: string, checks: [{ matches: '[a-h]+' }] } }"), words)();
        }

        return Figure.Ratio("a dictionary of 80-byte values against one of 4-byte values", Of(80), Of(4));
    }

    private static Frame Numbers(int columns, int rows)
    {
        var random = new Random(1);
        var table = new RecordBatch.Builder();
        for (int column = 0; column < columns; column++)
        {
            table.Append($"c{column}", nullable: false, new DoubleArray.Builder().AppendRange(Enumerable.Range(0, rows).Select(_ => random.Next(100_000) / 100.0)).Build());
        }

        using RecordBatch batch = table.Build();
        return Frame.Read(batch);
    }

    private static FrameContract Ranges(Frame table) =>
        FrameContract.Parse($"formatVersion: 1\ncolumns:\n{string.Concat(table.ColumnNames.Select(name => $"  {name}: {{ type: float64, checks: [{{ between: [0, 1000] }}] }}\n"))}");
}
