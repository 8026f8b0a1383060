using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Profiling;

public class ProfileMergeTests
{
    [Fact]
    public void Saved_profiles_of_an_enum_merge()
    {
        ProfileReport merged = Reloaded(Reloaded(Of(DayOfWeek.Monday)).Merge(Reloaded(Of(DayOfWeek.Friday))));

        Assert.Equal(["Friday", "Monday"], [merged["a"].Min, merged["a"].Max]);
    }

    [Fact]
    public void Integers_merge_with_saved_decimals_of_any_size()
    {
        ProfileReport wide = RepairPlan.Empty.Cast("a", ColumnType.Decimal(38, 0)).Apply(Frame.From([new { a = $"{decimal.MaxValue}" }])).Frame.Profile();

        ProfileReport merged = Reloaded(Of(long.MinValue).Merge(Reloaded(wide)));

        Assert.Equal([(decimal)long.MinValue, decimal.MaxValue], [merged["a"].Min, merged["a"].Max]);
    }

    [Theory]
    [InlineData("x,y\n1,\n2,\n")]
    [InlineData("x,z\n1,a\n2,b\n")]
    [InlineData("x,y\n")]
    public void A_part_with_no_values_in_a_column_leaves_its_correlations_as_they_were(string part)
    {
        var options = new FrameProfileOptions { Correlations = true };
        (ProfileReport full, ProfileReport empty) = (Csv("x,y\n1,2\n2,4\n3,7\n").Profile(options), Csv(part).Profile(options));

        Assert.Equal(full.Correlations, full.Merge(empty).Correlations);
        Assert.Equal(full.Correlations, empty.Merge(full).Correlations);
    }

    private static ProfileReport Of<T>(T a) => Frame.From([new { a }]).Profile();

    private static ProfileReport Reloaded(ProfileReport profile) => ProfileReport.Parse(profile.ToJson().Checked());
}
