namespace TypedFrames.Cli.Tests;

/// <summary>The tool as a real process, on a system that fails it. Whatever was on the disk must be there still, and nothing else.</summary>
public sealed class FaultTests : IDisposable
{
    private readonly ToolFolder tool = new();

    public FaultTests()
    {
        foreach (string name in (string[])["out.csv", "out.jsonl", "out.arrow", "out.parquet", "out.xlsx", "out.html", "out.json", "out.log"])
        {
            tool.Scratch.Write(name, "what was there before");
        }
    }

    public void Dispose()
    {
        // They are not what their names say.
        Array.ForEach(Directory.GetFiles(tool.Scratch.Folder, "out.*"), File.Delete);
        tool.Dispose();
    }

    // A limit on the size of files fails a write part of the way through, as a full disk does, and needs no privilege.
    [UnixTheory]
    [InlineData("convert good.csv out.csv")]
    [InlineData("convert good.csv out.jsonl")]
    [InlineData("convert good.csv out.arrow")]
    [InlineData("convert good.csv out.parquet")]
    [InlineData("convert good.csv out.xlsx")]
    [InlineData("profile good.csv -o out.json")]
    [InlineData("repair damaged.csv -o out.csv --log out.log")]
    public async Task A_disk_that_fills_leaves_the_old_files(string command)
    {
        Ran ran = await UnchangedByAsync($"trap '' XFSZ; ulimit -f 1; DOTNET_EnableWriteXorExecute=0 \"$0\" {command}");

        Assert.Equal(2, ran.Code);
        Assert.Matches(@"^error: .*out\.\w+.*\n$", ran.Error);
    }

    [UnixFact]
    public async Task A_disk_that_fills_leaves_a_workspace_that_goes_on_working()
    {
        await tool.RunAsync("init @first.csv");
        await tool.RunAsync("scan @good.csv");

        Ran ran = await tool.RunBashAsync("trap '' XFSZ; ulimit -f 1; DOTNET_EnableWriteXorExecute=0 \"$0\" scan damaged.csv");

        Assert.Equal(2, ran.Code);
        Assert.StartsWith("error: ", ran.Error);
        Assert.Contains("good.csv", (await tool.RunAsync("history")).Output);
        Assert.Equal(1, (await tool.RunAsync("scan @damaged.csv")).Code);
        Assert.Empty(Directory.GetFiles(tool.Scratch.Folder, "*.part", SearchOption.AllDirectories));
    }

    [UnixTheory]
    [InlineData("convert good.csv out.csv")]
    [InlineData("convert good.csv out.parquet")]
    [InlineData("learn good.csv -o out.json")]
    [InlineData("repair damaged.csv -o out.csv --log out.log")]
    [InlineData("init first.csv")]
    public async Task A_folder_that_is_read_only_is_an_error_which_names_the_file(string command)
    {
        // Root may write anywhere, unless it gives that up.
        string user = Environment.IsPrivilegedProcess ? "setpriv --bounding-set -dac_override" : "";

        Ran ran = await UnchangedByAsync($"chmod a-w .; {user} \"$0\" {command}; code=$?; chmod u+w .; exit $code");

        Assert.Equal(2, ran.Code);
        Assert.Matches(@"^error: .*(out\.\w+|\.typedframes).*\n$", ran.Error);
        Assert.DoesNotContain(".part", ran.Error);
    }

    [Theory]
    [InlineData("convert @ragged.csv @ragged.csv --bad-rows @absent/bad.csv", "ragged.csv")]
    [InlineData("repair @ragged.csv -o @out.csv --bad-rows @absent/bad.csv", "out.csv")]
    [InlineData("validate @ragged.csv -c @any.yaml --valid @out.csv --bad-rows @absent/bad.csv", "out.csv")]
    [InlineData("repair @good.csv -o @LONG.csv --log @out.log", "out.log")]
    public async Task A_file_stays_as_it_was_if_its_companion_cannot_be_written(string command, string kept)
    {
        tool.Scratch.Write("ragged.csv", "a,b\n1,2\n3,4,5\n6,7\n");
        tool.Scratch.Write("any.yaml", "{ formatVersion: 1, columns: { a: { type: int64 } } }");
        string before = tool.Read(kept);

        Ran ran = await tool.RunAsync(command.Replace("LONG", new string('n', 300)));

        Assert.Equal((2, before), (ran.Code, tool.Read(kept)));
        Assert.Matches("absent|nnn", ran.Error);
    }

    [UnixTheory]
    [InlineData("profile wide.csv")]
    [InlineData("profile wide.csv --json")]
    public async Task A_reader_that_leaves_early_ends_the_tool_without_a_stack_trace(string command)
    {
        // Its profile is more than a pipe holds.
        tool.Scratch.Write("wide.csv", string.Join(',', Enumerable.Range(0, 400).Select(column => new string('c', 200) + column)) + "\n" + string.Join(',', Enumerable.Range(0, 400)));

        Ran ran = await UnchangedByAsync($"\"$0\" {command} | head -c 1; exit ${{PIPESTATUS[0]}}");

        Assert.Equal(1, ran.Output.Length);
        Assert.Contains(ran.Code, (int[])[0, 2]);
        Assert.DoesNotContain("Exception", ran.Error);
    }

    [UnixTheory]
    [InlineData("profile good.csv")]
    [InlineData("profile good.csv --json")]
    public async Task Output_that_cannot_be_written_is_never_taken_for_success(string command)
    {
        Ran ran = await UnchangedByAsync($"\"$0\" {command} 1<good.csv");

        Assert.Equal(2, ran.Code);
        Assert.DoesNotContain("Exception", ran.Error);
    }

    private async Task<Ran> UnchangedByAsync(string script)
    {
        (string, string)[] Contents() => [.. Directory.GetFiles(tool.Scratch.Folder, "*", SearchOption.AllDirectories).Order().Select(path => (path, File.ReadAllText(path)))];
        (string, string)[] before = Contents();
        Ran ran = await tool.RunBashAsync(script);
        Assert.Equal(before, Contents());
        return ran;
    }
}
