using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Data;
using TypedFrames.Tests.Operations;

namespace TypedFrames.Tests.Data;

public class ViewingTests
{
    [Fact]
    public void A_frame_prints_as_an_aligned_table_with_types()
    {
        Frame frame = Frame.From([new { Id = 1, City = "東京", Rate = (double?)0.25 }, new { Id = 200, City = "null", Rate = (double?)null }]);

        Assert.Equal(
            """
            2 rows, 3 columns
               Id  City         Rate
            int32  string?  float64?
            -----  -------  --------
                1  東京         0.25
              200  "null"       null
            """.ReplaceLineEndings("\n"),
            frame.ToString());
    }

    [Fact]
    public void A_large_frame_shows_its_ends_and_no_control_characters()
    {
        string[] lines = Tables.AllSales[^1].Frame.ToString().Split('\n');

        Assert.Equal(("40,000 rows, 22 columns", 15), (lines[0], lines.Length));
        Assert.StartsWith("39999 ", lines[^1]);
        Assert.Contains(" ... ", lines[1]);
        Assert.DoesNotContain(Frame.From(["a\nb\u001b[0m" + new string('x', 99)]).ToString().Split('\n')[^1], char.IsControl);
    }

    [Fact]
    public void The_debugger_shows_columns_and_rows()
    {
        var view = new FrameDebugView(Frame.Range(5, 5000, "n"));

        Assert.Equal(["n: int64, 5,000 rows"], view.Columns.Select(column => column.ToString()));
        Assert.Equal((1000, "n = 6"), (view.Rows.Length, view.Rows[1].ToString()));
    }

    [Fact]
    public void Spans_are_the_columns_own_memory()
    {
        (Sale[] rows, Frame<Sale> frame) = Tables.AllSales[^1];
        List<long> all = [];

        foreach (ReadOnlySpan<long> span in frame.Units.Spans())
        {
            all.AddRange(span);
        }

        Samples.AssertSame(rows.Select(s => s.Units), all);
        Assert.True(Unsafe.AreSame(ref MemoryMarshal.GetReference(frame.Units.Spans()[0]), ref MemoryMarshal.GetReference(frame.Take(2000).Units.Spans()[0])));
    }
}
