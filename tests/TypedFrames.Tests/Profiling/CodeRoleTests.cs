using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Profiling;

public class CodeRoleTests
{
    [Theory]
    [InlineData("year", 2024, 2025, ColumnRole.Category)]
    [InlineData("zip", 10115, 80331, ColumnRole.Category)]
    [InlineData("amount", 2024, 2025, ColumnRole.Measure)]
    [InlineData("sales_per_year", 50000, 90000, ColumnRole.Measure)]
    public void Only_a_measure_has_a_mean_gate(string name, int before, int after, ColumnRole role)
    {
        ProfileReport Of(int value) => Csv($"id,{name}\n1,{value}\n2,{value}\n").Profile();

        Assert.Equal(role, Of(before)[name].Role);
        Assert.Equal(role == ColumnRole.Category, Of(after).Gate(Of(before)).Passed);
    }
}
