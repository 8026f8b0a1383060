using System.Text.Json.Nodes;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Repair;

public class DetectReportTests
{
    private const string Parcels = "id,weight,note\n1,4 kg,\n2,N/A,fragile\n3,5,\n";

    [Fact]
    public async Task A_report_gives_the_cells_as_written_in_every_form()
    {
        DetectionReport report = await Csv(Parcels).DetectAsync(cancellationToken: CancellationToken.None);

        Assert.Equal(["row", "column", "reason", "suggestion", "confidence", "value"], report.ToFrame().ColumnNames);
        Assert.Equal(["4 kg", "N/A"], report.ToFrame().Values("value"));
        Assert.Equal(["4", ""], JsonNode.Parse(report.ToJson().Checked())["cells"].AsArray().Select(cell => (string)cell["suggestion"]));
        Assert.StartsWith("SUSPECT: 2 cells in 3 rows", report.ToString(), StringComparison.Ordinal);
        Assert.Equal("row 1: weight is 'N/A': a word for a missing value; perhaps null (0.90)", report.Cells[1].ToString());
    }

    [Fact]
    public void Options_narrow_what_is_reported()
    {
        Assert.Empty(Csv(Parcels).Detect(new() { Ignore = ["Weight"] }).Cells);
        Assert.Empty(Csv(Parcels).Detect(new() { MinConfidence = 0.95 }).Cells);
        Assert.Empty(Csv(Parcels).Detect(new() { Contract = Contract("columns: { weight: { type: int64, nullable: true } }") }).Cells);
        Assert.Contains("weight", Assert.Throws<FrameException>(() => Csv(Parcels).Detect(new() { Ignore = ["wieght"] })).Message, StringComparison.Ordinal);
        Assert.Throws<ArgumentOutOfRangeException>(() => new FrameDetectOptions { MinConfidence = double.NaN });
    }

    [Fact]
    public void Any_table_can_be_judged()
    {
        var random = new Random(6);
        string[] pieces = ["1", "20", "0", ",", ".", "-", " ", "kg", "$", "%", "e", "NA", "é", "Ab", "\uE000", ":", "😀", "s"];
        for (int trial = 0; trial < 400; trial++)
        {
            string[] values = [null, .. Enumerable.Range(0, random.Next(1, 30)).Select(_ => random.Text(4, pieces))];
            string Cell() => values[(int)(values.Length * Math.Pow(random.NextDouble(), 3) + trial) % values.Length];
            var rows = Enumerable.Range(0, random.Next(150)).Select(row => new { one = Cell(), other = row % 20 == 0 ? Cell() : $"{row} {values[1]}", list = new[] { row % 3 } }).ToArray();

            Assert.All(Frame.From(rows).Detect().Cells, cell => Assert.Equal(cell.Column == "one" ? rows[cell.Row].one : rows[cell.Row].other, cell.Value));
        }
    }
}
