using System.Text.Json.Nodes;
using TypedFrames.Foundation;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Profiling;

public class ProfileEdgeTests
{
    [Theory]
    [InlineData("list")]
    [InlineData("struct")]
    public void A_column_that_was_given_a_nested_type_is_refused(string type) => AssertRefused(columns => columns[0]["type"] = type);

    [Theory]
    [InlineData("a,b\n,1\n,2\n")]
    [InlineData("a,b\n1,1\n2,2\n")]
    [InlineData("a,b\n,1\nx,2\n")]
    public void A_column_from_the_profile_of_a_longer_table_is_refused(string table) =>
        AssertRefused(columns => columns[0] = JsonNode.Parse(Csv(table).Profile().ToJson().Checked())["columns"][0].DeepClone());

    [Fact]
    public void Bins_are_of_equal_width_across_a_range_that_no_float_holds() =>
        Assert.All(Frame.From(Enumerable.Range(-15, 31).Select(step => new { a = step * 1.1e307 })).Profile()["a"].Histogram, bin => Assert.InRange(bin.Count, 1, 2));

    private static void AssertRefused(Action<JsonNode> edit)
    {
        JsonNode profile = JsonNode.Parse(Csv("a,b\n1,2\n").Profile().ToJson().Checked());
        edit(profile["columns"]);

        Assert.Equal(ErrorCodes.BadProfile, Assert.Throws<FrameException>(() => ProfileReport.Parse(profile.ToJsonString())).Code);
    }
}
