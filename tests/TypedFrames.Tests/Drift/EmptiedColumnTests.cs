using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Drift;

public class EmptiedColumnTests
{
    [Theory]
    [InlineData(100, 0, DriftSeverity.Critical)]
    [InlineData(0, 100, DriftSeverity.Low)]
    [InlineData(0, 0, DriftSeverity.None)]
    public void A_column_that_lost_every_value_is_as_bad_as_one_that_is_gone(int before, int after, DriftSeverity severity)
    {
        static FrameSource Table(int filled) => Csv("n,x\n" + string.Concat(Enumerable.Range(0, 100).Select(row => $"{row % 5},{(row < filled ? row % 7 : null)}\n")));

        Assert.Equal(severity, Frame.Read(Table(after)).DriftFrom(Table(before)).Severity);
    }
}
