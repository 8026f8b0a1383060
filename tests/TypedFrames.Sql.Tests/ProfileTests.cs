namespace TypedFrames.Tests.Databases;

[Collection(nameof(Awkward))]
public sealed class ProfileTests(AwkwardTables tables)
{
    [Theory, DuckDb, PostgreSql, Spark]
    public void Awkward_columns_have_the_figures_that_they_have_in_memory(string engine)
    {
        FrameContract contract = Checks.With([.. "Usual Form Words LongA RealA SingleA MoneyA TextA DayA InstantA ClockA SpanA FlagA TokenA BytesA".Split(' ').Select(column => $"{column} | {{ nullRate: 1 }}")]);
        var options = new FrameProfileOptions { Contract = contract };
        string[] names = [.. contract.Columns.Select(column => column.Name)];

        ProfileReport expected = Awkward.InMemory.Select(names).Profile(options);
        ProfileReport actual = tables.In(engine).Database.Query($"SELECT {string.Join(", ", names.Select(tables.In(engine).Quote))} FROM awkward").Profile(options);

        Same.Lines(expected.Columns.SelectMany(Figures), actual.Columns.SelectMany(Figures));
        Assert.Equal((expected.RowCount, expected.DuplicateRows), (actual.RowCount, actual.DuplicateRows));
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void A_profile_is_saved_and_drift_is_judged_as_for_a_file(string engine)
    {
        using var sandbox = new Sandbox(engine);
        using var scratch = new Scratch();
        (Frame before, Frame after) = (Frame.From(Sale.Dirty(1500)), Frame.From(Sale.Dirty(1500, seed: 2)));
        FrameSource table = sandbox.Create("current_sales", Sale.Dirty(1500, seed: 2));
        before.Profile().Save(scratch.PathOf("before.json"));

        ProfileReport profile = table.Profile(new() { Correlations = true });
        profile.Save(scratch.PathOf("after.json"));
        DriftReport expected = after.DriftFrom(before), actual = table.DriftFrom(scratch.PathOf("before.json"));

        Assert.Equal(profile.ToString(), ProfileReport.Load(scratch.PathOf("after.json")).ToString());
        Assert.Equal(after.Profile(new() { Correlations = true }).Correlations.Single().Pearson.Value, profile.Correlations.Single().Pearson.Value, 9);
        Assert.Equal(after.Profile()["Amount"].Quantile(0.5).Value, profile["Amount"].Quantile(0.5).Value, 0.5);
        Assert.Equal(expected.Columns.Select(column => (column.Name, column.Drifted, column.InVerdict)), actual.Columns.Select(column => (column.Name, column.Drifted, column.InVerdict)));
        Assert.Equal(expected.Columns[1].Ks.Value, actual.Columns[1].Ks.Value, 0.01);
        Assert.True(actual.Drifted);
        Assert.False(after.DriftFrom(scratch.PathOf("after.json")).Drifted);
    }

    [Theory, DuckDb, PostgreSql, Spark]
    public void A_learned_contract_is_the_one_that_a_frame_gives(string engine)
    {
        using var sandbox = new Sandbox(engine);
        RawSale[] rows = [.. Sale.Dirty(300).Select(row => row with { Placed = "x" })];
        FrameSource table = sandbox.Create("sales", rows);

        FrameContract learned = FrameContract.Learn(table);

        Assert.Empty(FrameContract.Diff(FrameContract.Learn(Frame.From(rows)), learned).Select(change => change.ToString()));
        Assert.True(learned.Validate(table).Passed);
    }

    private static IEnumerable<string> Figures(ColumnProfile column) => new object[]
    {
        column.Type, column.Role, column.Nulls, column.Distinct, column.Min, column.Max, $"{column.Mean:G6}", $"{column.Deviation:G9}", $"{column.Skew:F6}", column.MinLength, column.MaxLength, column.MeanLength,
        column.Quantile(0.25), string.Join(", ", column.Commonest), string.Join(", ", column.Shapes), string.Join(", ", column.Histogram),
    }.Select((figure, at) => FormattableString.Invariant($"{column.Name} {at}: {figure}"));
}
