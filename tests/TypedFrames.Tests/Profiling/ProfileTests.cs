using System.Text;
using System.Text.Json.Nodes;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Profiling;

public class ProfileTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(400)]
    [InlineData(19_000)]
    public void The_figures_of_a_short_table_are_those_of_a_plain_loop(int count)
    {
        var random = new Random(count);
        var rows = Enumerable.Range(0, count).Select(row => new
        {
            size = row % 7 == 6 ? (double?)null : row % 31 == 30 ? double.NaN : Math.Round(Math.Exp(random.NextDouble() * 5), 2),
            big = long.MaxValue - random.Next(50),
            word = row % 9 == 8 ? null : random.Text(3, "a", "é", "😀", "Z"),
        }).ToArray();
        double[] sizes = [.. rows.Select(row => row.size ?? double.NaN).Where(double.IsFinite).Order()];
        string[] words = [.. rows.Select(row => row.word).OfType<string>().OrderBy(word => Convert.ToHexString(Encoding.UTF8.GetBytes(word)), StringComparer.Ordinal)];
        double mean = sizes.Average(), squares = sizes.Sum(size => Math.Pow(size - mean, 2));

        ProfileReport profile = Frame.From(rows).Profile();
        ColumnProfile size = profile["size"], big = profile["big"], word = profile["word"];

        Assert.Equal((rows.Count(row => row.size is null), rows.Select(row => row.size).OfType<double>().Distinct().Count(), false), (size.Nulls, size.Distinct, size.IsDistinctEstimated));
        Assert.Equal((sizes[0], sizes[^1]), (size.Min, size.Max));
        Assert.Equal(mean, size.Mean.Value, 1e-9);
        Assert.Equal(Math.Sqrt(squares / (sizes.Length - 1)), size.Deviation.Value, 1e-9);
        Assert.Equal(sizes.Average(value => Math.Pow(value - mean, 3)) / Math.Pow(squares / sizes.Length, 1.5), size.Skew.Value, 1e-9);
        Assert.Equal((sizes[(sizes.Length - 1) / 2] + sizes[sizes.Length / 2]) / 2, size.Quantile(0.5).Value, 1e-9);
        Assert.All(size.Histogram.Skip(1), bin => Assert.Equal(sizes.Count(value => (value > bin.Low || bin.Low == bin.High) && value >= bin.Low && value <= bin.High), bin.Count));
        Assert.Equal(sizes.Length, size.Histogram.Sum(bin => bin.Count));
        Assert.Equal((rows.Min(row => row.big), rows.Max(row => row.big), (long)rows.DistinctBy(row => row.big).Count()), (big.Min, big.Max, big.Distinct));
        Assert.Equal((words[0], words[^1], (long)words.Distinct().Count()), (word.Min, word.Max, word.Distinct));
        Assert.Equal(words.Average(text => text.EnumerateRunes().Count()), word.MeanLength.Value, 1e-9);
        Assert.Equal(words.CountBy(text => text).Select(text => (long)text.Value).Where(times => times > 1).OrderDescending().Take(10), word.Commonest.Select(value => value.Count));
        Assert.Equal(count - rows.Distinct().Count(), profile.DuplicateRows);
    }

    [Fact]
    public void A_long_table_is_within_the_stated_errors_and_size_on_any_number_of_threads()
    {
        const int Count = 600_000;
        var random = new Random(1);
        var rows = Enumerable.Range(0, Count).Select(row => new { id = row, wave = row % 4 + random.NextDouble(), code = row % 10 == 0 ? "common" : $"c{random.Next(400_000)}" }).ToArray();
        Frame table = Frame.From(rows);

        ProfileReport profile = table.Profile();

        Assert.Equal(profile.ToJson().Checked(), table.Profile(new() { MaxThreads = 1 }).ToJson().Checked());
        Assert.Equal((Count, true, "id (probably)"), (profile["id"].Distinct, profile["id"].IsDistinctEstimated, $"{Assert.Single(profile.CandidateKeys)}"));
        Assert.InRange(profile["code"].Distinct / (double)rows.DistinctBy(row => row.code).Count(), 0.99, 1.01);
        Assert.InRange(profile["code"].Commonest[0].Count / (double)Count, 0.097, 0.103);
        Assert.All(new[] { 0.01, 0.25, 0.333, 0.9 }, fraction => Assert.Equal(fraction, profile["wave"].Quantile(fraction) is var edge ? rows.Count(row => row.wave <= edge) / (double)Count : 0, 0.003));
        Assert.All(table.ColumnNames, name => Assert.InRange(Encoding.UTF8.GetByteCount(table.Select(name).Profile().ToJson().Checked()), 1, 20_000));
    }

    [Theory]
    [InlineData(200)]
    [InlineData(5000)]
    public void Long_and_awkward_text_stays_under_the_size(int distinct)
    {
        Frame table = Frame.From(Enumerable.Range(0, 20_000).Select(row => new { text = string.Concat(Enumerable.Repeat($"{row % distinct:b13}".Replace('0', '<').Replace('1', '"'), row % distinct % 2 + 3)) }));

        Assert.InRange(Encoding.UTF8.GetByteCount(table.Profile().ToJson().Checked()), 1, 20_000);
    }

    [Theory]
    [InlineData(300, 0)]
    [InlineData(40_000, 0.05)]
    public void The_merged_profiles_of_parts_are_that_of_the_whole(int count, double error)
    {
        var random = new Random(count);
        var rows = Enumerable.Range(0, count).Select(row => new { x = random.Next(count / 2), y = row % 5 == 0 ? (double?)null : row + random.NextDouble() * count, kind = $"k{random.Next(9)}" }).ToArray();
        var options = new FrameProfileOptions { Correlations = true };

        ProfileReport whole = Frame.From(rows).Profile(options);
        ProfileReport merged = rows.Chunk(count / 7).Select(part => ProfileReport.Parse(Frame.From(part).Profile(options).ToJson().Checked())).Aggregate((all, part) => all.Merge(part));

        Assert.Equal(whole.Columns.Select(column => (column.Nulls, column.Min, column.Max, column.MeanLength)), merged.Columns.Select(column => (column.Nulls, column.Min, column.Max, column.MeanLength)));
        Assert.Equal(whole["kind"].Commonest, merged["kind"].Commonest);
        Assert.Equal(whole["y"].Deviation.Value, merged["y"].Deviation.Value, 1e-7);
        Assert.Equal(whole["y"].Skew.Value, merged["y"].Skew.Value, 1e-9);
        Assert.Equal(whole["x"].Distinct, merged["x"].Distinct, error * whole["x"].Distinct);
        Assert.Equal(error > 0, merged["x"].IsDistinctEstimated);
        Assert.Equal(whole["y"].Quantile(0.3).Value, merged["y"].Quantile(0.3).Value, error * count / 10);
        Assert.Equal(MathNet.Numerics.Statistics.Correlation.Pearson(rows.Where(row => row.y is not null).Select(row => (double)row.x), rows.Select(row => row.y).OfType<double>()), merged.Correlations[0].Pearson.Value, 1e-9);
    }

    [Fact]
    public void Merging_matches_columns_by_name_and_values_whatever_their_type()
    {
        ProfileReport merged = Csv("n,a\n1,x\n2,y\n").Profile().Merge(Csv("b,N\ntrue,2.0\nfalse,2.5\n").Profile());

        Assert.Equal(["n: float64 0 3", "a: string 2 2", "b: bool 2 2"], merged.Columns.Select(column => $"{column} {column.Nulls} {column.Distinct}"));
        Assert.Equal((1.0, 2.5), (merged["n"].Min, merged["n"].Max));
        Assert.Equal("wrong-type", Assert.Throws<FrameException>(() => merged.Merge(Csv("n,a\nten,x\n").Profile())).Code);
    }

    [Fact]
    public void Every_type_comes_back_from_a_saved_profile_as_it_was()
    {
        ProfileReport profile = Frame.From(Enumerable.Range(0, 6).Select(row => new
        {
            flag = row % 2 == 0,
            price = row / 2 * 1.10m,
            day = new DateOnly(2024, 1, 1 + row / 2),
            at = new DateTimeOffset(2024, 1, 1, 8, 30, row / 2, TimeSpan.Zero),
            clock = new TimeOnly(row / 2, 5),
            span = TimeSpan.FromMinutes(row / 2),
            guid = new Guid(row, 0, 0, new byte[8]),
            bytes = new[] { (byte)row },
            items = new[] { row / 3 },
            weekday = (DayOfWeek)row,
            wild = row == 0 ? double.PositiveInfinity : row,
            none = (int?)null,
        })).Profile();

        ProfileReport loaded = ProfileReport.Parse(profile.ToJson().Checked());

        Assert.Equal(profile.ToJson().Checked(), loaded.ToJson().Checked());
        Assert.Equal(profile.Columns.Select(column => (column.Min, column.Max)), loaded.Columns.Select(column => (column.Min, column.Max)));
        Assert.Equal(["false", "0", "2024-01-01", "2024-01-01T08:30:00Z", "00:05:00"], loaded.Columns.Take(5).Select(column => column.Commonest[0].Value));
        Assert.Equal(profile.Columns.Select(column => column.Distinct), profile.Merge(loaded).Columns.Select(column => column.Distinct));
        Assert.Equal((null, 2, 6), (loaded["wild"].Mean, loaded["items"].Distinct, profile.Merge(loaded).DuplicateRows));
    }

    [Fact]
    public void Columns_are_given_their_roles_and_keys_may_be_pairs()
    {
        ProfileReport profile = Csv("day,shop,mail,site,phone,note,user_id\n" + string.Concat(Enumerable.Range(0, 90).Select(row =>
            $"2024-01-{1 + row / 3:D2},s{row % 3},u{row / 3}@example.org,https://example.org/{row / 3},+49 30 12345{row / 3:D2},note {row % 80},{row / 3}\n"))).Profile();

        Assert.Equal([ColumnRole.Date, ColumnRole.Category, ColumnRole.Email, ColumnRole.WebAddress, ColumnRole.PhoneNumber, ColumnRole.FreeText, ColumnRole.Identifier], profile.Columns.Select(column => column.Role));
        Assert.Equal("day + shop", $"{profile.CandidateKeys[0]}");
        Assert.Equal("+99 99 9999999", Assert.Single(profile["phone"].Shapes).Value);
    }

    [Fact]
    public void Faults_bring_suggestions_and_lower_the_score()
    {
        static ProfileReport Of(Func<int, string> line) => Csv("town,size,mass,unit\n" + string.Concat(Enumerable.Range(0, 100).Select(row => line(row) + "\n"))).Profile();
        ProfileReport clean = Of(row => $"{(row % 2 == 0 ? "Bonn" : "Kiel")},{row},{row},{row % 3}");
        ProfileReport dirty = Of(row => row < 3 ? "BONN,ten,9999,g" : $"{(row == 3 ? " Bonn" : "Bonn")},{row},{(row < 12 ? "" : row)},g");

        Assert.Equal((0, 100), (clean.Suggestions.Count, clean.Score().Value));
        Assert.Equal([" dropDuplicates", "town trim", "town case", "size cast", "mass fill", "mass outliers", "unit dropConstantColumns"], dirty.Suggestions.Select(step => $"{step.Column} {step.Step}"));
        Assert.Equal([95.5, 82.5, 92, 92.5], dirty.Score().Parts.Select(part => Math.Round(part.Score, 6)));
        Assert.Equal(0.35 * 95.5 + 0.3 * 82.5 + 0.2 * 92 + 0.15 * 92.5, dirty.Score().Value, 0.051);
        Assert.Equal(75, clean.Score(Contract("columns:\n  n: { type: int64 }").Validate(Csv("n\nx\n"))).Value);
    }

    [Fact]
    public void A_redacted_profile_holds_no_value_and_no_hash()
    {
        static ProfileReport Of(string name, int pin) => Frame.From(Enumerable.Range(0, 50).Select(row => new { name = name + row % 7, pin })).Profile().Redact();
        ProfileReport redacted = Of("secret", 4711);

        Assert.Equal(Of("hidden", 1234).ToJson().Checked(), redacted.ToJson().Checked());
        Assert.Equal((7, 7, null), (ProfileReport.Parse(redacted.ToJson().Checked())["name"].Distinct, redacted["name"].MaxLength, redacted["pin"].Mean));
        Assert.Equal("bad-profile", Assert.Throws<FrameException>(() => redacted.Merge(redacted)).Code);
    }

    [Theory]
    [InlineData("formatVersion", "0", "formatVersion")]
    [InlineData("kind", "\"drift\"", "not a saved profile")]
    [InlineData("state", "\"AAAAAAAA\"", "checksum")]
    [InlineData("columns", "[]", "added or taken out")]
    [InlineData("source", "null", "missing")]
    public void A_damaged_profile_is_refused(string field, string value, string said)
    {
        JsonNode json = JsonNode.Parse(Csv("a,b\n1,x\n").Profile().ToJson().Checked());
        json[field] = JsonNode.Parse(value);

        Assert.Contains(said, Assert.Throws<FrameException>(() => ProfileReport.Parse(json.ToJsonString())).Message);
    }

    [Fact]
    public void Gates_fail_past_their_limits_and_pass_on_them()
    {
        static ProfileReport Of(int count, Func<int, int?> size) => Frame.From(Enumerable.Range(0, count).Select(row => new { id = row % 100, size = size(row % 100) })).Profile();
        static string[] Failed(GateReport report) => [.. report.Gates.Where(gate => !gate.Passed).Select(gate => gate.Name)];
        ProfileReport was = Of(100, row => row % 10);

        Assert.Empty(Failed(Of(80, row => row < 4 ? null : row % 10 + 1).Gate(was)));
        Assert.Equal(["rows", "duplicates", "missing", "mean"], Failed(Of(121, row => row < 6 ? null : row % 10 + 2).Gate(was)));
        Assert.Equal(["duplicates"], Failed(Of(121, _ => null).Gate(was, new() { MaxRowChange = null, Ignore = ["size"] })));
        Assert.Contains("size: it is gone", $"{Csv("id\n1\n").Profile().Gate(was)}");
    }
}
