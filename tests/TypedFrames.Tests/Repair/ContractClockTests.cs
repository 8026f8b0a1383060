using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Repair;

public class ContractClockTests
{
    [Theory]
    [InlineData("at\n11:07 AM\n4:56 PM\n")]
    [InlineData("at\n11:07:00 AM\n04:56:00 PM\n")]
    [InlineData("at\n11:07:00\n16:56:00\n")]
    public void Times_that_pass_a_contract_pass_it_after_repair(string text)
    {
        RepairResult repaired = Csv(text).Repair(new() { Contract = FrameContract.Parse("formatVersion: 1\ncolumns: {at: {type: time}}") });

        Assert.Equal(("at\n11:07:00\n16:56:00\n", true), (repaired.Frame.Written(), repaired.Validation!.Passed));
    }
}
