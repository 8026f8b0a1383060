namespace TypedFrames.Cli.Tests;

public class SavedProfileTests
{
    [Fact]
    public async Task Score_does_not_check_the_json_of_a_profile_against_a_contract()
    {
        using var scratch = new Scratch();
        using StringWriter output = new(), error = new();
        FrameSource.From(scratch.Write("t.csv", "n\n1\n")).Profile().Save(scratch.PathOf("t.json"));

        int code = await Tool.RunAsync(["score", scratch.PathOf("t.json"), "-c", scratch.Write("c.yaml", "formatVersion: 1\ncolumns: {n: {type: int64}}")], output, error, Stream.Null);

        Assert.Equal((2, ""), (code, output.ToString()));
        Assert.Contains("no rows to check", error.ToString());
    }
}
