namespace TypedFrames.Tests.Tracing;

public class BlameTests
{
    private static readonly Home[] Training = Homes.Make(1), Batch = Homes.Make(2);
    private static readonly FrameTraceOptions Logged = new() { Prediction = "guess", Label = "price" };

    private static readonly Dictionary<string, Func<Home, Home>> Damages = new()
    {
        ["area in square feet"] = home => home with { Area = home.Area * 10.76 },
        ["age in months"] = home => home with { Age = home.Age * 12 },
        ["age missing"] = home => home with { Age = null },
    };

    private static readonly Dictionary<string, Func<Home[], TraceReport>> Ways = new()
    {
        ["model"] = homes => homes.Inputs().Trace(new() { Model = Homes.Model }),
        ["model and reference"] = homes => homes.Inputs().Trace(new() { Model = Homes.Model, Reference = Training.Inputs() }),
        ["predictions"] = homes => homes.Logged().Drop("price").Trace(new() { Prediction = "guess" }),
        ["labels"] = homes => homes.Logged().Trace(Logged),
        ["labels and reference"] = homes => homes.Logged().Trace(Logged with { Reference = Training.Logged() }),
    };

    public static TheoryData<string> EachWay { get; } = [.. Ways.Keys];

    [Theory, MemberData(nameof(EachWay))]
    public void The_damaged_column_and_rows_come_first(string way) => Assert.All(Damages, damage =>
    {
        TraceReport report = Ways[way](Batch.Damaged(damage.Value));

        Assert.Equal(damage.Key.Split(' ')[0], report.Columns[0].Name);
        Assert.Equal(50, report.Rows.Count);
        Assert.InRange(report.Rows.Count(row => Homes.IsDamaged(row.Row)), 47, 50);
        Assert.StartsWith($"{report.Columns[0].Name} is ", report.Rows[0].Reason);
    });

    [Theory, MemberData(nameof(EachWay))]
    public void Sound_data_is_not_blamed(string way)
    {
        TraceReport report = Ways[way](Batch);

        Assert.Equal((0, 0, 0), (report.FaultyRows, report.Slices.Count, report.Attribution.Count));
    }

    [Fact]
    public void Rare_counts_and_occasional_charges_are_no_faults()
    {
        var random = new Random(1);
        Frame trips = Homes.Table("riders,toll,guess\n" + string.Concat(Enumerable.Range(0, 1000).Select(row =>
            $"{(row % 5 == 0 ? random.Pick(2, 2, 3, 4, 5, 5, 6) : 1)},{(random.Next(15) == 0 ? random.Pick("5.76", "6.5") : "0")},{row}.5\n")));

        Assert.Equal(0, trips.Trace(new() { Prediction = "guess" }).FaultyRows);
    }

    [Fact]
    public void A_new_category_is_found_against_a_reference_or_its_saved_profile()
    {
        using var scratch = new Scratch();
        Training.Inputs().Profile().Save(scratch.PathOf("training.json"));

        Assert.All<FrameSource>([Training.Inputs(), scratch.PathOf("training.json")], reference =>
        {
            TraceReport report = Batch.Damaged(home => home with { Region = "Nord" }).Inputs().Trace(new() { Model = Homes.Model, Reference = reference });

            Assert.Equal(("region", "50 cells at fault: a value that the reference lacks"), (report.Columns[0].Name, report.Columns[0].Reason));
            Assert.All(report.Rows, row => Assert.True(Homes.IsDamaged(row.Row)));
        });
    }

    [Fact]
    public void Scores_follow_their_formulas_and_come_worst_first()
    {
        TraceReport report = Batch.Damaged(Damages["age missing"]).Logged().Trace(Logged with { Top = 200 });

        Assert.All(report.Rows, row => Assert.Equal(50 * row.Faults + 30 * row.Anomaly + 20 * row.Doubt, row.Score, 9));
        Assert.All(report.Columns, column => Assert.Equal(60 * column.Importance + 40 * column.Faults, column.Score, 9));
        Assert.Equal(report.Rows.Select(row => row.Score).OrderDescending(), report.Rows.Select(row => row.Score));
        Assert.Equal(report.Columns.Select(column => column.Score).OrderDescending(), report.Columns.Select(column => column.Score));
        Assert.Equal((200, 4), (report.Rows.Count, report.Columns.Count));
    }

    [Theory, InlineData("model", ImportanceSource.Permutation), InlineData("predictions", ImportanceSource.Surrogate)]
    public void Importance_is_each_terms_share_of_the_formula(string way, ImportanceSource source)
    {
        double Moves(Func<Home, double> term) => Batch.Zip(Training, (one, other) => Math.Abs(term(one) - term(other))).Average();
        (string Name, double Moves)[] terms = [("area", Moves(home => 3 * home.Area.Value)), ("age", Moves(home => 2 * home.Age.Value)), ("region", Moves(home => home.Region == "North" ? 20 : 0)), ("noise", 0)];

        TraceReport report = Ways[way](Batch);

        Assert.Equal(source, report.ImportanceSource);
        Assert.All(terms, term => Assert.Equal(term.Moves / terms.Sum(each => each.Moves), report.Columns.Single(column => column.Name == term.Name).Importance, 0.03));
    }

    [Fact]
    public void A_models_own_importance_is_used_and_none_is_measured()
    {
        int calls = 0;
        FrameModel model = FrameModel.From(frame => Interlocked.Increment(ref calls) > 0 ? frame.Get<double>("area") : null).WithImportance(new Dictionary<string, double> { ["noise"] = 3, ["age"] = 1 });

        TraceReport report = Batch.Inputs().Trace(new() { Model = model });

        Assert.Equal((ImportanceSource.Model, 1), (report.ImportanceSource, calls));
        Assert.Equal([("noise", 0.75), ("age", 0.25)], report.Columns.Take(2).Select(column => (column.Name, column.Importance)));
    }

    [Fact]
    public void The_slice_in_which_errors_gather_is_named()
    {
        // The model copes with a missing age everywhere but in the north.
        Home[] homes = [.. Batch.Select((home, row) => row % 5 == 0 ? home with { Age = null } : home).Select(home => home is { Age: null, Region: not "North" } ? home with { Price = home.Guess } : home)];
        Home[] inside = Array.FindAll(homes, home => home is { Age: null, Region: "North" });

        TraceReport report = homes.Logged().Trace(Logged);

        Assert.Equal(("age is null and region = North", inside.Length), (report.Slices[0].Condition, report.Slices[0].RowCount));
        Assert.Equal(inside.Average(home => Math.Abs(home.Guess - home.Price)), report.Slices[0].Error, 0.01);
        Assert.Equal(homes.Average(home => Math.Abs(home.Guess - home.Price)), report.Error.Value, 0.01);
    }

    [Fact]
    public void Lost_accuracy_goes_to_the_change_that_cost_it_and_not_to_a_harmless_one()
    {
        Home[] homes = [.. Batch.Select(home => home with { Age = home.Age + 15, Noise = home.Noise * 100 })];

        TraceReport report = homes.Logged().Trace(Logged with { Reference = Training.Logged() });

        Assert.Equal("age", report.Attribution[0].Name);
        Assert.InRange(report.Attribution[0].Share, 0.6, 1);
        Assert.Equal(Training.Average(home => Math.Abs(home.Guess - home.Price)), report.ReferenceError.Value, 0.01);
        Assert.DoesNotContain(report.Attribution, column => column.Name != "age" && column.Share > 0.1);
    }

    [Fact]
    public void A_column_that_is_lost_in_every_row_explains_the_loss()
    {
        TraceReport report = Batch.Select(home => home with { Age = null }).Logged().Trace(Logged with { Reference = Training.Logged() });

        Assert.Equal(("age", "age"), (report.Columns[0].Name, Assert.Single(report.Attribution).Name));
        Assert.InRange(report.Attribution[0].Share, 0.6, 1);
    }

    [Fact]
    public void A_contracts_failures_are_faults()
    {
        FrameContract contract = FrameContract.Parse("{ formatVersion: 1, columns: { age: { type: float64, checks: [{ atMost: 60 }] } } }");

        TraceReport report = Batch.Logged().Trace(Logged with { Contract = contract });

        Assert.Equal(Batch.Count(home => home.Age > 60), report.FaultyRows);
        Assert.Contains("against the contract's atMost", report.Rows[0].Reason);
    }

    [Fact]
    public async Task The_report_does_not_depend_on_threads_or_on_blocking()
    {
        Frame batch = Batch.Damaged(Damages["age in months"]).Logged();
        FrameTraceOptions options = Logged with { Reference = Training.Logged() };

        Assert.Equal(batch.Trace(options with { MaxThreads = 1 }).ToJson().Checked(), (await batch.TraceAsync(options with { MaxThreads = 4 })).ToJson().Checked());
    }
}
