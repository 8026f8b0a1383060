using TypedFrames.Foundation;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Repair;

public class PlanSettingTests
{
    [Theory]
    [InlineData("{step: cast, columns: a, type: string, nullValues: [NULL, ~]}")]
    [InlineData("{step: replace, values: {NULL: null, ~: ~}}")]
    public void A_word_for_null_keeps_its_spelling_in_a_list_or_as_a_key(string step) =>
        Assert.Equal([null, "null", null, "x"], RepairPlan.Parse(Parse(step).ToYaml()).Apply(Csv("a\nNULL\nnull\n~\nx\n")).Frame.Values("a"));

    [Theory]
    [InlineData("{step: replace, values: {!!str a: b, a: c}}")]
    [InlineData("{step: fill, columns: a, by: b, values: {x: 77}}")]
    [InlineData("{step: fill, columns: a, value: 1, values: {x: 77}}")]
    [InlineData("{step: fill, columns: a, value: 1, method: median}")]
    public void A_setting_that_would_be_ignored_is_an_error(string step) => Assert.Equal(ErrorCodes.BadPlan, Assert.Throws<FrameException>(() => Parse(step)).Code);

    [Theory]
    [InlineData("fill, columns: a")]
    [InlineData("unifySpellings")]
    [InlineData("dropConstantColumns")]
    public void A_reason_outlasts_fitting(string step) =>
        Assert.Equal(["mine"], Parse($"{{step: {step}, reason: mine}}").Apply(Csv("a,b,c\n1,Paid,x\n,Paid,x\n2,PAID,x\n3,Paid,x\n")).Changes.Select(change => change.Reason).Distinct());

    [Fact]
    public void A_listed_value_is_flagged_however_its_column_spells_it() =>
        Assert.Equal(0, Assert.Single(Parse("{step: flag, columns: a, values: [-999]}").Apply(Csv("a\n-999\n1.5\n")).Changes).Row);

    [Fact]
    public void A_replacement_of_the_wrong_type_is_an_error_before_any_row_needs_it() =>
        Assert.Equal(ErrorCodes.WrongType, Assert.Throws<FrameException>(() => Parse("{step: replace, columns: a, values: {5: abc}}").Apply(Csv("a\n1\n2\n"))).Code);

    private static RepairPlan Parse(string step) => RepairPlan.Parse($"formatVersion: 1\nsteps: [{step}]");
}
