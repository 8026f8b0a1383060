using System.Text;
using Xunit.Abstractions;

namespace TypedFrames.Tests.Drift;

public class SavedProfileDriftTests(ITestOutputHelper output)
{
    [CorpusFact]
    public void On_the_corpus_a_saved_profile_gives_nearly_the_exact_figures()
    {
        var errors = new List<(double Ks, double Psi, string Where)>();
        int largest = 0;
        foreach (string path in Directory.GetFiles(Path.Combine(Repository.Corpus, "tables"), "*.csv"))
        {
            Frame table = Frame.Read(FrameSource.From(path, new() { Mode = FrameReadMode.Permissive }));
            int half = (int)table.RowCount / 2;
            foreach ((Frame before, Frame after) in new[] { (table.Take(half), table.Skip(half)), (table.Skip(half), table.Take(half)), (table, table.Take(half / 4 + 1)), (table, table.Sample(half, seed: 1)) })
            {
                string saved = before.Profile().ToJson().Checked();
                ProfileReport profile = ProfileReport.Parse(saved);
                largest = Math.Max(largest, Encoding.UTF8.GetByteCount(saved) / table.ColumnNames.Count);
                errors.AddRange(after.DriftFrom(before).Columns.Zip(after.DriftFrom(profile).Columns).Where(pair => pair.First.Ks is not null || profile[pair.First.Name].Distinct <= 200)
                    .Select(pair => (Gap(pair.First.Ks, pair.Second.Ks), Gap(pair.First.Psi, pair.Second.Psi), $"{Path.GetFileName(path)} {pair.First.Name}")));
            }
        }

        output.WriteLine($"{errors.Count} comparisons; KS off by at most {errors.Max(error => error.Ks)}, PSI by {errors.Max(error => error.Psi)}; at most {largest} bytes a column");
        Assert.DoesNotContain(errors, error => error.Ks > 0.005 || error.Psi > 0.01);
        Assert.InRange(largest, 1, 20_000);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0.3, true)]
    public void Over_the_memory_budget_the_figures_are_close_and_marked(double shift, bool drifted)
    {
        (Frame before, Frame after) = (Table(1, 0), Table(2, shift));

        (DriftReport exact, DriftReport rough) = (after.DriftFrom(before), after.DriftFrom(before, new() { MemoryBudget = 1_000_000 }));

        Assert.Equal((false, true, "approximate"), (exact.IsApproximate, rough.IsApproximate, Assert.Single(rough.Notices).Code));
        Assert.Equal([drifted, drifted, false], rough.Columns.Select(column => column.Drifted));
        Assert.Equal(exact.Columns[0].Ks.Value, rough.Columns[0].Ks.Value, 0.005);
        Assert.All([0, 1], at => Assert.Equal(exact.Columns[at].Psi.Value, rough.Columns[at].Psi.Value, 0.01));
        Assert.Equal((before.RowCount, after.RowCount), (rough.ReferenceRowCount, rough.RowCount));
    }

    [Theory]
    [InlineData(530_000)]
    [InlineData(4_200_000)]
    public void The_quantiles_of_a_table_that_is_sampled_are_within_their_stated_error(int rows)
    {
        // Each value is its own rank.
        ColumnProfile column = ProfileReport.Parse(Frame.From(Enumerable.Range(0, rows).Select(row => new { rank = (int)(row * 2_654_435_761L % rows) })).Profile().ToJson().Checked())["rank"];

        Assert.All(Enumerable.Range(0, 101), percent => Assert.Equal(percent / 100.0, (double)column.Quantile(percent / 100.0) / rows, 0.005));
    }

    [Fact]
    public void A_path_may_be_a_saved_profile_and_long_categories_still_match()
    {
        using var scratch = new Scratch();
        static Frame Of(int kinds) => Frame.From(Enumerable.Range(0, 300).Select(row => new { kind = new string('é', 50) + row % kinds }));
        Of(3).Profile().Save(scratch.PathOf("old.json"));

        ColumnDrift saved = Of(4).DriftFrom(scratch.PathOf("old.json")).Columns[0], exact = Of(4).DriftFrom(Of(3)).Columns[0];

        Assert.Equal(exact.Psi.Value, saved.Psi.Value, 1e-12);
        Assert.Equal((1, 0), (saved.NewCategories.Count, saved.VanishedCategories.Count));
    }

    [Fact]
    public void A_redacted_reference_still_shows_a_rise_in_nulls()
    {
        static Frame Of(int nulls) => Frame.From(Enumerable.Range(0, 500).Select(row => new { size = row < nulls ? (int?)null : row % 9 }));

        Assert.Equal("missing values rose from 0% to 20%; a redacted profile has no values to compare", Of(100).DriftFrom(Of(0).Profile().Redact()).Columns[0].Reason);
    }

    private static double Gap(double? exact, double? rough) => exact is null && rough is null ? 0 : Math.Abs(exact.Value - rough.Value);

    private static Frame Table(int seed, double shift)
    {
        var random = new Random(seed);
        return Frame.From(Enumerable.Range(0, 300_000).Select(_ => new
        {
            size = Math.Exp(random.NextDouble() * 2 + shift),
            kind = random.NextDouble() < 0.3 + shift ? "a" : "b",
            shop = $"s{random.Next(3000)}",
        })).Select("size", "kind", "shop");
    }
}
