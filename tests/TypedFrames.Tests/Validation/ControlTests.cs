using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Validation;

public class ControlTests
{
    private static readonly FrameContract Numbers = Contract("""
        columns:
          n: { type: int32, tags: [cheap], checks: [{ noneOf: [300, 700] }] }
          k: { type: int32, checks: [unique, { atLeast: 1, severity: warning, tags: [cheap] }] }
        checks: [{ rowCount: [1, 5] }]
        """);

    // Row 500 has a bad type, and row 900 repeats the key of row 1.
    private static readonly string Text = "n,k\n" + string.Concat(Enumerable.Range(0, 1_000).Select(row => $"{(row == 500 ? "x" : row)},{(row == 900 ? 1 : row)}\n"));

    public static TheoryData<FrameValidationOptions, long, string[]> Reductions => new()
    {
        { new() { Depth = ValidationDepth.Shape }, 1_000, ["n type: 500"] },
        { new() { Depth = ValidationDepth.Off }, 0, [] },
        { new() { Tags = ["cheap"] }, 1_000, ["n type: 500", "n noneOf: 300 700", "k atLeast: 0"] },
        { new() { Head = 501 }, 501, ["n type: 500", "n noneOf: 300", "k atLeast: 0"] },
        { new() { StopAtFirstFailure = true }, 301, ["n noneOf: 300", "k atLeast: 0"] },
    };

    [Theory]
    [MemberData(nameof(Reductions), DisableDiscoveryEnumeration = true)]
    public void A_reduced_validation_says_so_and_a_split_is_never_reduced(FrameValidationOptions options, long rows, string[] failures)
    {
        foreach (int blockBytes in new[] { 64, 100_000 })
        {
            ValidationReport report = Numbers.Validate(Csv(Text, new() { BlockBytes = blockBytes }), options);

            Assert.Equal(failures, report.Failures());
            Assert.Equal((rows, true, "reduced"), (report.RowCount, report.IsReduced, Assert.Single(report.Notices).Code));
        }

        Assert.Equal(Numbers.Validate(Csv(Text)).ToJson().Checked(), Numbers.Split(Csv(Text), options).Report.ToJson().Checked());
    }

    [Fact]
    public void A_read_with_validation_off_still_keeps_its_types()
    {
        var off = new FrameValidationOptions { Depth = ValidationDepth.Off };

        Assert.Equal([300], Numbers.Read(Csv("n,k\n300,0\n"), off).Get<int>("n"));
        Assert.Throws<FrameValidationException>(() => Numbers.Read(Csv("n,k\n,0\n"), off));
    }

    [Fact]
    public void A_sample_depends_on_its_seed_alone_and_keeps_rows_and_lines()
    {
        FrameContract failsAll = Contract("columns: { k: { type: int32, checks: [{ atMost: -1 }] } }");
        (long?, long?)[] Sampled(int seed, int blockBytes) => [.. failsAll
            .Validate(Csv(Text, new() { BlockBytes = blockBytes }), new FrameValidationOptions { Sample = 0.2, Seed = seed, MaxExamples = 1_000 })
            .Checks[^1].Examples.Select(example => (example.Row, example.Line))];

        Assert.InRange(Sampled(1, 64).Length, 160, 240);
        Assert.Equal(Sampled(1, 64), Sampled(1, 100_000));
        Assert.NotEqual(Sampled(1, 64), Sampled(2, 64));
        Assert.All(Sampled(1, 64), example => Assert.Equal(example.Item1 + 2, example.Item2));
    }

    [Fact]
    public void The_environment_is_read_only_by_those_who_ask()
    {
        Environment.SetEnvironmentVariable("TYPEDFRAMES_VALIDATION", "Shape");
        Assert.Equal((ValidationDepth.Shape, false), (FrameValidationOptions.DepthFromEnvironment(), Numbers.Validate(Csv(Text)).IsReduced));

        Environment.SetEnvironmentVariable("TYPEDFRAMES_VALIDATION", "0");
        Assert.Throws<FrameException>(() => FrameValidationOptions.DepthFromEnvironment());

        Environment.SetEnvironmentVariable("TYPEDFRAMES_VALIDATION", null);
        Assert.Equal(ValidationDepth.Full, FrameValidationOptions.DepthFromEnvironment());
    }

    [Fact]
    public void Failures_make_a_frame()
    {
        Frame failures = Numbers.Validate(Csv(Text), new FrameValidationOptions { MaxExamples = int.MaxValue }).ToFrame();

        Assert.Equal(["type", "noneOf", "noneOf", "unique", "atLeast", "rowCount"], failures.Get<string>("check"));
        Assert.Equal([502, 302, 702, 902, 2, null], failures.Get<long?>("line"));
    }

    [Fact]
    public async Task Splitting_batch_by_batch_into_writers_equals_splitting_the_whole()
    {
        using var scratch = new Scratch();
        SplitResult<Frame> whole = Numbers.Split(Csv(Text));
        using FrameWriter valid = new(scratch.PathOf("valid.arrow")), invalid = new(scratch.PathOf("invalid.csv"));
        List<ValidationReport> reports = [];

        await foreach (SplitResult<Frame> batch in Numbers.SplitBatchesAsync(FrameSource.From(new Trickle(System.Text.Encoding.UTF8.GetBytes(Text), asyncOnly: true), new() { BlockBytes = 500 })))
        {
            await valid.AppendAsync(batch.Valid);
            invalid.Append(batch.Invalid);
            reports.Add(batch.Report);
        }

        Assert.False(File.Exists(scratch.PathOf("valid.arrow")));
        await valid.CommitAsync();
        invalid.Commit();
        Assert.Equal(whole.Valid.Written(), Frame.Read(scratch.PathOf("valid.arrow")).Written());
        Assert.Equal(whole.Invalid.Written(), File.ReadAllText(scratch.PathOf("invalid.csv")));
        Assert.Equal(whole.Report.ToJson().Checked(), reports[^1].ToJson().Checked());
        Assert.True(reports.Count > 10 && reports[0].Passed);
        Assert.Throws<InvalidOperationException>(() => valid.Append(whole.Valid));
    }

    [Fact]
    public void Reading_batches_gives_no_row_from_a_failing_batch_on_and_judges_the_table_last()
    {
        long rows = 0;
        void ReadAll(string text) => Numbers.ReadBatches(Csv(text, new() { BlockBytes = 64 })).ToList().ForEach(batch => rows += batch.RowCount);

        Assert.InRange(Numbers.ReadBatches(Csv(Text, new() { BlockBytes = 64 })).TakeWhile(batch => (rows += batch.RowCount) < 280).Count(), 10, 280);
        Assert.Equal(["n noneOf: 300", "k atLeast: 0"], Assert.Throws<FrameValidationException>(() => ReadAll(Text)).Report.Failures());
        Assert.Equal(["rowCount:"], Assert.Throws<FrameValidationException>(() => ReadAll("n,k\n")).Report.Failures());
        Assert.Equal(["a"], Assert.Single(Frame.ReadBatches(Csv("a\n"))).ColumnNames);
    }

    [Fact]
    public void A_writer_that_is_not_committed_leaves_the_old_file_and_refuses_other_columns()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("t.csv", "old");
        using (var writer = new FrameWriter(path))
        {
            writer.Append(Frame.Read(Csv("a\n1\n")));
            Assert.Contains("(a: string)", Assert.Throws<FrameException>(() => writer.Append(Frame.Read(Csv("a\nx\n")))).Message);
        }

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }
}
