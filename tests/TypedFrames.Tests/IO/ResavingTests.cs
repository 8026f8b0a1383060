using System.Globalization;
using System.Text;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.IO;

public class ResavingTests
{
    private static readonly FrameContract Sales = Contract("""
        columns:
          id: { type: int64 }
          town: { type: string }
          amount: { type: float64, nullable: true }
          sold_on: { type: date }
          paid: { type: bool }
        """);

    [Fact]
    public void A_table_is_the_same_however_it_was_saved_with_a_contract_or_without()
    {
        var random = new Random(6);
        for (int trial = 0; trial < 250; trial++)
        {
            Sale[] rows = [new(1, "Köln", 1234.5, new(2024, 1, 31), true), .. Enumerable.Range(2, random.Pick(3, 40)).Select(id => new Sale(
                id, random.Pick("Bonn", "Évry; Sud", "Paris, Texas", "the \"Hub\"", "a|b"), random.Next(5) == 0 ? null : random.Next(-9_000_000, 900_000_000) / 100.0, new DateOnly(2020, 1, 1).AddDays(random.Next(2000)), random.Next(2) == 0))];
            (string text, Encoding encoding) = (Save(rows, random), random.Pick(new UTF8Encoding(false), Encoding.UTF8, Encoding.Latin1, Encoding.Unicode));
            FrameSource Source() => FrameSource.From(new MemoryStream([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]), new FrameReadOptions { BlockBytes = random.Pick(50, 5000) });

            foreach (Frame frame in new[] { Frame.Read(Source()), Sales.Split(Source()).Valid })
            {
                IEnumerable<object> actual = Enumerable.Range(0, (int)frame.RowCount).SelectMany(row => frame.ColumnNames.Select(name => frame[name][row]));
                Assert.True(rows.SelectMany(row => new object[] { row.Id, row.Town, row.Amount, row.SoldOn, row.Paid }).SequenceEqual(actual), $"{text}\n{frame.Written()}");
            }
        }
    }

    private static string Save(Sale[] rows, Random random)
    {
        (char delimiter, bool quotesAll, string none) = (random.Pick(',', ';', '\t', '|'), random.Next(4) == 0, random.Pick("", "NA", "NULL"));
        (string point, string thousands) = random.Pick((".", ""), (".", ","), (",", ""), (",", "."), (",", "\u00a0"), (",", " "), (".", "'"));
        var numbers = new NumberFormatInfo { NumberDecimalSeparator = point, NumberGroupSeparator = thousands };
        string dates = random.Pick("yyyy-MM-dd", "yyyy/MM/dd", "dd.MM.yyyy", "d/M/yyyy", "M/d/yyyy", "MM-dd-yyyy", "d MMM yyyy", "MMMM d, yyyy", "dd-MMM-yyyy");
        (string yes, string no) = random.Pick(("true", "false"), ("TRUE", "FALSE"), ("Yes", "no"));
        string Line(params string[] fields) => string.Join(delimiter, fields.Select(field => quotesAll || field.AsSpan().ContainsAny(delimiter, '"') ? $"\"{field.Replace("\"", "\"\"")}\"" : field));
        string[] empty = [random.Pick("", Line("", "", "", "", ""))];
        return string.Join(random.Pick("\n", "\r\n", "\r"), [
            .. random.Pick<string[]>([], [$"sep={delimiter}"], ["Sales of 2024"], [Line("Sales of 2024", "", "", "", ""), .. empty]),
            random.Pick(Line("id", "town", "amount", "sold_on", "paid"), Line("ID", "Town", "Amount", "Sold On", "PAID")),
            .. rows.SelectMany(row => (string[])[
                Line($"{row.Id}", row.Town, row.Amount?.ToString("#,0.##", numbers) ?? none, row.SoldOn.ToString(dates, CultureInfo.InvariantCulture), row.Paid ? yes : no),
                .. random.Next(20) == 0 ? empty : []])]);
    }

    private sealed record Sale(long Id, string Town, double? Amount, DateOnly SoldOn, bool Paid);
}
