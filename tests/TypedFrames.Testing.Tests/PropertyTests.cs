namespace TypedFrames.TestingTests;

public sealed class PropertyTests
{
    [Fact]
    public void A_property_that_holds_sees_valid_frames_of_every_size()
    {
        List<long> sizes = [];

        FrameAssert.ForAll<Line>(lines => sizes.Add(lines.Validated().RowCount), new() { Runs = 11, MaxRows = 20 });

        Assert.Equal(Enumerable.Range(0, 11).Select(run => 2L * run), sizes);
    }

    [Fact]
    public void A_failure_is_shrunk_to_the_rows_that_cause_it()
    {
        var failure = Assert.Throws<FrameAssertException>(() => FrameAssert.ForAll<Line>(
            lines => Assert.False(lines.Rows.Any(line => line.Amount == 100) && lines.Rows.Any(line => line is { Day: null, Amount: < 100 })), new() { Runs = 1, MaxRows = 500, Seed = 7 }));

        Assert.Equal([false, true], ((Frame<Line>)failure.Counterexample).Rows.Select(line => line.Amount == 100).Order());
        Assert.IsType<Xunit.Sdk.FalseException>(failure.InnerException);
        Assert.Contains("fails on 2 rows", failure.Message);
        Assert.Contains("Generate(rows: 500, seed: 7)", failure.Message);
    }

    [Fact]
    public async Task Shrinking_keeps_the_contract_met()
    {
        var contract = FrameContract.Parse("formatVersion: 1\ncolumns: { n: { type: int32 } }\nchecks: [{ rowCount: [3, 50] }]");

        var failure = await Assert.ThrowsAsync<FrameAssertException>(() => FrameAssert.ForAllAsync(contract, _ => Task.FromException(new IOException()), new() { Runs = 1 }));

        Assert.Equal(3, failure.Counterexample.RowCount);
    }

    [Fact]
    public void A_property_that_could_not_fail_is_refused()
    {
        var impossible = FrameContract.Parse("formatVersion: 1\ncolumns: { n: { type: int32, checks: [{ atLeast: 2 }, { atMost: 1 }] } }");

        Assert.Equal("unsatisfiable", Assert.Throws<FrameException>(() => FrameAssert.ForAll(impossible, _ => { })).Code);
        Assert.Contains("ForAllAsync", Assert.Throws<FrameException>(() => FrameAssert.ForAll<Line>(async _ => await Task.Yield())).Hint);
    }
}
