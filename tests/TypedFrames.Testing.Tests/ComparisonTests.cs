namespace TypedFrames.TestingTests;

public sealed class ComparisonTests
{
    private static readonly Line[] Lines = [new(1, 1.5, "a", null), new(2, double.NaN, "b", new(2024, 1, 2)), new(3, 0, "c", null)];

    [Fact]
    public void A_failure_shows_each_kind_of_difference()
    {
        Frame actual = Frame.From([new { Id = 3, Amount = -0.0, Kind = "C", Note = 1 }, new { Id = 1, Amount = 1.6, Kind = "a", Note = 1 }, new { Id = 4, Amount = 2.0, Kind = "a", Note = 1 }]);

        var failure = Assert.Throws<FrameAssertException>(() => FrameAssert.Equal(Frame.From(Lines), actual, new() { Key = ["id"] }));

        Assert.StartsWith(
            """
            DIFFERENT: expected 3 rows, found 3

            the column 'Day' is missing

            the column 'Note' is unexpected

            1 row is missing
              Id=2: Amount=NaN, Kind='b'

            1 row is unexpected
              Id=4: Amount=2.0, Kind='a'

            Amount: 1 value differs
              Id=1: expected 1.5, found 1.6

            Kind: 1 value differs
              Id=3: expected 'c', found 'C'
            """.ReplaceLineEndings(),
            failure.Message);
        Assert.Equal((0, "1.5", "1.6"), failure.Comparison.Differences[4].Examples.Select(example => (example.Row, example.Expected, example.Actual)).Single());
    }

    [Fact]
    public async Task A_table_equals_its_own_file_unless_the_shape_must_be_exact()
    {
        using var scratch = new Scratch();
        Frame.From(Lines).Write(scratch.PathOf("lines.csv"));

        await FrameAssert.EqualAsync(Frame.From(Lines), scratch.PathOf("lines.csv"));

        Assert.Equal("Id: expected int32, found int64", Assert.Single(FrameComparison.Of(Frame.From(Lines), scratch.PathOf("lines.csv"), new() { ExactShape = true }).Differences).Message);
        Assert.Equal(DifferenceKind.ColumnOrder, FrameComparison.Of(Frame.From([new { A = 1, B = 2 }]), Frame.From([new { B = 2, A = 1 }]), new() { ExactShape = true }).Differences[0].Kind);
    }

    [Fact]
    public void Values_are_equal_only_if_they_are_the_same_number_or_within_the_tolerance()
    {
        static bool Same<TA, TB>(TA a, TB b, double tolerance = 0, double relative = 0) =>
            FrameComparison.Of(Frame.From([new { X = a }]), Frame.From([new { X = b }]), new() { Tolerance = tolerance, RelativeTolerance = relative }).AreEqual;

        Assert.Equal([true, true, true, true, true, true, true], [Same(1, 1.0), Same(0.1f, 0.1), Same(1.50m, 1.5), Same(1.0, 1.1, 0.11), Same(100, 101.0, 0, 0.01), Same(1.0m, 1.1m, 0.1), Same<double[], double[]>([1], [1.01], 0.1)]);
        Assert.Equal(
            [false, false, false, false, false, false, false, false],
            [Same((1L << 53) + 1, (double)(1L << 53)), Same(1, 2, 5), Same(1, "1"), Same<string, string>("", null), Same(double.PositiveInfinity, 1e308, 0, 1), Same(double.NaN, 0.0, 1e9), Same(-1, ulong.MaxValue), Same<int[], int[]>([1], [1, 1])]);
    }

    [Fact]
    public void In_any_order_the_counts_are_those_of_bags()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            Line[] Some() => [.. Enumerable.Range(0, random.Next(trial < 95 ? 12 : 20_000)).Select(_ => new Line(random.Next(3), random.Next(2), "a", random.Next(2) == 0 ? null : DateOnly.MinValue))];
            (Line[] expected, Line[] actual) = (Some(), Some());
            int shared = expected.CountBy(line => line).Sum(line => Math.Min(line.Value, actual.Count(other => other == line.Key)));

            FrameComparison comparison = FrameComparison.Of(Frame.From(expected), Frame.From(actual), new() { AnyOrder = true });

            Assert.Equal((expected.Length - shared, actual.Length - shared, 0), (Count(comparison, DifferenceKind.MissingRows), Count(comparison, DifferenceKind.UnexpectedRows), Count(comparison, DifferenceKind.Values)));
        }
    }

    [Theory, InlineData(60), InlineData(20_000)]
    public void Shuffled_rows_with_noise_find_their_partners(int rows)
    {
        var random = new Random(2);
        var expected = Enumerable.Range(0, rows).Select(_ => new { X = random.NextDouble() * rows / 20, Y = random.NextDouble() * (rows < 100 ? 1 : 1e6) }).ToArray();
        var actual = expected.Select(row => new { X = row.X + random.NextDouble() * 0.2 - 0.1, Y = row.Y + random.NextDouble() * 0.2 - 0.1 }).OrderBy(_ => random.Next()).ToArray();

        FrameAssert.Equal(Frame.From(expected), Frame.From(actual), new() { AnyOrder = true, Tolerance = 0.1001 });

        Assert.False(FrameComparison.Of(Frame.From(expected), Frame.From(actual), new() { AnyOrder = true, Tolerance = 0.01 }).AreEqual);
    }

    [Fact]
    public void Rows_that_share_a_key_are_paired_with_their_equals_first()
    {
        Line[] expected = [new(1, 1, "a", null), new(1, 2, "a", null), new(1, 3, "a", null)];

        FrameComparison comparison = FrameComparison.Of(Frame.From(expected), Frame.From([expected[2], expected[1], expected[0] with { Amount = 9 }]), new() { Key = ["Id"] });

        Assert.Equal("Id=1: expected 1.0, found 9.0", Assert.Single(Assert.Single(comparison.Differences).Examples).ToString());
    }

    [Fact]
    public void One_bad_cell_in_a_file_is_one_value_that_differs()
    {
        FrameComparison comparison = FrameComparison.Of(new MemoryStream("a,b\n11,x\n1.50,x\nNA,x\nNA,x\n"u8.ToArray()), new MemoryStream("a,b\n11,x\n1.50,x\nNA,x\noops,x\n"u8.ToArray()));

        Assert.Equal([DifferenceKind.Type, DifferenceKind.Values], comparison.Differences.Select(difference => difference.Kind));
        Assert.Equal("row 3: expected null, found 'oops'", Assert.Single(comparison.Differences[1].Examples).ToString());
    }

    [Fact]
    public void Long_text_is_shown_where_it_parts() => Assert.EndsWith(
        $"…{new string('x', 20)}a', found …{new string('x', 20)}b'",
        FrameComparison.Of(Frame.From([new { T = new string('x', 500) + "a" }]), Frame.From([new { T = new string('x', 500) + "b" }])).ToString());

    [Fact]
    public void A_misspelt_key_or_ignored_column_is_an_error()
    {
        Assert.Contains("'Id'", Assert.Throws<FrameException>(() => FrameComparison.Of(Frame.From(Lines), Frame.From(Lines), new() { Key = ["Idd"] })).Hint);
        Assert.Contains("'Day'", Assert.Throws<FrameException>(() => FrameComparison.Of(Frame.From(Lines), Frame.From(Lines), new() { Ignore = ["Dai"] })).Hint);
        Assert.True(FrameComparison.Of(Frame.From(Lines), Frame.From(Lines).Drop("Day"), new() { Ignore = ["day"] }).AreEqual);
    }

    private static long Count(FrameComparison comparison, DifferenceKind kind) => comparison.Differences.Where(difference => difference.Kind == kind).Sum(difference => difference.Count);
}
