using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.IO;

public sealed class FolderTypeTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("a,b\n", "1,x\n", "-,y\n")]
    [InlineData("a,b\n", "true,x\n", "-,y\n")]
    [InlineData("a,b\n", "NA,x\n", "-,y\n")]
    [InlineData("", "{\"a\":[]}\n", "{\"a\":[1]}\n")]
    [InlineData("", "{\"a\":{\"x\":null,\"y\":[[]]}}\n", "{\"a\":{\"x\":1,\"y\":[[0.5]],\"z\":true}}\n")]
    [InlineData("", "{\"a\":{\"x\":1}}\n", "{\"a\":{\"X\":2}}\n")]
    public void Rows_read_the_same_from_two_files_as_from_one(string header, string first, string second)
    {
        List<FrameNotice> apart = [], together = [];
        scratch.Write("1.csv", header + first);
        scratch.Write("2.csv", header + second);

        Frame folder = Frame.Read(FrameSource.From(scratch.Folder, new() { OnNotice = apart.Add })), file = Frame.Read(Csv(header + first + second, new() { OnNotice = together.Add }));

        Assert.Equal(file.Written(FrameFormat.JsonLines), folder.Written(FrameFormat.JsonLines));
        Assert.Subset(apart.Select(notice => notice.Code).ToHashSet(), together.Select(notice => notice.Code).ToHashSet());
    }

    [Fact]
    public void An_integer_that_another_files_reals_would_round_is_refused_with_its_cause()
    {
        string first = scratch.Write("1.csv", "a\n9007199254740993\n");
        scratch.Write("2.csv", "a\n0.5\n");

        Assert.StartsWith($"{first}: 'a' is float64 because of other files", Assert.Throws<FrameException>(() => Frame.Read(scratch.Folder)).Message);
    }

    [Fact]
    public void Wide_files_are_matched_by_loose_names()
    {
        const int Width = 5000;
        string Table(string prefix) => $"{string.Join(',', Enumerable.Range(0, Width).Select(at => prefix + at))}\n";
        scratch.Write("1.csv", Table("c"));
        scratch.Write("2.csv", Table("C_"));

        Assert.Equal(Width, Frame.InferColumns(scratch.Folder).ColumnNames.Count);
    }
}
